package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.Problem;

/** An expression that does not parse, or that is past a limit of the notation. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  SyntaxException(Problem problem) {
    super(problem.headline());
    this.problem = problem;
  }

  public Problem problem() {
    return problem;
  }
}
