package dev.phipeg.processor.core;

import dev.phipeg.processor.grammar.Problem;

/** Ends a stage that cannot go on past a problem. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  public Refusal(Problem problem) {
    super(problem.headline(), null, false, false);
    this.problem = problem;
  }

  public Problem problem() {
    return problem;
  }
}
