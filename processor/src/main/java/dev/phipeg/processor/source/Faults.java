package dev.phipeg.processor.source;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;

/** Collects what is wrong with one grammar, and knows where each of its sites is. */
public final class Faults {
  private final Set<Message> messages = new LinkedHashSet<>();
  private final Map<String, Anchor> sites = new HashMap<>();
  private final Set<String> undefined = new HashSet<>();
  private boolean unresolved;

  public Site site(Anchor anchor, String owner, String text) {
    sites.put(anchor.id(), anchor);
    return new Site(anchor.id(), owner, text);
  }

  public Anchor anchor(Site site) {
    return Objects.requireNonNull(sites.get(site.id()));
  }

  public void add(Problem problem) {
    add(Message.of(problem, anchor(problem.place().site())));
  }

  public void add(Message message) {
    messages.add(message);
  }

  public void declaration(Anchor anchor, String headline, String... details) {
    add(Message.of(Code.DECLARATION, anchor, headline, details));
  }

  /** One missing rule is one fault, however many places in its grammar name it. */
  public boolean isFirstMiss(Scope scope, String name) {
    return undefined.add(scope.name() + " " + name);
  }

  /** Notes that a fault may go away once another processor has generated a type. */
  public void markUnresolved() {
    unresolved = true;
  }

  /** Passes on an attribute's value, and reports it if the compiler could not work it out. */
  public <T> Optional<T> known(Optional<T> value, Element element, Mark mark, String attribute) {
    if (value.isEmpty()) {
      unresolved |= mark.written(element, attribute).isPresent();
      declaration(
          Anchor.of(element, mark, attribute),
          mark + " on " + element.getSimpleName() + " has no valid '" + attribute + "'",
          "Give it a constant of the right type.");
    }
    return value;
  }

  public Optional<String> string(Element element, Mark mark, String attribute) {
    return known(mark.string(element, attribute), element, mark, attribute);
  }

  public Optional<Integer> integer(Element element, Mark mark, String attribute) {
    return known(mark.integer(element, attribute), element, mark, attribute);
  }

  public boolean flag(Element element, Mark mark, String attribute) {
    return mark.written(element, attribute).isPresent()
        && known(mark.flag(element, attribute), element, mark, attribute).orElse(false);
  }

  public List<String> strings(Element element, Mark mark, String attribute) {
    return mark.written(element, attribute).isEmpty()
        ? List.of()
        : known(mark.strings(element, attribute), element, mark, attribute).orElse(List.of());
  }

  /** An attribute that is empty by default. */
  public Optional<String> stated(Element element, Mark mark, String attribute) {
    return mark.written(element, attribute)
        .flatMap(unused -> string(element, mark, attribute))
        .filter(text -> !text.isEmpty());
  }

  public List<Message> messages() {
    return List.copyOf(messages);
  }

  public Map<String, Anchor> sites() {
    return Map.copyOf(sites);
  }

  public boolean isUnresolved() {
    return unresolved;
  }
}
