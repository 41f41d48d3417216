package dev.phipeg.processor.declare;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * All that annotated Java says about one grammar, sound or not.
 *
 * @param grammar with stand-ins for what is broken; empty if it has no rule to start from
 * @param bindings by the name of their rule or operator; complete only if there are no messages
 * @param parser empty for an enum outside any grammar, which can only be called
 * @param messages all errors
 * @param unresolved whether an error may go away once another processor has generated a type
 * @param parameterNames the content of its {@link ParameterNames#resource}
 * @param sites by their ids
 * @param callers for each other grammar that it calls, the spot that leads there
 * @param independent whether a problem of {@code grammar} is more than a result of its stand-ins
 */
public record Declared(
    Optional<Grammar> grammar,
    Map<String, Binding> bindings,
    Optional<ParserClass> parser,
    List<Message> messages,
    boolean unresolved,
    String parameterNames,
    Map<String, Anchor> sites,
    Map<String, Anchor> callers,
    Predicate<Problem> independent) {

  /** Places what the analysis of {@link #grammar} has found, less what only follows from others. */
  public List<Message> place(List<Problem> problems) {
    return problems.stream()
        .filter(independent)
        .filter(problem -> !isConstantOfUnusedEnum(problem, problems))
        .map(problem -> Message.of(problem, anchor(problem)))
        .toList();
  }

  private boolean isConstantOfUnusedEnum(Problem problem, List<Problem> problems) {
    String name = problem.place().site().owner();
    return problem.code() == Code.UNUSED_RULE
        && name.contains(".")
        && problems.stream()
            .filter(other -> other.code() == Code.UNUSED_RULE)
            .anyMatch(other -> name.startsWith(other.place().site().owner() + "."));
  }

  private Anchor anchor(Problem problem) {
    return Objects.requireNonNull(sites.get(problem.place().site().id()));
  }
}
