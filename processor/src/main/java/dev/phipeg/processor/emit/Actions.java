package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import java.util.List;

/** Writes what makes a value from its arguments. */
final class Actions {
  /**
   * An expression that has exactly the declared type of its parameter, so that no overload is more
   * specific than the annotated member.
   */
  record Argument(TypeName type, CodeBlock code) {
    /**
     * The value of a slot has its type already, but for a wildcard in that of a list or an
     * optional.
     */
    static Argument of(Slot slot, CodeBlock value) {
      boolean wildcard =
          slot.arity() != Slot.Arity.ONE
              && slot.type() instanceof ParameterizedTypeName generic
              && generic.typeArguments().get(0) instanceof WildcardTypeName;
      return new Argument(
          slot.type(), wildcard ? CodeBlock.of("($T) ($L)", slot.type(), value) : value);
    }

    static CodeBlock list(List<Argument> arguments) {
      return arguments.stream().map(Argument::code).collect(CodeBlock.joining(", "));
    }
  }

  private Actions() {}

  static boolean mayThrow(Action action) {
    return action instanceof Action.Invoke || action instanceof Action.Construct;
  }

  /** For a tree, the one argument is the list of children, which may be null. */
  static CodeBlock expression(
      Context context, Binding binding, List<Argument> arguments, String start, String end) {
    Action action = binding.action();
    CodeBlock list = Argument.list(arguments);
    if (action instanceof Action.Invoke invoke) {
      return context.statics.call(
          invoke, binding.type(), arguments.stream().map(Argument::type).toList(), list);
    } else if (action instanceof Action.Construct construct) {
      return CodeBlock.of("new $T($L)", construct.type(), list);
    } else if (action instanceof Action.Implement implement) {
      return CodeBlock.of(
          "new $L($L)", Implementations.of(context, implement, binding.slots()), list);
    } else if (action instanceof Action.Constant constant) {
      return context.statics.constant(constant);
    } else if (action instanceof Action.Tree tree) {
      return CodeBlock.of("node($L, $L, $L, $L)", JavaText.string(tree.rule()), start, end, list);
    }
    return list;
  }
}
