package dev.phipeg.processor.bind;

import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.bind.Mismatches.Source;
import dev.phipeg.processor.bind.Signature.Kind;
import dev.phipeg.processor.bind.Signature.Target;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.model.Slot.Arity;
import dev.phipeg.processor.model.Slot.Conversion;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Member;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.lang.model.type.TypeMirror;

/** Binds the targets of one rule or operator to the parts of its expression. */
public final class Binder {
  private final JavaTypes types;
  private final Function<String, Optional<TypeMirror>> valueTypes;
  private final Member member;
  private final Signature signature;
  private final Mismatches mismatches;
  private final List<Expr.Labeled> labels;
  private Expr expr;

  /** An expression with {@link Expr.Bound} put in, and the slots that those refer to. */
  public record Result(Expr expr, Binding binding) {}

  /** The type of a called rule is empty if that rule is faulty. */
  public Binder(
      JavaTypes types,
      Function<String, Optional<TypeMirror>> valueTypes,
      Member member,
      Signature signature,
      Expr expr,
      Faults faults) {
    this.types = types;
    this.valueTypes = valueTypes;
    this.member = member;
    this.signature = signature;
    this.expr = expr;
    this.labels = Regions.labels(expr);
    this.mismatches = new Mismatches(member.toString(), faults);
  }

  public Result bind() {
    List<Target> targets = new ArrayList<>(signature.targets());
    if (signature.action() instanceof Action.Implement) {
      targets.sort(Comparator.comparingInt(this::labelPosition));
    }
    boolean labelsAreTaken = mismatches.checkLabels(expr, targets);
    List<Slot> slots = new ArrayList<>();
    for (Target target : targets) {
      // A target may lack its label only because the label is misspelt.
      boolean bindable = labelsAreTaken || !labelsOf(target).isEmpty();
      slots.add(
          bindable ? bind(target, slots.size()) : target.slot(types, Optional.empty(), false));
    }
    TypeMirror type = signature.type();
    List<TypeName> operands = signature.operands().stream().map(ElementNames::typeName).toList();
    return new Result(
        expr, new Binding(ElementNames.typeName(type), signature.action(), slots, operands));
  }

  private int labelPosition(Target target) {
    return labelsOf(target).stream()
        .mapToInt(label -> label.place().start())
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private List<Expr.Labeled> labelsOf(Target target) {
    return labels.stream()
        .filter(label -> target.takesLabel() && label.label().equals(target.name()))
        .toList();
  }

  private Slot bind(Target target, int index) {
    List<Expr.Ref> calls = new ArrayList<>();
    mapCalls(
        target,
        call -> {
          calls.add((Expr.Ref) call);
          return call;
        });
    if (calls.stream().anyMatch(call -> valueTypes.apply(call.name()).isEmpty())) {
      return target.slot(types, Optional.empty(), false);
    }
    if (target.arity() == Arity.OPTIONAL && JavaTypes.isPrimitiveOptional(target.type())) {
      // Where a call gives the optional itself on every path, other calls give it nothing.
      Target whole = new Target(target.kind(), target.name(), target.type(), Arity.ONE);
      Count count = Count.of(bindCalls(whole, index), index, false);
      if (count.none().isEmpty() && count.many().isEmpty()) {
        return bind(whole, index);
      }
    }
    Map<Expr.Ref, String> others = new LinkedHashMap<>();
    calls.stream()
        .filter(call -> yieldOf(call, target).isEmpty())
        .forEach(call -> others.put(call, describe(call)));
    if (target.kind() == Kind.CHILDREN
        || target.kind() == Kind.OPERAND
        || others.size() < calls.size()) {
      expr = bindCalls(target, index);
      Source source = labelsOf(target).isEmpty() ? Source.CALLS : Source.LABELED_CALLS;
      mismatches.checkCount(target, Count.of(expr, index, false), source, others);
      return target.slot(types, Optional.empty(), false);
    }
    TypeMirror element = target.element(types);
    Optional<Conversion> conversion = JavaTypes.conversion(element);
    if (conversion.isEmpty()) {
      Expr region = labelsOf(target).isEmpty() ? expr : labelsOf(target).get(0);
      mismatches.noValue(target, element, region.place(), others);
      return target.slot(types, conversion, false);
    }
    return bindText(target, index, conversion.get());
  }

  private Expr bindCalls(Target target, int index) {
    return mapCalls(
        target,
        call ->
            yieldOf((Expr.Ref) call, target)
                .<Expr>map(yields -> new Expr.Bound(index, yields, call, call.place()))
                .orElse(call));
  }

  private String describe(Expr.Ref call) {
    TypeMirror value = valueTypes.apply(call.name()).orElseThrow();
    return call.name()
        + " gives "
        + (JavaTypes.isVoid(value) ? "nothing" : ElementNames.brief(value));
  }

  private Expr mapCalls(Target target, UnaryOperator<Expr> change) {
    return labelsOf(target).isEmpty()
        ? Regions.mapCalls(expr, false, change)
        : Regions.mapLabeled(expr, target.name(), body -> Regions.mapCalls(body, true, change));
  }

  private Optional<Yield> yieldOf(Expr.Ref call, Target target) {
    TypeMirror value = valueTypes.apply(call.name()).orElseThrow();
    TypeMirror element = target.element(types);
    Arity arity = target.arity();
    if (types.assignable(value, element) || types.widensToBox(value, element)) {
      return Optional.of(Yield.VALUE);
    }
    Arity given = JavaTypes.arity(value);
    return given != Arity.ONE
            && (arity == given || arity == Arity.LIST)
            && types.assignable(types.content(value), element)
        ? Optional.of(Yield.CONTENTS)
        : Optional.empty();
  }

  private Slot bindText(Target target, int index, Conversion conversion) {
    Arity arity = target.arity();
    Slot slot = bindText(target, index, conversion, arity);
    boolean isFlag = conversion == Conversion.MATCHED && arity == Arity.ONE;
    if (isFlag
        && labelsOf(target).isEmpty()
        && !(expr instanceof Expr.Literal)
        && (slot.wholeMatch() || Count.of(expr, index, false).none().isEmpty())) {
      mismatches.alwaysTrue(target, expr.place());
    }
    return slot;
  }

  private Slot bindText(Target target, int index, Conversion conversion, Arity arity) {
    boolean isList = arity == Arity.LIST;
    if (!labelsOf(target).isEmpty()) {
      expr =
          Regions.mapLabeled(
              expr,
              target.name(),
              body -> Regions.bindText(body, index, isList || !Regions.isGroupedList(body)));
    } else if (takesWholeMatch(arity, conversion)) {
      return target.slot(types, Optional.of(conversion), true);
    } else if (labels.isEmpty()) {
      expr = Regions.bindText(expr, index, isList);
    } else {
      Optional<Expr> bound = Regions.bindRest(expr, index, isList);
      if (bound.isEmpty()) {
        mismatches.noStretch(target, expr.place());
        return target.slot(types, Optional.of(conversion), false);
      }
      expr = bound.get();
    }
    if (conversion != Conversion.MATCHED || arity != Arity.ONE) {
      Count count = Count.of(expr, index, conversion == Conversion.STRING);
      mismatches.checkCount(target, count, Source.TEXT, Map.of());
    }
    return target.slot(types, Optional.of(conversion), false);
  }

  /** Of an operator, only the place includes the operands; its text is that of its expression. */
  private boolean takesWholeMatch(Arity arity, Conversion conversion) {
    return arity == Arity.ONE
        && (conversion == Conversion.SPAN
            || (labels.isEmpty() && !member.isOperator() && !Regions.yieldsInParts(expr, false)));
  }
}
