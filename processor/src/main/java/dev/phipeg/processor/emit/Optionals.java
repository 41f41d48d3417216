package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.model.Slot;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Writes what works on an {@code Optional} and on its three kinds for primitives alike. */
final class Optionals {
  private static final Map<TypeName, String> GETTERS =
      Map.of(
          ClassName.get(OptionalInt.class),
          "getAsInt",
          ClassName.get(OptionalLong.class),
          "getAsLong",
          ClassName.get(OptionalDouble.class),
          "getAsDouble");

  private Optionals() {}

  static boolean isOptional(TypeName type) {
    return GETTERS.containsKey(type)
        || (type instanceof ParameterizedTypeName generic
            && generic.rawType().equals(ClassName.get(Optional.class)));
  }

  /** The contents of a present value, as an element of a slot. */
  static String contents(String value, TypeName type, Slot slot) {
    String cast = slot.element().isBoxedPrimitive() ? "(" + slot.element().unbox() + ") " : "";
    return GETTERS.containsKey(type)
        ? cast + value + "." + GETTERS.get(type) + "()"
        : value + ".get()";
  }

  static CodeBlock empty(Slot slot) {
    return CodeBlock.of("$Lempty()", factory(slot));
  }

  static CodeBlock of(Slot slot, CodeBlock element) {
    return CodeBlock.of("$Lof($L)", factory(slot), element);
  }

  static CodeBlock ofNullable(Slot slot, String variable) {
    return GETTERS.containsKey(slot.type())
        ? CodeBlock.of(
            "$L == null ? $L : $L", variable, empty(slot), of(slot, CodeBlock.of("$L", variable)))
        : CodeBlock.of("$LofNullable($L)", factory(slot), variable);
  }

  private static CodeBlock factory(Slot slot) {
    return GETTERS.containsKey(slot.type())
        ? CodeBlock.of("$T.", slot.type())
        : CodeBlock.of("$T.<$T>", Optional.class, slot.element());
  }
}
