package dev.phipeg.cli.regular;

/** An automaton or an expression has grown past its limit. */
public final class TooComplexException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TooComplexException(String what) {
    super(what);
  }
}
