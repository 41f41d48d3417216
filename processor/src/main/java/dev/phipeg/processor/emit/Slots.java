package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;

/** The variables that hold what a production has bound so far. */
final class Slots {
  private record Variable(TypeName type, String name, String initial) {}

  private final Binding binding;
  private final List<String> names = new ArrayList<>();
  private final List<String> starts = new ArrayList<>();
  private final List<String> ends = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final String prefix;

  /** Whether the one slot is a node's children, which the runtime holds in a form of its own. */
  private final boolean children;

  /** In a frame, they are fields of an object that the parts of a large production share. */
  Slots(Binding binding, boolean inFrame, boolean forOperator, Block scope) {
    this.binding = binding;
    this.children = binding.action() instanceof Action.Tree && !forOperator;
    this.prefix = inFrame ? "frame." : "";
    for (Slot slot : binding.slots()) {
      String wanted =
          binding.action() instanceof Action.Tree ? "nodes" : MemberNames.lowerFirst(slot.name());
      String name = scope.name(CharTests.isVariable(wanted) ? wanted + "Value" : wanted);
      names.add(prefix + name);
      boolean text = slot.conversion().isPresent() && !slot.wholeMatch() && !isFlag(slot);
      if (!slot.wholeMatch() && (!text || slot.arity() == Slot.Arity.LIST)) {
        TypeName type =
            children
                ? ClassName.OBJECT
                : slot.arity() == Slot.Arity.LIST
                    ? ParameterizedTypeName.get(ClassName.get(List.class), slot.element())
                    : slot.element();
        variables.add(new Variable(type, name, isFlag(slot) ? "false" : Conversions.zero(type)));
      }
      starts.add(text ? position(scope.name(name + "Start"), absent(slot)) : "");
      ends.add(
          text && slot.arity() != Slot.Arity.LIST ? position(scope.name(name + "End"), "0") : "");
    }
  }

  private String position(String name, String initial) {
    variables.add(new Variable(TypeName.INT, name, initial));
    return prefix + name;
  }

  private static boolean isFlag(Slot slot) {
    return slot.arity() == Slot.Arity.ONE
        && slot.conversion().equals(Optional.of(Slot.Conversion.MATCHED));
  }

  /** A plain string that is not matched is the empty text at the start. */
  private static String absent(Slot slot) {
    return slot.arity() == Slot.Arity.OPTIONAL ? "-1" : "0";
  }

  /**
   * Declares those that a block mentions: in its first line if that sets one, or else before it.
   */
  List<CodeBlock> declare(Predicate<String> mentioned, Block out) {
    List<CodeBlock> before = new ArrayList<>();
    for (Variable variable : variables) {
      if (mentioned.test(variable.name())
          && !out.declareIfFirst(variable.type(), variable.name(), variable.initial())) {
        before.add(
            CodeBlock.of("$T $L = $L;", variable.type(), variable.name(), variable.initial()));
      }
    }
    return before;
  }

  TypeSpec frame(String name) {
    TypeSpec.Builder frame =
        TypeSpec.classBuilder(name).addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
    variables.forEach(
        each ->
            frame.addField(
                FieldSpec.builder(each.type(), each.name())
                    .initializer("$L", each.initial())
                    .build()));
    return frame.build();
  }

  void beginText(int index, Block out) {
    if (!starts.get(index).isEmpty()) {
      out.line("$L = p;", starts.get(index));
    }
  }

  void endText(int index, boolean trimmed, Block out) {
    Slot slot = binding.slots().get(index);
    String end = trimmed ? "trim(" + starts.get(index) + ", p)" : "p";
    if (isFlag(slot)) {
      out.line("$L = true;", names.get(index));
    } else if (slot.arity() == Slot.Arity.LIST) {
      out.line(
          "$1L = $3L($1L, $2L);",
          names.get(index),
          Conversions.element(slot, starts.get(index), end),
          adder());
    } else {
      out.line("$L = $L;", ends.get(index), end);
    }
  }

  /** The variable to which a call's result can go at once, even if the call fails. */
  Optional<String> direct(Term.Capture capture, TypeName type) {
    Slot slot = binding.slots().get(capture.slot());
    boolean safe =
        capture.yields() == Yield.VALUE
            && slot.arity() != Slot.Arity.LIST
            && slot.element().isPrimitive() == type.isPrimitive()
            && !widens(slot, type);
    return safe ? Optional.of(names.get(capture.slot())) : Optional.empty();
  }

  /** Java does not widen a number and box it in one step. */
  private static boolean widens(Slot slot, TypeName type) {
    return slot.element().isBoxedPrimitive()
        && !slot.element().equals(type.box())
        && (type.isPrimitive() || type.isBoxedPrimitive());
  }

  /** Whether a call's result can be added to a list at once, which a failure leaves as it is. */
  boolean gathers(Term.Capture capture, TypeName type) {
    Slot slot = binding.slots().get(capture.slot());
    return slot.arity() == Slot.Arity.LIST
        && (capture.yields() == Yield.VALUE ? !widens(slot, type) : !Optionals.isOptional(type));
  }

  /** A list is unshared if no action has seen it. */
  void gather(Term.Capture capture, String call, boolean unshared, Block out) {
    String one = children ? "child" : "take";
    String adder = capture.yields() == Yield.VALUE ? one : listAdder(unshared);
    out.line("$1L = $2L($1L, $3L);", names.get(capture.slot()), adder, call);
  }

  private String adder() {
    return children ? "child" : "add";
  }

  private String listAdder(boolean unshared) {
    return children ? "children" : unshared ? "adopt" : "addAll";
  }

  void take(Term.Capture capture, String value, TypeName type, Block out) {
    String name = names.get(capture.slot());
    boolean list = binding.slots().get(capture.slot()).arity() == Slot.Arity.LIST;
    Slot slot = binding.slots().get(capture.slot());
    if (capture.yields() == Yield.VALUE) {
      String cast = widens(slot, type) ? "(" + slot.element().unbox() + ") " : "";
      out.line(list ? "$1L = " + adder() + "($1L, $2L);" : "$1L = $2L;", name, cast + value);
    } else if (Optionals.isOptional(type)) {
      out.line(
          list
              ? "if ($2L.isPresent()) $1L = " + adder() + "($1L, $3L);"
              : "if ($2L.isPresent()) $1L = $3L;",
          name,
          value,
          Optionals.contents(value, type, slot));
    } else {
      out.line("$1L = $3L($1L, $2L);", name, value, listAdder(false));
    }
  }

  /** Writes what it takes to go back later, and gives the statement that does. */
  Optional<String> save(int index, Block out) {
    Slot slot = binding.slots().get(index);
    String name = names.get(index);
    if (slot.arity() == Slot.Arity.LIST || isFlag(slot)) {
      String saved = out.name(name.substring(prefix.length()) + "Before");
      if (children) {
        out.line("int $L = count($L);", saved, name);
        return Optional.of(name + " = first(" + name + ", " + saved + ");");
      }
      out.line(isFlag(slot) ? "boolean $L = $L;" : "int $L = size($L);", saved, name);
      return Optional.of(
          isFlag(slot) ? name + " = " + saved + ";" : "cut(" + name + ", " + saved + ");");
    } else if (slot.conversion().isPresent()) {
      // It takes at most one match on any path, so it had none before.
      return Optional.of(starts.get(index) + " = " + ends.get(index) + " = " + absent(slot) + ";");
    }
    return slot.arity() == Slot.Arity.OPTIONAL ? Optional.of(name + " = null;") : Optional.empty();
  }

  /** The value of a slot when the match, between two positions, is complete. */
  CodeBlock value(int index, String start, String end) {
    Slot slot = binding.slots().get(index);
    String name = names.get(index);
    if (slot.wholeMatch()) {
      return Conversions.whole(slot, start, end);
    } else if (slot.arity() == Slot.Arity.LIST) {
      return CodeBlock.of(binding.action() instanceof Action.Tree ? "$L" : "list($L)", name);
    } else if (slot.conversion().isEmpty() || isFlag(slot)) {
      return slot.arity() == Slot.Arity.ONE
          ? CodeBlock.of("$L", name)
          : Optionals.ofNullable(slot, name);
    }
    CodeBlock element = Conversions.element(slot, starts.get(index), ends.get(index));
    return slot.arity() == Slot.Arity.ONE
        ? Conversions.boxed(slot, element)
        : CodeBlock.of(
            "$L < 0 ? $L : $L",
            starts.get(index),
            Optionals.empty(slot),
            Optionals.of(slot, element));
  }
}
