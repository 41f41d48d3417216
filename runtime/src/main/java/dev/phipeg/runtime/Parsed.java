package dev.phipeg.runtime;

/**
 * What generated parsers make for an interface of accessors. Values from different parsers know
 * each other by it, and so can be equal. It is not meant for code written by hand.
 */
public interface Parsed {
  /**
   * Tells which rule this is a value of.
   *
   * @param rule an interface of accessors
   * @return whether it was made for just that interface
   */
  boolean isParsedAs(Class<?> rule);
}
