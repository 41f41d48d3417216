package dev.phipeg.processor.bind;

import dev.phipeg.processor.model.Action;
import java.util.List;
import javax.lang.model.type.TypeMirror;

/**
 * What a sound declaration says about its value, before it is held against its expression.
 *
 * @param type the type of the value, or {@code void}
 * @param targets what the action takes, an operator's operands included
 */
public record Signature(TypeMirror type, Action action, List<Target> targets) {

  /** Something that takes values. */
  record Target(Kind kind, String name, TypeMirror type) {
    @Override
    public String toString() {
      return kind.noun + (takesLabel() ? " " + name : "");
    }

    boolean takesLabel() {
      return kind != Kind.RESULT && kind != Kind.CHILDREN;
    }
  }

  /** What a target is in Java. */
  enum Kind {
    PARAMETER("parameter"),
    COMPONENT("component"),
    ACCESSOR("accessor"),
    RESULT("the value"),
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

  Signature withTargets(List<Target> others) {
    return new Signature(type, action, others);
  }
}
