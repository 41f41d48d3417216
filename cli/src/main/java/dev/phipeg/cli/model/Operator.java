package dev.phipeg.cli.model;

import dev.phipeg.processor.grammar.Operator.Fixity;
import java.util.List;

/** An operator of a rule: what stands before, between or after its operands. */
public record Operator(String name, Fixity fixity, int level, Pattern sign, List<String> comments) {
  Operator with(Pattern changed) {
    return new Operator(name, fixity, level, changed, comments);
  }
}
