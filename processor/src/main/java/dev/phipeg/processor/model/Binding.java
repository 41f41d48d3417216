package dev.phipeg.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.List;

/**
 * How a rule or an operator makes its value.
 *
 * @param type the type of the value, without annotations, or {@code void}
 * @param slots the arguments of the action, in its order, but for an operator's operands
 * @param operands the declared types of those operands, from left to right, if the action takes
 *     them
 */
public record Binding(TypeName type, Action action, List<Slot> slots, List<TypeName> operands) {
  /** That of a rule without a value. */
  public static final Binding NONE = new Binding(TypeName.VOID, new Action.None(), List.of());

  public Binding {
    slots = List.copyOf(slots);
    operands = List.copyOf(operands);
  }

  public Binding(TypeName type, Action action, List<Slot> slots) {
    this(type, action, slots, List.of());
  }
}
