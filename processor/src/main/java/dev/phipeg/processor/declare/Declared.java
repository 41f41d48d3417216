package dev.phipeg.processor.declare;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Message;
import dev.phipeg.processor.source.ParameterNames;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that annotated Java says about one grammar, sound or not.
 *
 * @param grammar with stand-ins for what is broken; empty if it has no rule to start from
 * @param bindings by the name of their rule, operator or recovery; complete only if there are no
 *     messages
 * @param parser empty for an enum outside any grammar, which can only be called
 * @param messages all errors
 * @param unresolved whether an error may go away once another processor has generated a type
 * @param parameterNames what to give to {@link ParameterNames#save}
 * @param sites by their ids
 * @param callers for each other grammar that it calls, the spot that leads there
 * @param review a problem of {@code grammar} as it is shown, unless its stand-ins may be the cause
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
    Function<Problem, Optional<Problem>> review) {

  /** The warnings that need no analysis. */
  public List<Message> warnings() {
    return place(grammar.map(known -> Pitfalls.in(known, bindings)).orElse(List.of()));
  }

  /** Places what the analysis of {@link #grammar} has found, less what only follows from others. */
  public List<Message> place(List<Problem> problems) {
    return problems.stream()
        .flatMap(problem -> review.apply(problem).stream())
        .filter(problem -> problem.code() != Code.UNUSED_RULE || !isExplained(problem, problems))
        .map(problem -> Message.of(problem, anchor(problem)))
        .toList();
  }

  /** Whether another message tells why a rule is unused: about its enum, itself or the starts. */
  private boolean isExplained(Problem unused, List<Problem> problems) {
    String name = unused.place().site().owner();
    return problems.stream()
            .filter(other -> other.code() == Code.UNUSED_RULE)
            .anyMatch(other -> name.startsWith(other.place().site().owner() + "."))
        || messages.stream()
            .filter(message -> message.code() == Code.DECLARATION)
            .map(Message::anchor)
            .anyMatch(
                anchor -> anchor.equals(anchor(unused)) || anchor.attribute().equals("start"));
  }

  private Anchor anchor(Problem problem) {
    return Objects.requireNonNull(sites.get(problem.place().site().id()));
  }
}
