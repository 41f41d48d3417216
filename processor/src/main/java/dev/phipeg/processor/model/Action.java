package dev.phipeg.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import java.util.List;

/** What is done with the slots of a match. */
public sealed interface Action {
  /** Nothing: an abstract {@code void} method. */
  record None() implements Action {}

  /** The one slot is the value. */
  record Pass() implements Action {}

  /** Calls a static method, which may be {@code void}. */
  record Invoke(ClassName owner, String method) implements Action {}

  /** Makes a record. */
  record Construct(ClassName type) implements Action {}

  /**
   * Makes a generated implementation of an interface, with an accessor for each slot.
   *
   * @param others the rest of what the implementation must declare: a method that throws for each
   *     abstract method that is a rule or an operator
   */
  record Implement(ClassName type, List<MethodSpec> others) implements Action {}

  /** An enum constant. */
  record Constant(ClassName type, String name) implements Action {}

  /**
   * Makes a {@code Node}. The one slot, a list, has its children but for an operator's operands.
   */
  record Tree(String rule) implements Action {}
}
