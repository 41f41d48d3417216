package demo;

import dev.phipeg.Grammar;
import dev.phipeg.Rule;

@Grammar(start = "range")
public interface Signs {
  @Rule("'to' | 'until'")
  void range();
}
