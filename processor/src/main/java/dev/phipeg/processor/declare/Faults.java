package dev.phipeg.processor.declare;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Site;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;

/** Collects what is wrong with one grammar, and knows where each of its sites is. */
final class Faults {
  private final Set<Message> messages = new LinkedHashSet<>();
  private final Map<String, Anchor> sites = new HashMap<>();
  private boolean unresolved;

  Site site(Anchor anchor, String owner, String text) {
    sites.put(anchor.id(), anchor);
    return new Site(anchor.id(), owner, text);
  }

  Anchor anchor(Site site) {
    return Objects.requireNonNull(sites.get(site.id()));
  }

  void add(Problem problem) {
    add(Message.of(problem, anchor(problem.place().site())));
  }

  void add(Message message) {
    messages.add(message);
  }

  void declaration(Anchor anchor, String headline, String... details) {
    add(Message.of(Code.DECLARATION, anchor, headline, details));
  }

  /** Notes that a fault may go away once another processor has generated a type. */
  void markUnresolved() {
    unresolved = true;
  }

  /** Passes on an attribute's value, and reports it if the compiler could not work it out. */
  <T> Optional<T> known(Optional<T> value, Element element, Mark mark, String attribute) {
    if (value.isEmpty()) {
      unresolved |= mark.written(element, attribute).isPresent();
      declaration(
          Anchor.of(element, mark, attribute),
          mark + " on " + element.getSimpleName() + " has no valid '" + attribute + "'",
          "Give it a constant of the right type.");
    }
    return value;
  }

  Optional<String> string(Element element, Mark mark, String attribute) {
    return known(mark.string(element, attribute), element, mark, attribute);
  }

  Optional<Integer> integer(Element element, Mark mark, String attribute) {
    return known(mark.integer(element, attribute), element, mark, attribute);
  }

  List<Message> messages() {
    return List.copyOf(messages);
  }

  Map<String, Anchor> sites() {
    return Map.copyOf(sites);
  }

  boolean isUnresolved() {
    return unresolved;
  }
}
