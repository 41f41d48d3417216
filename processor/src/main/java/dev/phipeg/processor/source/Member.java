package dev.phipeg.processor.source;

import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/**
 * A rule or an operator as Java declares it.
 *
 * @param name what its own grammar calls it
 * @param mark the annotation that holds its expression; an enum has none
 */
public record Member(Scope scope, Element element, String name, Optional<Mark> mark) {
  public boolean is(Mark wanted) {
    return mark.equals(Optional.of(wanted));
  }

  public boolean isOperator() {
    return mark.filter(Mark::isOperator).isPresent();
  }

  public boolean isConstant() {
    return element.getKind() == ElementKind.ENUM_CONSTANT;
  }

  /** On its expression. */
  public Anchor anchor() {
    return anchor("value");
  }

  public Anchor anchor(String attribute) {
    return mark.map(found -> Anchor.of(element, found, attribute))
        .orElseGet(() -> Anchor.of(element));
  }

  @Override
  public String toString() {
    return (isOperator() ? "operator " : "rule ") + name;
  }
}
