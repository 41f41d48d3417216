package dev.phipeg.processor.proof;

import org.jspecify.annotations.Nullable;

/** The numbers that identify a point of a search. */
public record Key(int a, int b, int c, int d, int e) {
  // Written out because the generated methods are slow to start, and spread small numbers badly.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key k && a == k.a && b == k.b && c == k.c && d == k.d && e == k.e;
  }

  @Override
  public int hashCode() {
    return (((a * 0x9E3779B1 + b) * 0x9E3779B1 + c) * 0x9E3779B1 + d) * 0x9E3779B1 + e;
  }
}
