package dev.phipeg.processor.declare;

import dev.phipeg.processor.declare.Signature.Kind;
import dev.phipeg.processor.declare.Signature.Target;
import dev.phipeg.processor.declare.Slot.Arity;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reports where an expression does not fit what is bound to it. */
final class Mismatches {
  private static final int MOST_CALLS_SHOWN = 5;

  private final String owner;
  private final Faults faults;

  /** The owner is what messages call the expression, as in "rule Pair". */
  Mismatches(String owner, Faults faults) {
    this.owner = owner;
    this.faults = faults;
  }

  /** Reports the labels that nothing takes, and says whether there are none. */
  boolean checkLabels(Expr expr, List<Target> targets) {
    List<Target> named = targets.stream().filter(Target::takesLabel).toList();
    Set<Place> bindable = new HashSet<>();
    Regions.labels(expr).forEach(label -> bindable.add(label.place()));
    Set<String> reported = new HashSet<>();
    expr.walk(
        part -> {
          if (!(part instanceof Expr.Labeled label)) {
            return;
          }
          String name = label.label();
          if (!bindable.contains(label.place()) || label.body() instanceof Expr.Lookahead) {
            reported.add(name);
            report(
                label.place(),
                "label " + name + " of " + owner + " is on a predicate, which yields nothing",
                "Move the label to a part that takes text, or remove it.");
          } else if (named.stream().noneMatch(target -> target.name().equals(name))
              && reported.add(name)) {
            report(
                label.place(), "nothing takes label " + name + " of " + owner, remedy(name, named));
          }
        });
    return reported.isEmpty();
  }

  private static String remedy(String label, List<Target> targets) {
    if (targets.isEmpty()) {
      return "Remove it. A label names a parameter, a record component or an accessor.";
    }
    List<String> names = targets.stream().map(Target::name).toList();
    Kind kind = targets.get(0).kind();
    if (kind == Kind.PARAMETER && names.stream().allMatch(name -> name.matches("arg[0-9]+"))) {
      return "Its class file has no parameter names. Compile it with -parameters.";
    }
    return Nearest.to(label, names)
        .map(nearest -> "Did you mean " + nearest + "?")
        .orElse(
            "Remove it, or add %s %s named %s."
                .formatted(kind == Kind.ACCESSOR ? "an" : "a", kind.noun(), label));
  }

  void checkCount(Target target, Count count, boolean isText) {
    Arity arity = JavaTypes.arity(target.type());
    String type = Names.brief(target.type());
    if (arity != Arity.LIST && count.many().isPresent()) {
      String list = arity == Arity.ONE ? "List<" + boxed(target.type()) + ">" : "a List";
      report(
          count.many().get(),
          "%s of %s can get several values, but %s holds one".formatted(target, owner, type),
          !target.takesLabel()
              ? "Make it " + list + ", or write a static method that combines them."
              : isText
                  ? "Make it " + list + ", or label a group, as in " + target.name() + ":(...)."
                  : "Make it "
                      + list
                      + ", or put "
                      + target.name()
                      + ": on the one that is meant.");
    } else if (arity == Arity.ONE && count.none().isPresent()) {
      report(
          count.none().get(),
          "%s of %s can get no value here, but %s needs one".formatted(target, owner, type),
          target.kind() == Kind.RESULT
              ? "Call a rule that gives " + type + " on every path."
              : "Make it Optional<" + boxed(target.type()) + ">, or give it one on every path.");
    }
  }

  private static String boxed(TypeMirror type) {
    String name = Names.brief(type);
    if (type.getKind() == TypeKind.INT || type.getKind() == TypeKind.CHAR) {
      return type.getKind() == TypeKind.INT ? "Integer" : "Character";
    }
    return type.getKind().isPrimitive()
        ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
        : name;
  }

  void noValue(
      Target target,
      TypeMirror element,
      Place place,
      List<Expr.Ref> calls,
      Function<String, Optional<TypeMirror>> valueTypes) {
    List<String> details = new ArrayList<>();
    calls.stream()
        .map(Expr.Ref::name)
        .distinct()
        .limit(MOST_CALLS_SHOWN)
        .forEach(name -> details.add(name + " gives " + gives(valueTypes.apply(name))));
    String type = Names.brief(element);
    details.add(
        calls.isEmpty()
            ? "Text does not convert to " + type + ". Take a String, or call a rule that gives it."
            : "Call a rule whose value is assignable to " + type + ", or change the type.");
    String headline = "nothing here gives the %s for %s of %s".formatted(type, target, owner);
    faults.add(new Problem(Code.BINDING, place, headline, details));
  }

  private static String gives(Optional<TypeMirror> type) {
    return type.filter(value -> !JavaTypes.isVoid(value)).map(Names::brief).orElse("no value");
  }

  void noStretch(Target target, Place place) {
    report(
        place,
        target + " of " + owner + " has no label, and the others leave it no one stretch of text",
        "Put " + target.name() + ": before the part that it takes.");
  }

  private void report(Place place, String headline, String remedy) {
    faults.add(Problem.of(Code.BINDING, place, headline, remedy));
  }
}
