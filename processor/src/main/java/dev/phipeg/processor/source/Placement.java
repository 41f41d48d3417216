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
      if (Scope.rootOf(element).isPresent() || Scope.isInferable(element)) {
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
    boolean isRule =
        scope.member(element).filter(Member::isRule).isPresent() || Scope.isInferable(element);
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
          "Put it beside the @Token for names.");
    }
    if (Mark.PREFERRED.isOn(element)) {
      checkPreferred(scope, element, isRule, faults);
    }
    if (Mark.SKIP.isOn(element) && (!isRule || Mark.TOKEN.isOn(element))) {
      faults.declaration(
          Anchor.of(element, Mark.SKIP, ""),
          "@Skip is on " + name + ", which is " + (isRule ? "a token" : "not a rule"),
          element.equals(scope.type()) && !isRule
              ? "Write @Grammar(skip = ...)."
              : isRule
                  ? "A token skips nothing. Make it a @Rule, or let it call one that has @Skip."
                  : "Put it on a @Rule. It holds in the operators of that rule too.");
    }
  }

  private static void checkPreferred(Scope scope, Element element, boolean isRule, Faults faults) {
    Anchor anchor = Anchor.of(element, Mark.PREFERRED, "");
    String subject = "@Preferred is on " + ElementNames.simple(element) + ", which is ";
    if (isOrdered(scope, element)) {
      faults.declaration(
          anchor,
          subject + "ordered",
          "Remove it or @Ordered. @Preferred keeps every text of the grammar, and @Ordered does not.");
    } else if (!element.equals(scope.type()) && (!isRule || Mark.TOKEN.isOn(element))) {
      faults.declaration(
          anchor,
          subject + (isRule ? "a token" : "not a rule"),
          "Put it on a @Rule, which covers its operators too, or on the grammar's type.");
    }
  }

  /** Whether {@code @Ordered} stands on a {@code @Rule}, on its enum or on its grammar. */
  static boolean isOrdered(Scope scope, Element rule) {
    return Mark.ORDERED.isOn(rule)
        || Mark.ORDERED.isOn(scope.type())
        || (rule.getKind() == ElementKind.ENUM_CONSTANT
            && Mark.ORDERED.isOn(ElementNames.parent(rule)));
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
