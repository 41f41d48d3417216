package dev.phipeg.processor.witness;

/** What depends on the order of the alternatives of an ordered choice. */
public sealed interface Order {
  /** No two alternatives ever match at one place. */
  record Irrelevant() implements Order {}

  /** There is neither a proof nor an example. */
  record Unknown() implements Order {}

  /** The effect is that of moving the later of the two alternatives right before the earlier. */
  record Matters(Overlap example, Effect effect) implements Order {}

  /** What becomes of an example in another order. */
  enum Effect {
    /** It is accepted now, and would be refused. */
    LOST,
    /** It is refused now, and would be accepted. */
    GAINED,
    /** It is accepted either way, but the order picks the alternative that reads it. */
    REREAD
  }
}
