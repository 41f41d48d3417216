package dev.phipeg.processor.bind;

import dev.phipeg.processor.bind.Signature.Kind;
import dev.phipeg.processor.bind.Signature.Target;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.model.Slot.Arity;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.Nearest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reports where an expression does not fit what is bound to it. */
public final class Mismatches {
  private static final int MOST_CALLS_SHOWN = 5;

  /** What feeds a target. */
  enum Source {
    TEXT,
    CALLS,
    LABELED_CALLS
  }

  private final String owner;
  private final Faults faults;

  /** The owner is what messages call the expression, as in "rule Pair". */
  public Mismatches(String owner, Faults faults) {
    this.owner = owner;
    this.faults = faults;
  }

  /** Reports the labels that nothing takes, and says whether there are none. */
  public boolean checkLabels(Expr expr, List<Target> targets) {
    List<Target> named = targets.stream().filter(Target::takesLabel).toList();
    Set<Place> bindable = new HashSet<>();
    Regions.labels(expr).forEach(label -> bindable.add(label.place()));
    Set<Place> excluded = new HashSet<>();
    expr.walk(
        part -> {
          if (part instanceof Expr.Except except) {
            except.excluded().walk(inner -> excluded.add(inner.place()));
          }
        });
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
                "label %s of %s is on %s, which yields nothing"
                    .formatted(
                        name,
                        owner,
                        excluded.contains(label.place()) ? "what is subtracted" : "a predicate"),
                "Move the label to a part that takes text, or remove it.");
          } else if (Regions.labels(label.body()).stream()
                  .anyMatch(inner -> inner.label().equals(name))
              && reported.add(name)) {
            report(
                label.place(),
                "label " + name + " of " + owner + " has another of its name inside it",
                "Remove or rename one of them.");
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

  /**
   * Reports a target that can get more or fewer values than it holds.
   *
   * @param others says, for each call that gives the target nothing, what it gives instead
   */
  void checkCount(Target target, Count count, Source source, Map<Expr.Ref, String> others) {
    Arity arity = target.arity();
    String type = ElementNames.brief(target.type());
    Optional<Place> miscounted = count.many().or(count::none);
    if (target.kind() == Kind.OPERAND && miscounted.isPresent()) {
      report(
          miscounted.get(),
          "%s of %s can get %s here, but an operator takes one"
              .formatted(target, owner, count.many().isPresent() ? "several nodes" : "no node"),
          "Call one rule of type Node on every path, or make this rule return Node.");
    } else if (arity != Arity.LIST && count.many().isPresent()) {
      String list = arity == Arity.ONE ? "List<" + boxed(target.type()) + ">" : "a List";
      String otherwise =
          switch (source) {
            case TEXT -> "label a group, as in " + target.name() + ":(...)";
            case LABELED_CALLS -> "narrow the label to one call";
            case CALLS ->
                target.takesLabel()
                    ? "put " + target.name() + ": on the call that is meant"
                    : "write a static method that combines them";
          };
      report(
          count.many().get(),
          "%s of %s can get several values, but %s holds one".formatted(target, owner, type),
          "Make it " + list + ", or " + otherwise + ".");
    } else if (arity == Arity.ONE && count.none().isPresent()) {
      Place lack = count.none().get();
      List<String> details = new ArrayList<>();
      others.forEach(
          (call, gives) -> {
            if (call.place().equals(lack)) {
              details.add(gives + ", which is not assignable to " + type);
            }
          });
      details.add(
          target.kind() == Kind.RESULT
              ? "Call a rule that gives " + type + " on every path."
              : "Make it Optional<" + boxed(target.type()) + ">, or give it one on every path.");
      String headline =
          "%s of %s can get no value here, but %s needs one".formatted(target, owner, type);
      faults.add(new Problem(Code.BINDING, lack, headline, details));
    }
  }

  private static String boxed(TypeMirror type) {
    String name = ElementNames.brief(type);
    if (type.getKind() == TypeKind.INT || type.getKind() == TypeKind.CHAR) {
      return type.getKind() == TypeKind.INT ? "Integer" : "Character";
    }
    return type.getKind().isPrimitive()
        ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
        : name;
  }

  /** Reports a target that no call feeds, and that text does not convert to. */
  void noValue(Target target, TypeMirror element, Place place, Map<Expr.Ref, String> others) {
    List<String> details =
        new ArrayList<>(others.values().stream().distinct().limit(MOST_CALLS_SHOWN).toList());
    String type = ElementNames.brief(element);
    details.add(
        others.isEmpty() && target.takesLabel()
            ? "Text does not convert to " + type + ". Take a String, or call a rule that gives it."
            : target.kind() == Kind.RESULT
                ? "Call a rule that gives " + type + ", or build it in a record or a static method."
                : "Call a rule that gives " + type + ", or change the type.");
    String taker = target.takesLabel() ? target + " of " + owner : owner;
    String headline = taker + " needs a value of type " + type + ", and nothing here gives one";
    faults.add(new Problem(Code.BINDING, place, headline, details));
  }

  /** Reports a boolean without a label, whose author surely expects something else. */
  void alwaysTrue(Target target, Place place) {
    report(
        place,
        target
            + " of "
            + owner
            + " would always be true: a boolean tells whether its label matched",
        target.takesLabel()
            ? "Put " + target.name() + ": before the part that means true."
            : "Write a static method that takes a boolean yes, with yes: before the part that means true.");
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
