package dev.phipeg.processor.declare;

import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Lookup;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Member;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;

/** Lists the rules that an enum or a sealed interface without an expression is the choice of. */
final class Alternatives {
  private final Lookup lookup;
  private final Faults faults;

  Alternatives(Lookup lookup, Faults faults) {
    this.lookup = lookup;
    this.faults = faults;
  }

  /**
   * Constants come by name, so that their order is no part of a grammar, unless it is preferred.
   */
  List<Member> ofEnum(Member rule, boolean preferred) {
    List<Member> constants = new ArrayList<>(rule.scope().constantsOf(rule));
    if (preferred) {
      List<? extends Element> declared = rule.element().getEnclosedElements();
      constants.sort(Comparator.comparingInt(constant -> declared.indexOf(constant.element())));
    }
    return constants;
  }

  /** By name. It gives nothing if the interface cannot be such a choice, which is reported. */
  Optional<List<Member>> ofSealed(Member rule) {
    List<Member> alternatives = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (TypeElement type : permitted(rule.element())) {
      if (!isLeftOut(type)) {
        lookup
            .rule(rule.scope(), type)
            .ifPresentOrElse(alternatives::add, () -> others.add(ElementNames.simple(type)));
      }
    }
    if (others.isEmpty() && !alternatives.isEmpty()) {
      return Optional.of(alternatives);
    }
    faults.declaration(
        rule.anchor(),
        rule.name()
            + " is the choice of its permitted types, but "
            + (others.isEmpty()
                ? "none is a rule"
                : String.join(", ", others)
                    + (others.size() == 1 ? " is no rule" : " are no rules")),
        "Give "
            + (others.isEmpty() ? "one" : others.size() == 1 ? "it" : "each")
            + " a @Rule or a @Token, or give "
            + rule.name()
            + " an expression of its own.");
    return Optional.empty();
  }

  /** Whether each value of a type is made by an operator or a recovery. */
  private static boolean isLeftOut(TypeElement type) {
    List<Mark> marks = Mark.expressionsOn(type);
    if (!marks.isEmpty()) {
      return !marks.get(0).isRule();
    }
    List<TypeElement> subtypes = permitted(type);
    return type.getKind() == ElementKind.INTERFACE
        && !subtypes.isEmpty()
        && subtypes.stream().allMatch(Alternatives::isLeftOut);
  }

  /** Half-typed code can permit a supertype, which is left out so that there is no cycle. */
  private static List<TypeElement> permitted(Element sealed) {
    return ((TypeElement) sealed)
        .getPermittedSubclasses().stream()
            .filter(type -> type.getKind() == TypeKind.DECLARED)
            .map(type -> (TypeElement) ((DeclaredType) type).asElement())
            .filter(
                type ->
                    JavaTypes.lineage(sealed.asType()).stream()
                        .noneMatch(
                            above ->
                                above instanceof DeclaredType declared
                                    && declared.asElement().equals(type)))
            .distinct()
            .sorted(
                Comparator.comparing(ElementNames::simple).thenComparing(ElementNames::qualified))
            .toList();
  }
}
