package dev.phipeg.processor.bind;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.type.TypeMirror;

/** Binds a recovery, all of whose parameters take the text that is given up, or its error. */
public final class Recoveries {
  private final JavaTypes types;
  private final Faults faults;

  public Recoveries(JavaTypes types, Faults faults) {
    this.types = types;
    this.faults = faults;
  }

  /** Gives nothing if the recovery does not fit a rule whose value has the given type. */
  public Optional<Binding> bind(
      Member recovery, Signature signature, Member rule, TypeMirror type) {
    boolean isAbstract =
        signature.targets().stream().anyMatch(target -> target.kind() == Signature.Kind.CHILDREN);
    if (isAbstract && types.isListOfNodes(type)) {
      // A rule that passes nodes up gets one leaf, named after the recovery.
      Slot leaf =
          new Signature.Target(Signature.Kind.RESULT, recovery.name(), type)
              .slot(types, Optional.of(Slot.Conversion.LEAF), true);
      return Optional.of(
          new Binding(ElementNames.typeName(type), new Action.Pass(), List.of(leaf)));
    } else if (isAbstract && JavaTypes.isNode(type)) {
      // This covers a rule that is declared as a list, and gives one node because of its operators.
      Slot children = signature.targets().get(0).slot(types, Optional.empty(), false);
      return Optional.of(
          new Binding(
              ElementNames.typeName(type), new Action.Tree(recovery.name()), List.of(children)));
    } else if (JavaTypes.isVoid(type)
        ? !JavaTypes.isVoid(signature.type())
        : !types.assignable(signature.type(), type)) {
      return misfit(
          recovery,
          "gives %s, but %s gives %s"
              .formatted(ElementNames.brief(signature.type()), rule, ElementNames.brief(type)),
          JavaTypes.isVoid(type)
              ? "Give the rule a type, or make the recovery an abstract void method."
              : "Make its value assignable to " + ElementNames.brief(type) + ".");
    }
    List<Slot> slots = new ArrayList<>();
    for (Signature.Target target : signature.targets()) {
      Optional<Slot.Conversion> conversion = JavaTypes.givenUp(target.type());
      if (conversion.isEmpty()) {
        return misfit(
            recovery,
            "has the %s of type %s".formatted(target, ElementNames.brief(target.type())),
            "Take a Span or a String, for the text that is given up, or a ParseException.");
      }
      slots.add(target.slot(types, conversion, true));
    }
    return Optional.of(
        new Binding(ElementNames.typeName(signature.type()), signature.action(), slots));
  }

  private Optional<Binding> misfit(Member recovery, String fault, String remedy) {
    faults.add(Message.of(Code.BINDING, recovery.anchor(), recovery + " " + fault, remedy));
    return Optional.empty();
  }
}
