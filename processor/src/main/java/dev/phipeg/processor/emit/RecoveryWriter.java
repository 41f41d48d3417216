package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * Writes what stands around the replay of a rule that recovery can give up, and the values of its
 * recoveries.
 */
final class RecoveryWriter {
  private final Context context;
  private final Production production;
  private final boolean builds;
  private final TypeName type;

  RecoveryWriter(Context context, Production production, boolean builds) {
    this.context = context;
    this.production = production;
    this.builds = builds;
    this.type = builds ? context.valueType(production.name()) : TypeName.VOID;
  }

  /** The method of the first name gives a call to that of the second, unless it is given up. */
  List<MethodSpec> write(String name, String intact) {
    MethodSpec.Builder outer = BodyWriter.method(name, type);
    String recoveries = context.names.of("standInFor", production.name(), "");
    if (!type.equals(TypeName.VOID)) {
      outer.addStatement(
          "return this.<$T>recovering(p, this::$L, this::$L)", type.box(), intact, recoveries);
    } else {
      outer
          .addStatement(
              "recovering(p, from -> end = $L(from), $L)",
              intact,
              builds ? "this::" + recoveries : "recovery -> null")
          .addStatement("return end");
    }
    return builds ? List.of(outer.build(), recoveries(recoveries)) : List.of(outer.build());
  }

  private MethodSpec recoveries(String name) {
    boolean valued = !type.equals(TypeName.VOID);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .returns(valued ? type : ClassName.OBJECT)
            .addParameter(TypeName.INT, "recovery");
    List<Recovery> all = production.rule().orElseThrow().recoveries();
    for (int i = 0; i < all.size(); i++) {
      Recovery recovery = all.get(i);
      JavaText.comment(recovery.name() + " = " + recovery.expr().place().site().text())
          .forEach(line -> method.addCode("// $L\n", line));
      Binding binding = context.binding(recovery.name());
      List<Actions.Argument> arguments =
          binding.slots().stream()
              .map(
                  slot ->
                      Actions.Argument.of(
                          slot,
                          slot.wholeMatch()
                              ? Conversions.whole(slot, "at", "end")
                              : CodeBlock.of("null")))
              .toList();
      CodeBlock value = Actions.expression(context, binding, arguments, "at", "end");
      String condition =
          i + 1 < all.size() || (!valued && i > 0) ? "if (recovery == " + i + ") " : "";
      if (valued || !(binding.action() instanceof Action.None)) {
        method.addCode("$L$L$L;\n", condition, valued ? "return " : "", value);
      }
    }
    return method.addCode(valued ? "" : "return null;\n").build();
  }
}
