package dev.phipeg.processor.source;

import dev.phipeg.processor.grammar.Code;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Checks that annotations stand where they can, and beside those that they need. */
public final class Placement {
  private Placement() {}

  /** Reports the annotated elements that are in no grammar, once for each type that has some. */
  public static List<Message> strays(Collection<? extends Element> annotated) {
    List<Message> messages = new ArrayList<>();
    Set<Element> reported = new HashSet<>();
    for (Element element :
        annotated.stream().sorted(Comparator.comparing(ElementNames::key)).toList()) {
      if (Scope.rootOf(element).isPresent()) {
        continue;
      }
      Element holder = ElementNames.parent(element) instanceof TypeElement outer ? outer : element;
      if (reported.add(holder)) {
        Anchor anchor = Anchor.of(element);
        messages.add(
            Message.of(
                Code.DECLARATION,
                anchor,
                anchor.mark().orElseThrow()
                    + " on "
                    + ElementNames.simple(element)
                    + " is in no grammar",
                holder.getKind() == ElementKind.INTERFACE
                    ? "Add @Grammar or @Rule to " + ElementNames.simple(holder) + "."
                    : "Move it into an interface that has @Grammar."));
      }
    }
    return messages;
  }

  /** Checks an annotated element of a grammar. */
  public static void check(Scope scope, Element element, Faults faults) {
    String name = ElementNames.simple(element);
    List<Mark> expressions = Mark.expressionsOn(element);
    if (expressions.size() > 1) {
      faults.declaration(
          Anchor.of(element, expressions.get(1), ""),
          name + " has both " + expressions.get(0) + " and " + expressions.get(1),
          "Keep one of them. Each rule and each operator needs a member of its own.");
    }
    boolean isRule = scope.member(element).filter(member -> !member.isOperator()).isPresent();
    if (Mark.ORDERED.isOn(element) && !isRule && !element.equals(scope.type())) {
      faults.declaration(
          Anchor.of(element, Mark.ORDERED, ""),
          "@Ordered is on " + name + ", which is not a rule",
          "Put it on a rule, which orders its operators too, or on the grammar's type.");
    }
    if (Mark.IDENTIFIER.isOn(element) && !Mark.TOKEN.isOn(element)) {
      faults.declaration(
          Anchor.of(element, Mark.IDENTIFIER, ""),
          "@Identifier is on " + name + ", which is not a token",
          "Put it beside a @Token of the form [first] [rest]*.");
    }
  }

  /** Checks what concerns the members of a grammar together. */
  public static void check(Scope scope, Faults faults) {
    TypeElement type = scope.type();
    boolean isRecordRule = type.getKind() == ElementKind.RECORD && scope.member(type).isPresent();
    if (Mark.GRAMMAR.isOn(type) && type.getKind() != ElementKind.INTERFACE && !isRecordRule) {
      faults.declaration(
          Anchor.of(type, Mark.GRAMMAR, ""),
          "@Grammar is on " + ElementNames.simple(type) + ", which is not an interface",
          "Make it an interface.");
    }
    Optional<Element> hidden = JavaTypes.hiddenFrom(ElementNames.packageOf(type), type);
    if (hidden.isPresent() && scope.member(type).isEmpty()) {
      faults.declaration(
          Anchor.of(type),
          "grammar "
              + ElementNames.simple(type)
              + " is private, and its parser is a class beside it",
          "Remove private from " + ElementNames.simple(hidden.get()) + ".");
    }
    List<Member> identifiers = identifiers(scope);
    for (int i = 1; i < identifiers.size(); i++) {
      faults.declaration(
          Anchor.of(identifiers.get(i).element(), Mark.IDENTIFIER, ""),
          "both %s and %s have @Identifier"
              .formatted(identifiers.get(0).name(), identifiers.get(i).name()),
          "Keep it on the one token that keywords are reserved from.");
    }
  }

  public static List<Member> identifiers(Scope scope) {
    return scope.rules().stream()
        .filter(rule -> rule.is(Mark.TOKEN) && Mark.IDENTIFIER.isOn(rule.element()))
        .toList();
  }

  /** Reports a rule whose name another one has. */
  public static void duplicate(Member first, Member second, Faults faults) {
    if (first.isConstant() && second.isConstant()) {
      return; // Their enums have one name, and that is reported.
    }
    faults.add(
        Message.of(
            Code.DUPLICATE_RULE,
            second.anchor(),
            "two rules are named " + second.name(),
            "one:   " + ElementNames.key(first.element()),
            "other: " + ElementNames.key(second.element()),
            "Rename one of them."));
  }
}
