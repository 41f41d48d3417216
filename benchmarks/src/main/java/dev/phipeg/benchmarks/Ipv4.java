package dev.phipeg.benchmarks;

import dev.phipeg.Rule;
import dev.phipeg.Token;

@Rule("a:octet '.' b:octet '.' c:octet '.' d:octet")
record Ipv4(int a, int b, int c, int d) {
  @Token("'25' [0-5] / '2' [0-4] [0-9] / '1' [0-9]{2} / [1-9] [0-9] / [0-9]")
  static int octet(int value) {
    return value;
  }
}
