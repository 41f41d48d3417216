package dev.phipeg.processor.source;

import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/**
 * Where a message sits. It holds names, because elements do not outlast their round.
 *
 * @param grammar the qualified name of the grammar that it is in, if any, else the empty string
 * @param type the qualified name of the element, or of its type if it is a method or a field
 * @param member the signature of that method or field, else the empty string
 * @param attribute the attribute of the annotation, or the empty string for all of it
 */
public record Anchor(
    String grammar, String type, String member, Optional<Mark> mark, String attribute) {

  /** On the annotation that gives an element its role. */
  public static Anchor of(Element element) {
    return of(element, Mark.allOn(element).stream().findFirst(), "");
  }

  public static Anchor of(Element element, Mark mark, String attribute) {
    return of(element, Optional.of(mark), attribute);
  }

  private static Anchor of(Element element, Optional<Mark> mark, String attribute) {
    return new Anchor(
        Scope.rootOf(element).map(ElementNames::qualified).orElse(""),
        ElementNames.qualified(ElementNames.typeOf(element)),
        element instanceof TypeElement ? "" : ElementNames.signature(element),
        mark,
        attribute);
  }

  /** The same spot, counted as part of a grammar though it may lie outside. */
  public Anchor in(Scope scope) {
    return new Anchor(scope.name(), type, member, mark, attribute);
  }

  /** An element has one annotation with an expression, and perhaps a skip beside it. */
  String id() {
    return type
        + "#"
        + member
        + "#"
        + (mark.equals(Optional.of(Mark.SKIP)) ? "skip-" : "")
        + attribute;
  }

  /** The element in the current round, or failing that its type. */
  public Optional<Element> find(Elements elements) {
    TypeElement owner = elements.getTypeElement(type);
    if (owner == null || member.isEmpty()) {
      return Optional.ofNullable(owner);
    }
    return owner.getEnclosedElements().stream()
        .filter(element -> mark.map(wanted -> wanted.isOn(element)).orElse(true))
        .filter(element -> ElementNames.signature(element).equals(member))
        .<Element>map(element -> element)
        .findFirst()
        .or(() -> Optional.of(owner));
  }
}
