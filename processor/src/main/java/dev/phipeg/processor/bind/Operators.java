package dev.phipeg.processor.bind;

import dev.phipeg.processor.bind.Signature.Target;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Operator.Fixity;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.type.TypeMirror;

/** Checks operators against the rule that they are added to, and against each other. */
public final class Operators {
  private final JavaTypes types;
  private final Faults faults;

  public Operators(JavaTypes types, Faults faults) {
    this.types = types;
    this.faults = faults;
  }

  public int level(Member operator) {
    return faults.integer(operator.element(), operator.mark().orElseThrow(), "level").orElse(0);
  }

  public Fixity fixity(Member operator) {
    if (!operator.is(Mark.INFIX)) {
      return operator.is(Mark.PREFIX) ? Fixity.PREFIX : Fixity.POSTFIX;
    }
    return switch (assoc(operator)) {
      case "RIGHT" -> Fixity.INFIX_RIGHT;
      case "NONE" -> Fixity.INFIX_NONE;
      default -> Fixity.INFIX_LEFT;
    };
  }

  private String assoc(Member infix) {
    Optional<String> assoc = Mark.INFIX.constant(infix.element(), "assoc");
    return faults.known(assoc, infix.element(), Mark.INFIX, "assoc").orElse("LEFT");
  }

  /** Says whether the infix operators of each level group the same way. */
  public boolean checkLevels(List<Member> operators) {
    Map<Integer, Member> firstOfLevel = new HashMap<>();
    boolean consistent = true;
    for (Member infix : operators.stream().filter(member -> member.is(Mark.INFIX)).toList()) {
      Member first = firstOfLevel.computeIfAbsent(level(infix), unused -> infix);
      if (fixity(first) != fixity(infix)) {
        consistent = false;
        faults.declaration(
            infix.anchor("assoc"),
            "%s has assoc %s, but %s on the same level has %s"
                .formatted(infix, assoc(infix), first.name(), assoc(first)),
            "Give them the same assoc, or different levels.");
      }
    }
    return consistent;
  }

  /** The signature without its operands, or nothing if it does not fit the rule's type. */
  public Optional<Signature> withoutOperands(
      Member operator, Signature signature, Member rule, TypeMirror type) {
    String expected = ElementNames.brief(type);
    if (JavaTypes.isVoid(type)) {
      return signature.action() instanceof Action.None
          ? Optional.of(signature)
          : misfit(
              operator,
              "is added to " + rule + ", which has no value",
              "Give the rule a type, or make the operator an abstract void method.");
    } else if (!types.assignable(signature.type(), type)) {
      return misfit(
          operator,
          "gives %s, but %s gives %s"
              .formatted(ElementNames.brief(signature.type()), rule, expected),
          "Make its value assignable to " + expected + ".");
    } else if (signature.action() instanceof Action.Tree) {
      return JavaTypes.isNode(type)
          ? Optional.of(signature)
          : misfit(operator, "needs nodes as operands", "Make " + rule + " return Node.");
    }
    List<Target> targets = signature.targets();
    int from = operator.is(Mark.PREFIX) ? 0 : 1;
    int to = targets.size() - (operator.is(Mark.POSTFIX) ? 0 : 1);
    String where =
        operator.is(Mark.INFIX)
            ? "The operands come first and last"
            : operator.is(Mark.PREFIX) ? "The operand comes last" : "The operand comes first";
    if (from > to) {
      return misfit(operator, "lacks an operand", where + ", of type " + expected + ".");
    }
    for (int i = 0; i < targets.size(); i++) {
      Target operand = targets.get(i);
      if (i >= from && i < to) {
        continue;
      }
      if (!types.assignable(type, operand.type())) {
        return misfit(
            operator,
            "has the operand %s of type %s, but %s gives %s"
                .formatted(operand.name(), ElementNames.brief(operand.type()), rule, expected),
            where + ", of type " + expected + ".");
      }
    }
    return Optional.of(signature.keeping(from, to));
  }

  private Optional<Signature> misfit(Member operator, String fault, String remedy) {
    faults.add(Message.of(Code.BINDING, operator.anchor(), operator + " " + fault, remedy));
    return Optional.empty();
  }
}
