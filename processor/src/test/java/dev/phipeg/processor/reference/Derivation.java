package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Grammar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * A match of a rule, an operator or a label in the preferred parse of a text, without skipped text
 * at either end. An operand bears the name of its rule.
 *
 * @param parts the matches right inside it, predicates aside; for an operator, its operands too
 */
public record Derivation(String name, int start, int end, List<Derivation> parts) {
  /** The name of a part that holds what a separator has matched. */
  public static final String SEPARATOR = "%";

  /** The text must be accepted. */
  public static Derivation of(Grammar grammar, String text) {
    return of(new Interpreter(grammar, text));
  }

  public static Derivation of(Interpreter in) {
    return of(in, Way.start(in).finish(in));
  }

  static Derivation of(Interpreter in, Way finished) {
    Deque<Way.Event> events = new ArrayDeque<>();
    finished.done().toList().forEach(events::push);
    return parts(in, events).get(0);
  }

  /** Takes the events up to the next exit that has no entry among them. */
  private static List<Derivation> parts(Interpreter in, Deque<Way.Event> events) {
    List<Derivation> parts = new ArrayList<>();
    while (!events.isEmpty() && events.element().enters()) {
      Way.Event entry = events.remove();
      Form.Named form = entry.form();
      List<Derivation> inside = parts(in, events);
      int end = events.remove().at().endSince(entry.at());
      if (form.role == Form.Role.RULE && !in.definitions.rule(form.name).operators().isEmpty()) {
        parts.add(
            Rows.climb(in.definitions.rule(form.name), new ArrayDeque<>(inside), Long.MIN_VALUE));
      } else if (form.role != Form.Role.SKIP) {
        parts.add(new Derivation(form.name, entry.at().at(), end, inside));
      }
    }
    return parts;
  }

  /** This and all inside it. */
  public Stream<Derivation> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Derivation::all));
  }
}
