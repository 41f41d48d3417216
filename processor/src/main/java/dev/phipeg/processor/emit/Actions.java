package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes what makes a value from its arguments. */
final class Actions {
  private Actions() {}

  static boolean mayThrow(Action action) {
    return action instanceof Action.Invoke || action instanceof Action.Construct;
  }

  /** For a tree, the one argument is the list of children, which may be null. */
  static CodeBlock expression(
      Context context, Binding binding, List<CodeBlock> arguments, String start, String end) {
    Action action = binding.action();
    CodeBlock list = CodeBlock.join(arguments, ", ");
    if (action instanceof Action.Invoke invoke) {
      return CodeBlock.of("$T.$L($L)", invoke.owner(), invoke.method(), list);
    } else if (action instanceof Action.Construct construct) {
      return CodeBlock.of("new $T($L)", construct.type(), list);
    } else if (action instanceof Action.Implement implement) {
      return CodeBlock.of("new $L($L)", implementation(context, implement, binding.slots()), list);
    } else if (action instanceof Action.Constant constant) {
      return CodeBlock.of("$T.$L", constant.type(), constant.name());
    } else if (action instanceof Action.Tree tree) {
      return CodeBlock.of("node($L, $L, $L, $L)", JavaText.string(tree.rule()), start, end, list);
    }
    return list;
  }

  private static String implementation(Context context, Action.Implement action, List<Slot> slots) {
    String name = context.names.of("Parsed", action.type().canonicalName(), "");
    MethodSpec.Builder components = MethodSpec.constructorBuilder();
    StringBuilder shown = new StringBuilder();
    for (Slot slot : slots) {
      components.addParameter(slot.type(), slot.name());
      String before = shown.isEmpty() ? action.type().simpleName() + "[" : ", ";
      shown
          .append(JavaText.string(before + slot.name() + "="))
          .append(" + ")
          .append(slot.name())
          .append(" + ");
    }
    MethodSpec toString =
        MethodSpec.methodBuilder("toString")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(String.class)
            .addStatement(
                "return $L$L",
                shown,
                JavaText.string(shown.isEmpty() ? action.type().simpleName() + "[]" : "]"))
            .build();
    context.nestedTypes.put(
        name,
        TypeSpec.recordBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .addSuperinterface(action.type())
            .recordConstructor(components.build())
            .addMethods(action.others())
            .addMethod(toString)
            .build());
    return name;
  }
}
