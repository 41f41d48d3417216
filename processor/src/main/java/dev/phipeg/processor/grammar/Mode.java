package dev.phipeg.processor.grammar;

/** What a choice or a repetition means where more than one of its ways fits. */
public enum Mode {
  /** Context-free, and no text may have two parses that part here. */
  CHECKED,
  /** Context-free; of two parses that part here, the earlier way wins. */
  PREFERRED,
  /** Ford's: the first way that has a match is the only one. */
  ORDERED
}
