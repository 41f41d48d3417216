package dev.phipeg.processor.source;

import dev.phipeg.processor.grammar.Mode;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/**
 * A rule, an operator or a recovery as Java declares it.
 *
 * @param name what its own grammar calls it
 * @param mark the annotation that holds its expression; an enum or a sealed interface may have none
 */
public record Member(Scope scope, Element element, String name, Optional<Mark> mark) {
  public boolean is(Mark wanted) {
    return mark.equals(Optional.of(wanted));
  }

  public boolean isOperator() {
    return mark.filter(Mark::isOperator).isPresent();
  }

  /** Whether it can be called, and is not added to another rule. */
  public boolean isRule() {
    return mark.map(Mark::isRule).orElse(true);
  }

  /** Whether it is a sealed interface that is the choice of its permitted types. */
  public boolean isInferred() {
    return mark.isEmpty() && element.getKind() == ElementKind.INTERFACE;
  }

  /** As the annotations on a rule and round it say; for a token, only its own count. */
  public Mode mode() {
    if (is(Mark.TOKEN)) {
      return Mark.ORDERED.isOn(element) ? Mode.ORDERED : Mode.CHECKED;
    } else if (Placement.isOrdered(scope, element)) {
      return Mode.ORDERED;
    }
    return Mark.PREFERRED.isOn(element) || Mark.PREFERRED.isOn(scope.type())
        ? Mode.PREFERRED
        : Mode.CHECKED;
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
        .orElseGet(() -> Anchor.of(element).in(scope));
  }

  @Override
  public String toString() {
    return (isRule() ? "rule " : isOperator() ? "operator " : "recovery ") + name;
  }
}
