package dev.phipeg.processor.source;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** Guesses what was meant by a name that is no rule. */
public final class UndefinedNames {
  /** What other tools call the end of the text. */
  private static final Set<String> END_NAMES = Set.of("EOF", "EOI", "eof", "$");

  private UndefinedNames() {}

  /** Whether an undefined name might be that of a type which is yet to be generated. */
  public static boolean mayBeType(String name) {
    return Arrays.stream(name.split("\\.", -1))
        .anyMatch(part -> !part.isEmpty() && !Character.isLowerCase(part.codePointAt(0)));
  }

  /** What to do about a call of a name that is no rule. */
  public static String remedy(Lookup lookup, Scope scope, Expr.Ref call) {
    Place place = call.place();
    String text = place.site().text();
    if (text.startsWith("]i", place.start() - 1) && call.name().equals("i")) {
      return "Only a literal can ignore case. List both cases in the class.";
    }
    boolean dashed = text.startsWith("-", place.end()) || text.startsWith("-", place.start() - 1);
    return remedy(lookup, scope, call.name())
        .orElse(
            dashed
                ? "A rule has a Java name, and a dash subtracts: for my-rule, write myRule."
                : "Declare it with @Rule or @Token, or write '%s' to match this text."
                    .formatted(call.name()));
  }

  /** What to do about a name that is no rule, if there is a sign of what was meant. */
  public static Optional<String> remedy(Lookup lookup, Scope from, String name) {
    List<String> rules = from.rules().stream().map(Member::name).toList();
    List<String> constants = rules.stream().filter(rule -> rule.endsWith("." + name)).toList();
    Optional<Member> addition =
        from.members().stream().filter(member -> member.name().equals(name)).findFirst();
    if (addition.isPresent()) {
      return Optional.of(
          name
              + (addition.get().isOperator() ? " is an operator." : " is a recovery.")
              + " Call the rule that it is added to.");
    } else if (!constants.isEmpty()) {
      return Optional.of("Write " + String.join(" or ", constants) + ".");
    } else if (!lookup.types(from, name).isEmpty() || hasMethod(from, name)) {
      return Optional.of(
          "Java has a " + name + " here, but it needs @Rule or @Token to be called.");
    }
    if (END_NAMES.contains(name)) {
      return Optional.of(
          "A start rule matches the whole text: leave it out, or write !. for the end of the text.");
    }
    Optional<Element> inherited = inherited(from, name);
    if (inherited.isPresent()) {
      return Optional.of(
          "Rules are not inherited through extends. Move it into this grammar"
              + (Scope.rootOf(inherited.get()).isEmpty()
                  ? "."
                  : ", or write %s.%s."
                      .formatted(ElementNames.simple(ElementNames.parent(inherited.get())), name)));
    }
    Optional<String> nearest = Nearest.to(name, rules).map(rule -> "Did you mean " + rule + "?");
    if (nearest.isPresent() || !name.contains(".")) {
      return nearest;
    }
    return Optional.of(
        rules.containsAll(List.of(name.split("\\.", -1)))
            ? "For any character between two rules, write " + name.replace(".", " . ") + "."
            : "Check the name, and that its type is on the class path.");
  }

  /** A rule of a name in a type that the grammar's type extends. */
  private static Optional<Element> inherited(Scope scope, String name) {
    return JavaTypes.lineage(scope.type().asType()).stream()
        .skip(1)
        .filter(type -> type.getKind() == TypeKind.DECLARED)
        .<Element>flatMap(type -> ((DeclaredType) type).asElement().getEnclosedElements().stream())
        .filter(
            member ->
                ElementNames.simple(member).equals(name)
                    && Mark.expressionsOn(member).stream().anyMatch(Mark::isRule))
        .findFirst();
  }

  private static boolean hasMethod(Scope scope, String name) {
    return ElementFilter.methodsIn(scope.type().getEnclosedElements()).stream()
        .anyMatch(
            method ->
                method.getSimpleName().contentEquals(name)
                    && method.getModifiers().contains(Modifier.STATIC));
  }
}
