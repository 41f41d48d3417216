package dev.phipeg.processor.core;

import org.jspecify.annotations.Nullable;

/** A bound on work. It counts steps, not time, so a verdict is the same on every machine. */
public final class Budget {
  private final @Nullable Budget whole;
  private long left;

  /** Thrown when a budget, or the one that it is a share of, is used up. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exhausted() {
      super(null, null, false, false);
    }
  }

  public Budget(long steps) {
    this(steps, null);
  }

  private Budget(long steps, @Nullable Budget whole) {
    this.left = steps;
    this.whole = whole;
  }

  /** A budget for one task, whose steps count against this one too. */
  public Budget share(long steps) {
    return new Budget(steps, this);
  }

  public void spend(long steps) {
    left -= steps;
    if (whole != null) {
      whole.spend(steps);
    }
    if (left < 0) {
      throw new Exhausted();
    }
  }

  public boolean isSpent() {
    return left < 0;
  }
}
