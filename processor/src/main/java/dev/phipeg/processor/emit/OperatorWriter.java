package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.emit.Actions.Argument;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Writes the methods that give an operator with its operands a value. */
final class OperatorWriter {
  /** Keeps one {@code switch} well within the size that HotSpot compiles. */
  private static final int CASES_PER_METHOD = 80;

  private final Context context;
  private final Map<String, CodeBlock> cases = new TreeMap<>();
  private final Map<String, MethodSpec> methods = new TreeMap<>();

  OperatorWriter(Context context) {
    this.context = context;
  }

  void add(Production chain) {
    TypeName type = context.binding(chain.binding()).type();
    for (Operator operator : Context.operators(chain)) {
      if (context.binding(operator.name()).action() instanceof Action.Tree tree) {
        cases.put(operator.name(), node(operator, tree, type));
        continue;
      }
      String name = context.names.of("apply", operator.name(), "");
      methods.put(name, method(name, operator, type));
      String call =
          name
              + "("
              + methods.get(name).parameters().stream()
                  .map(
                      each ->
                          each.type().equals(TypeName.INT) && each.name().startsWith("s")
                              ? each.name()
                              : "cast(" + each.name() + ")")
                  .collect(Collectors.joining(", "))
              + ")";
      cases.put(operator.name(), CodeBlock.of("$L", call));
    }
  }

  /** Operators of the same form get the same code, and so share a case. */
  private CodeBlock node(Operator operator, Action.Tree tree, TypeName type) {
    CodeBlock children =
        hasLeft(operator, type)
            ? CodeBlock.of("add(null, ($T) left)", RuntimeTypes.NODE)
            : CodeBlock.of("null");
    if (hasArguments(operator)) {
      children =
          CodeBlock.of(
              "addAll($L, $T.<$T<$T>>cast(arguments))",
              children,
              RuntimeTypes.PARSER,
              List.class,
              RuntimeTypes.NODE);
    }
    if (hasRight(operator, type)) {
      children = CodeBlock.of("add($L, ($T) right)", children, RuntimeTypes.NODE);
    }
    String rule = tree.rule().equals(operator.name()) ? "operator" : JavaText.string(tree.rule());
    return CodeBlock.of("node($L, start, stop, $L)", rule, children);
  }

  private static boolean hasLeft(Operator operator, TypeName type) {
    return !type.equals(TypeName.VOID) && operator.fixity() != Operator.Fixity.PREFIX;
  }

  private static boolean hasRight(Operator operator, TypeName type) {
    return !type.equals(TypeName.VOID) && operator.fixity() != Operator.Fixity.POSTFIX;
  }

  private boolean hasArguments(Operator operator) {
    return context.plan.core().productions().stream()
        .anyMatch(
            each ->
                each.role() == Production.Role.OPERATOR && each.binding().equals(operator.name()));
  }

  private MethodSpec method(String name, Operator operator, TypeName type) {
    Binding binding = context.binding(operator.name());
    boolean valued = !type.equals(TypeName.VOID);
    boolean hasLeft = hasLeft(operator, type);
    boolean hasRight = hasRight(operator, type);
    boolean hasArguments = hasArguments(operator);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .returns(valued ? type : ClassName.OBJECT);
    JavaText.comment(operator.name() + " = " + operator.expr().place().site().text())
        .forEach(line -> method.addCode("// $L\n", line));
    if (hasLeft) {
      method.addParameter(type, "left");
    }
    if (hasArguments) {
      method.addParameter(ClassName.OBJECT, "arguments");
    }
    if (hasRight) {
      method.addParameter(type, "right");
    }
    if (Context.usesWholeMatch(binding)) {
      method.addParameter(TypeName.INT, "start").addParameter(TypeName.INT, "stop");
    }
    List<Argument> arguments = new ArrayList<>();
    arguments.addAll(hasLeft ? List.of(operand("left", type, binding, 0)) : List.of());
    arguments.addAll(ownArguments(binding, hasArguments));
    arguments.addAll(
        hasRight ? List.of(operand("right", type, binding, hasLeft ? 1 : 0)) : List.of());
    CodeBlock value = Actions.expression(context, binding, arguments, "start", "stop");
    if (!valued && !(binding.action() instanceof Action.None)) {
      method.addCode("$L;\n", value);
    }
    return method.addCode("return $L;\n", valued ? value : "null").build();
  }

  private static Argument operand(String name, TypeName type, Binding binding, int index) {
    TypeName declared = index < binding.operands().size() ? binding.operands().get(index) : type;
    return new Argument(
        declared,
        declared.equals(type) ? CodeBlock.of("$L", name) : CodeBlock.of("($T) $L", declared, name));
  }

  /** What the operator's own expression has bound comes as one value, or as an array of several. */
  private static List<Argument> ownArguments(Binding binding, boolean hasArguments) {
    boolean single = binding.slots().stream().filter(slot -> !slot.wholeMatch()).count() == 1;
    List<Argument> arguments = new ArrayList<>();
    int index = 0;
    for (Slot slot : binding.slots()) {
      if (slot.wholeMatch()) {
        arguments.add(Argument.of(slot, Conversions.whole(slot, "start", "stop")));
      } else if (hasArguments) {
        String value = single ? "arguments" : "((Object[]) arguments)[" + index++ + "]";
        arguments.add(
            new Argument(
                slot.type(),
                slot.type() instanceof ClassName || slot.type().isPrimitive()
                    ? CodeBlock.of("($T) $L", slot.type(), value)
                    : CodeBlock.of("$T.<$T>cast($L)", RuntimeTypes.PARSER, slot.type(), value)));
      } else {
        arguments.add(Argument.of(slot, absent(slot)));
      }
    }
    return arguments;
  }

  private static CodeBlock absent(Slot slot) {
    return switch (slot.arity()) {
      case LIST -> CodeBlock.of("$T.<$T>of()", List.class, slot.element());
      case OPTIONAL -> Optionals.empty(slot);
      case ONE ->
          CodeBlock.of(
              "($T) $L",
              slot.type(),
              slot.conversion().equals(Optional.of(Slot.Conversion.STRING))
                  ? "\"\""
                  : slot.type().box().equals(TypeName.BOOLEAN.box())
                      ? "false"
                      : Conversions.zero(slot.type()));
    };
  }

  List<MethodSpec> write() {
    List<MethodSpec> all = new ArrayList<>();
    List<String> operators = List.copyOf(cases.keySet());
    for (int first = 0; first < operators.size(); first += CASES_PER_METHOD) {
      int next = Math.min(operators.size(), first + CASES_PER_METHOD);
      MethodSpec.Builder method =
          first == 0
              ? MethodSpec.methodBuilder("apply")
                  .addAnnotation(Override.class)
                  .addModifiers(Modifier.PROTECTED)
              : MethodSpec.methodBuilder("apply" + first).addModifiers(Modifier.PRIVATE);
      method.returns(ClassName.OBJECT).addParameter(String.class, "operator");
      List.of("left", "arguments", "right")
          .forEach(name -> method.addParameter(ClassName.OBJECT, name));
      method
          .addParameter(TypeName.INT, "start")
          .addParameter(TypeName.INT, "stop")
          .addCode("return switch (operator) {\n$>");
      Map<CodeBlock, StringJoiner> labels = new LinkedHashMap<>();
      for (String operator : operators.subList(first, next)) {
        labels
            .computeIfAbsent(cases.get(operator), key -> new StringJoiner(", "))
            .add(JavaText.string(operator));
      }
      labels.forEach((value, names) -> method.addCode("case $L -> $L;\n", names, value));
      String otherwise = next < operators.size() ? "apply" + next : "super.apply";
      all.add(
          method
              .addCode(
                  "default -> $L(operator, left, arguments, right, start, stop);\n$<};\n",
                  otherwise)
              .build());
    }
    all.addAll(methods.values());
    return all;
  }
}
