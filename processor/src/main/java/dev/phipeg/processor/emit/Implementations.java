package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Slot;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Writes the records that implement interfaces of accessors. */
final class Implementations {
  private Implementations() {}

  /** Adds the record to the parser, and gives its name. */
  static String of(Context context, Action.Implement action, List<Slot> slots) {
    String name = context.names.of("Parsed", action.type().canonicalName(), "");
    MethodSpec.Builder components = MethodSpec.constructorBuilder();
    slots.forEach(slot -> components.addParameter(slot.type(), slot.name()));
    // Its components hide packages, and the member types of its interface hide imports.
    boolean hidesJava = slots.stream().anyMatch(slot -> slot.name().equals("java"));
    CodeBlock objects =
        hidesJava ? CodeBlock.of("$T", Objects.class) : CodeBlock.of("java.util.Objects");
    CodeBlock.Builder equal =
        CodeBlock.builder()
            .add(
                "other instanceof $T parsed && parsed.isParsedAs($T.class)",
                RuntimeTypes.PARSED,
                action.type());
    for (Slot slot : slots) {
      equal.add(
          " && $1L.equals(this.$2L, (($3T) other).$2L())", objects, slot.name(), action.type());
    }
    TypeSpec.Builder record =
        TypeSpec.recordBuilder(name)
            .addModifiers(Modifier.PRIVATE)
            .addSuperinterface(action.type())
            .addSuperinterface(RuntimeTypes.PARSED)
            .recordConstructor(components.build())
            .addMethods(action.others())
            .addMethod(
                method("isParsedAs", TypeName.BOOLEAN)
                    .addParameter(
                        ParameterizedTypeName.get(
                            inFull(Class.class), WildcardTypeName.subtypeOf(Object.class)),
                        "rule")
                    .addCode("return rule == $T.class;\n", action.type())
                    .build())
            .addMethod(
                method("equals", TypeName.BOOLEAN)
                    .addParameter(inFull(Object.class), "other")
                    .addCode("return $L;\n", equal.build())
                    .build())
            .addMethod(
                method("hashCode", TypeName.INT)
                    .addCode(
                        "return $L.hash(new java.lang.Object[] {$L});\n",
                        objects,
                        slots.stream().map(Slot::name).collect(Collectors.joining(", ")))
                    .build())
            .addMethod(
                method("toString", inFull(String.class))
                    .addCode("return $L;\n", shown(action.type(), slots))
                    .build());
    context.nestedTypes.put(name, record.build());
    return name;
  }

  private static String shown(ClassName type, List<Slot> slots) {
    StringBuilder shown = new StringBuilder();
    for (Slot slot : slots) {
      String before = shown.isEmpty() ? type.simpleName() + "[" : ", ";
      shown.append(JavaText.string(before + slot.name() + "=") + " + " + slot.name() + " + ");
    }
    return shown + JavaText.string(slots.isEmpty() ? type.simpleName() + "[]" : "]");
  }

  private static MethodSpec.Builder method(String name, TypeName returned) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC).returns(returned);
  }

  /** A name that JavaPoet does not shorten. */
  private static ClassName inFull(Class<?> type) {
    return ClassName.get("", type.getName());
  }
}
