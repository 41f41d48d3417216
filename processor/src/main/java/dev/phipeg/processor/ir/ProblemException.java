package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Problem;

/** Ends a stage that cannot go on past a problem. */
public final class ProblemException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  public ProblemException(Problem problem) {
    super(problem.headline(), null, false, false);
    this.problem = problem;
  }

  public Problem problem() {
    return problem;
  }
}
