package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.model.Slot;
import java.util.List;

/** Writes the conversion of matched text. */
final class Conversions {
  private Conversions() {}

  static boolean mayThrow(Slot.Conversion conversion) {
    return switch (conversion) {
      case CHAR, INT, LONG, DOUBLE, BIG_INTEGER, BIG_DECIMAL -> true;
      case STRING, MATCHED, SPAN, LEAF, ERROR -> false;
    };
  }

  /** An element of a slot, from the text between two positions. */
  static CodeBlock element(Slot slot, String start, String end) {
    String range = "(" + start + ", " + end + ")";
    return switch (slot.conversion().orElseThrow()) {
      case STRING -> CodeBlock.of("string$L", range);
      case CHAR -> CodeBlock.of("toChar$L", range);
      case INT -> CodeBlock.of("toInt$L", range);
      case LONG -> CodeBlock.of("toLong$L", range);
      case DOUBLE -> CodeBlock.of("toDouble$L", range);
      case BIG_INTEGER -> CodeBlock.of("toBigInteger$L", range);
      case BIG_DECIMAL -> CodeBlock.of("toBigDecimal$L", range);
      case MATCHED -> CodeBlock.of("true");
      case ERROR -> CodeBlock.of("error()");
      case SPAN -> CodeBlock.of("span$L", range);
      case LEAF -> CodeBlock.of("node($L, $L, $L, null)", JavaText.string(slot.name()), start, end);
    };
  }

  /** The value of a slot that takes the whole match. */
  static CodeBlock whole(Slot slot, String start, String end) {
    CodeBlock element = element(slot, start, end);
    return switch (slot.arity()) {
      case ONE -> boxed(slot, element);
      case OPTIONAL -> Optionals.of(slot, element);
      case LIST -> CodeBlock.of("$T.<$T>of($L)", List.class, slot.element(), element);
    };
  }

  /** A conversion gives a primitive, for which javac would prefer an overload that takes one. */
  static CodeBlock boxed(Slot slot, CodeBlock element) {
    return slot.type().isBoxedPrimitive() ? CodeBlock.of("($T) $L", slot.type(), element) : element;
  }

  /** What a variable of a type holds before it is set. */
  static String zero(TypeName type) {
    return type.equals(TypeName.BOOLEAN) ? "false" : type.isPrimitive() ? "0" : "null";
  }
}
