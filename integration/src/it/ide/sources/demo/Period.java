package demo;

import dev.phipeg.Grammar;
import dev.phipeg.Rule;

/** Names Day as a Java type too, and Signs only in its expression. */
@Grammar(skip = "' '")
@Rule("from:Day Signs.range until:Day")
public interface Period {
  Day from();

  Day until();
}
