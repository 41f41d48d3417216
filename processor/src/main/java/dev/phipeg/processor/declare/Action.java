package dev.phipeg.processor.declare;

import com.palantir.javapoet.ClassName;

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

  /** Makes a generated implementation of an interface, with an accessor for each slot. */
  record Implement(ClassName type) implements Action {}

  /** An enum constant. */
  record Constant(ClassName type, String name) implements Action {}

  /** Makes a {@code Node}. The one slot, a list, has its children but for an operator's operands. */
  record Tree(String rule) implements Action {}
}
