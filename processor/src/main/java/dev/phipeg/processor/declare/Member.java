package dev.phipeg.processor.declare;

import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/**
 * A rule or an operator as Java declares it.
 *
 * @param name what its own grammar calls it
 * @param mark the annotation that holds its expression; an enum has none
 */
record Member(Scope scope, Element element, String name, Optional<Mark> mark) {
  boolean is(Mark wanted) {
    return mark.equals(Optional.of(wanted));
  }

  boolean isOperator() {
    return mark.filter(Mark::isOperator).isPresent();
  }

  boolean isConstant() {
    return element.getKind() == ElementKind.ENUM_CONSTANT;
  }

  /** On its expression. */
  Anchor anchor() {
    return anchor("value");
  }

  Anchor anchor(String attribute) {
    return mark.map(found -> Anchor.of(element, found, attribute))
        .orElseGet(() -> Anchor.of(element));
  }

  @Override
  public String toString() {
    return (isOperator() ? "operator " : "rule ") + name;
  }
}
