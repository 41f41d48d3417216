package dev.phipeg.processor.proof;

/**
 * One way to search for a proof. All are sound; they differ in what they lose and what they cost.
 *
 * @param repeats how often one call may be open before the stack below it is forgotten
 * @param depth how many calls may be open
 * @param brackets whether balanced brackets that both sides open are one step
 */
record Precision(int repeats, int depth, StepsOver stepsOver, boolean brackets, Covering covering) {
  static final Precision USUAL = new Precision(1, 24, StepsOver.WIDE);
  static final Precision DEEP = new Precision(4, 48, StepsOver.NESTING);
  static final Precision COARSE = new Precision(1, 24, StepsOver.ALL);
  static final Precision COARSEST = new Precision(1, 2, StepsOver.ALL);
  static final Precision EXACT_FOR_A_PREFIX = new Precision(16, 200, StepsOver.NESTING);

  /**
   * Which rules a search steps over if both sides call them, losing the obligations at their end.
   */
  enum StepsOver {
    NESTING,
    /** Also those with so many alternatives that walking all pairs would take long. */
    WIDE,
    ALL
  }

  /** How far a search follows the {@link Cover} of the later side. */
  enum Covering {
    /** Not at all, as for a checked decision. */
    NONE,
    /** In the calls that the later side has returned to. */
    KNOWN_CALLERS,
    /** Also where the cover returns first, for each caller in turn. */
    ALL_CALLERS
  }

  private Precision(int repeats, int depth, StepsOver stepsOver) {
    this(repeats, depth, stepsOver, false, Covering.NONE);
  }

  Precision withBrackets() {
    return new Precision(repeats, depth, stepsOver, true, covering);
  }

  Precision with(Covering other) {
    return new Precision(repeats, depth, stepsOver, brackets, other);
  }
}
