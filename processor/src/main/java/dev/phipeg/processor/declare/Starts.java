package dev.phipeg.processor.declare;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.Lookup;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.Message;
import dev.phipeg.processor.source.Scope;
import dev.phipeg.processor.source.UndefinedNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;

/** Finds the start rules of a grammar. */
final class Starts {
  /**
   * One start rule.
   *
   * @param suffix what its methods' names end with
   * @param rule empty if it is undefined, which is reported
   */
  record Start(String suffix, Optional<Member> rule) {}

  private Starts() {}

  static Anchor anchor(Scope scope) {
    TypeElement type = scope.type();
    return Mark.GRAMMAR.isOn(type) ? Anchor.of(type, Mark.GRAMMAR, "start") : Anchor.of(type);
  }

  /** At least one, so that a faulty grammar has methods too. */
  static List<Start> of(Scope scope, Lookup lookup, Faults faults) {
    TypeElement type = scope.type();
    Optional<List<String>> stated =
        Mark.GRAMMAR.isOn(type)
            ? faults.known(Mark.GRAMMAR.strings(type, "start"), type, Mark.GRAMMAR, "start")
            : Optional.of(List.of());
    if (stated.isPresent() && !stated.get().isEmpty()) {
      return named(stated.get(), scope, lookup, faults);
    }
    String name = ElementNames.simple(type);
    Optional<Member> own = lookup.rule(scope, type);
    if (own.isEmpty() && stated.isPresent()) {
      faults.declaration(
          anchor(scope),
          "grammar " + name + " has no start rule",
          "Name one with @Grammar(start = \"...\"), or put @Rule on " + name + ".");
    }
    return List.of(new Start(suffix(name), own));
  }

  private static List<Start> named(List<String> names, Scope scope, Lookup lookup, Faults faults) {
    List<Start> starts = new ArrayList<>();
    Map<String, String> bySuffix = new HashMap<>();
    for (String name : names) {
      Optional<Member> rule = lookup.rule(scope, name);
      if (rule.isEmpty() && faults.isFirstMiss(scope, name)) {
        if (UndefinedNames.mayBeType(name)) {
          faults.markUnresolved();
        }
        faults.add(
            Message.of(
                Code.UNDEFINED_RULE,
                anchor(scope),
                "the start rule \"" + name + "\" is no rule",
                name.matches("[\\p{javaJavaIdentifierPart}.]+")
                    ? UndefinedNames.remedy(lookup, scope, name)
                        .orElse("Declare it with @Rule or @Token.")
                    : "Give the name of one rule, or of several, as in start = {\"a\", \"b\"}."));
      }
      String suffix = suffix(name.substring(name.lastIndexOf('.') + 1));
      String rival = bySuffix.putIfAbsent(suffix, name);
      if (rival == null) {
        starts.add(new Start(suffix, rule));
      } else if (rival.equals(name)) {
        faults.declaration(
            anchor(scope), "the start rule " + name + " is named twice", "Name it once.");
      } else if (rule.isPresent()) {
        faults.declaration(
            anchor(scope),
            "the start rules %s and %s would both get the method parse%s"
                .formatted(rival, name, suffix),
            "Rename one of them.");
      }
    }
    return starts;
  }

  private static String suffix(String name) {
    if (!name.matches("\\p{javaJavaIdentifierPart}+")) {
      return "Start";
    }
    int first = name.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + name.substring(Character.charCount(first));
  }
}
