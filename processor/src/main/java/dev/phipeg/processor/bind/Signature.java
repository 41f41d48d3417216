package dev.phipeg.processor.bind;

import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.JavaTypes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;

/**
 * What a sound declaration says about its value, before it is held against its expression.
 *
 * @param type the type of the value, or {@code void}
 * @param targets what the action takes, at first with an operator's operands
 * @param operands the types of those operands, once they are taken out of the targets
 */
public record Signature(
    TypeMirror type, Action action, List<Target> targets, List<TypeMirror> operands) {
  Signature(TypeMirror type, Action action, List<Target> targets) {
    this(type, action, targets, List.of());
  }

  /** Something that takes values. With {@link Slot.Arity#ONE}, each is of its whole type. */
  record Target(Kind kind, String name, TypeMirror type, Slot.Arity arity) {
    Target(Kind kind, String name, TypeMirror type) {
      this(kind, name, type, JavaTypes.arity(type));
    }

    TypeMirror element(JavaTypes types) {
      return arity == Slot.Arity.ONE ? type : types.element(type);
    }

    @Override
    public String toString() {
      return kind.noun + (takesLabel() ? " " + name : "");
    }

    Slot slot(JavaTypes types, Optional<Slot.Conversion> conversion, boolean wholeMatch) {
      return new Slot(
          name,
          ElementNames.typeName(type),
          ElementNames.typeName(element(types)),
          arity,
          conversion,
          wholeMatch);
    }

    boolean takesLabel() {
      return kind == Kind.PARAMETER || kind == Kind.COMPONENT || kind == Kind.ACCESSOR;
    }
  }

  /** What a target is in Java. */
  enum Kind {
    PARAMETER("parameter"),
    COMPONENT("component"),
    ACCESSOR("accessor"),
    RESULT("the value"),
    /** The node that a rule of type {@code List<Node>} gives to its operators. */
    OPERAND("the operand"),
    /** The nodes that a rule gathers, of which there may be none. */
    CHILDREN("the children");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    String noun() {
      return noun;
    }
  }

  /** Keeps a range of the targets, and makes operands of the others. */
  Signature keeping(int from, int to) {
    List<TypeMirror> outer =
        Stream.concat(targets.stream().limit(from), targets.stream().skip(to))
            .map(Target::type)
            .toList();
    return new Signature(type, action, targets.subList(from, to), outer);
  }
}
