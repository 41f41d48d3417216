package dev.phipeg.processor.ir;

import org.jspecify.annotations.Nullable;

/** A bound on work. It counts steps, not time, so a verdict is the same on every machine. */
public final class Budget {
  private final @Nullable Budget whole;
  private final long steps;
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
    this.steps = steps;
    this.left = steps;
    this.whole = whole;
  }

  /** A budget for one task, whose steps count against this one too. */
  public Budget share(long limit) {
    return new Budget(limit, this);
  }

  public void spend(long count) {
    left -= count;
    if (whole != null) {
      whole.spend(count);
    }
    if (left < 0) {
      throw new Exhausted();
    }
  }

  /** How many steps have been taken. */
  public long used() {
    return steps - left;
  }

  public boolean isSpent() {
    return left < 0;
  }
}
