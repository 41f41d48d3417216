package demo;

import dev.phipeg.Rule;
import dev.phipeg.Token;
import java.util.List;

@Rule("number %+ '+'")
record Sum(List<Integer> terms) {
  @Token("[0-9]+")
  static int number(int value) {
    return value;
  }
}
