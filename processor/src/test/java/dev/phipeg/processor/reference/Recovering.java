package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Recovery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What {@code recover} makes of a text's syntax.
 *
 * @param value has a match named after its recovery in the place of each call that was given up
 */
public record Recovering(Optional<Derivation> value, List<FarthestFailure> errors) {
  private static final int MAX_ERRORS = 100;

  public static Recovering of(Interpreter in) {
    List<FarthestFailure> errors = new ArrayList<>();
    Optional<Way> way = Optional.of(Way.start(in));
    while (way.isPresent() && !way.get().canFinish(in)) {
      FarthestFailure error = FarthestFailure.of(in, way.get());
      if (errors.stream().noneMatch(each -> each.offset() == error.offset())) {
        errors.add(error);
      }
      way = errors.size() < MAX_ERRORS ? past(in, way.get(), error.offset()) : Optional.empty();
    }
    return new Recovering(way.map(each -> Derivation.of(in, each.finish(in))), errors);
  }

  /** Follows the ways in order of preference, until a call on one that reaches the error wins. */
  private static Optional<Way> past(Interpreter in, Way start, int error) {
    Deque<Way> ways = new ArrayDeque<>(List.of(start));
    Set<Way> seen = new HashSet<>();
    while (!ways.isEmpty()) {
      Way way = ways.pop();
      if (way.at().at() > error || !seen.add(new Way(way.at(), way.todo(), Way.Chain.empty()))) {
        continue;
      }
      Optional<Way> recovered = failsAt(in, way, error) ? ask(in, way, error) : Optional.empty();
      if (recovered.isPresent()) {
        return recovered;
      }
      List<Way> next = way.next(in);
      for (int i = next.size() - 1; i >= 0; i--) {
        ways.push(next.get(i));
      }
    }
    return Optional.empty();
  }

  /** Whether the very next thing is a terminal or a predicate that fails at the error's place. */
  private static boolean failsAt(Interpreter in, Way way, int error) {
    Form next = way.todo().first().form();
    boolean isWhole =
        next instanceof Form.Look
            || (next instanceof Form.Step step && !(step.move() instanceof Way.Amend))
            || (next instanceof Form.Named named && named.isAtomic())
            || (next instanceof Form.Amended amended && amended.item().kind() == Item.Kind.NAME);
    return isWhole
        && way.todo().toList().stream()
            .flatMap(task -> task.leaves().stream())
            .noneMatch(entry -> entry.form().isAtomic())
        && new Failures(in).add(next, way.at()).isAt(error);
  }

  /** Asks the open calls, from the innermost out. */
  private static Optional<Way> ask(Interpreter in, Way way, int error) {
    Position place =
        way.at().at() == error
            ? way.at()
            : in.definitions.grammar.options().lexer()
                ? in.definitions.pieces.before(in, error)
                : Position.of(error);
    for (Way.Chain<Way.Task> todo : way.todo().tails().toList()) {
      Way.Event call = todo.first().leaves().orElse(null);
      if (call == null || call.form().role != Form.Role.RULE) {
        continue;
      }
      for (Recovery recovery : in.definitions.rule(call.form().name).recoveries()) {
        Form givenUp = in.definitions.recovery(recovery.expr(), call.form());
        Optional<Position> end =
            in.ends(givenUp, place).stream()
                .findFirst()
                .filter(each -> !in.between(call.at(), each).isEmpty());
        if (end.isPresent()) {
          Form.Named instead = new Form.Named(Form.Role.RECOVERY, recovery.name(), () -> givenUp);
          Way.Chain<Way.Event> done =
              before(call, way.done())
                  .push(new Way.Event(instead, call.at(), true))
                  .push(new Way.Event(instead, end.get(), false));
          return Optional.of(new Way(end.get(), todo.rest(), done));
        }
      }
    }
    return Optional.empty();
  }

  /** With no left recursion, an open call is the latest of its form at its position. */
  private static Way.Chain<Way.Event> before(Way.Event call, Way.Chain<Way.Event> done) {
    return done.tails().filter(each -> each.first().equals(call)).findFirst().orElseThrow().rest();
  }
}
