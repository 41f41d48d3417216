package demo;

import dev.phipeg.Rule;
import dev.phipeg.Token;
import java.util.List;

@Rule("term %+ [+,]")
record Sum(List<Integer> terms) {
  @Token("[0-9]+")
  static int term(int value) {
    return value;
  }
}
