package dev.phipeg.processor.emit;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * The fields in which a rule keeps its last node, for a call at the same place after an attempt has
 * been given up. Other values are not kept, since an action of that attempt may have changed them.
 */
record LastNode(String node, String start, String end) {
  static Optional<LastNode> of(Context context, String name) {
    boolean keeps =
        context.program.isRetried(name)
            && context.valueType(name).equals(RuntimeTypes.NODE)
            && !context.program.isList(name)
            && !context.movesGap(context.production(name).body());
    return keeps
        ? Optional.of(
            new LastNode(
                context.names.of("last", name, ""),
                context.names.of("last", name, "Start"),
                context.names.of("last", name, "End")))
        : Optional.empty();
  }

  List<FieldSpec> fields() {
    return List.of(
        FieldSpec.builder(RuntimeTypes.NODE, node, Modifier.PRIVATE).build(),
        FieldSpec.builder(TypeName.INT, start, Modifier.PRIVATE).build(),
        FieldSpec.builder(TypeName.INT, end, Modifier.PRIVATE).build());
  }

  /** The method that stands before the one that builds. */
  MethodSpec method(String name, String builder) {
    return BodyWriter.method(name, RuntimeTypes.NODE)
        .addCode("// An attempt that was given up may have built it already.\n")
        .beginControlFlow("if (p != $L)", start)
        .addStatement("$L = $L(p)", node, builder)
        .addStatement("$L = p", start)
        .addStatement("$L = end", end)
        .endControlFlow()
        .addStatement("end = $L", end)
        .addStatement("return $L", node)
        .build();
  }
}
