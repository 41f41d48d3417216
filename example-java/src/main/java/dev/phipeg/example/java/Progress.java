package dev.phipeg.example.java;

import java.io.PrintStream;

/** Standard error: messages, and on a terminal a count below them that is rewritten in place. */
final class Progress {
  private static final int FILES_PER_UPDATE = 20;

  private final PrintStream err;
  private final boolean terminal;
  private int width;

  Progress(PrintStream err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  void show(int done, int total) {
    if (terminal && (width == 0 || done % FILES_PER_UPDATE == 0)) {
      String count = done + " of " + total + " files";
      err.print("\r" + count);
      err.flush();
      width = count.length();
    }
  }

  void message(String message) {
    clear();
    err.println(message);
  }

  void clear() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      err.flush();
      width = 0;
    }
  }
}
