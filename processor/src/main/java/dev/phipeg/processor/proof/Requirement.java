package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Automata;
import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** That some terms have a match, or that none has. Both parts are worked out only when needed. */
public final class Requirement {
  public final boolean positive;
  private final Supplier<List<Term>> source;
  private @Nullable List<Term> terms;
  private @Nullable Obligation obligation;

  Requirement(boolean positive, Supplier<List<Term>> terms) {
    this.positive = positive;
    this.source = terms;
  }

  /** What may follow the end of a token, as a state of its DFA says. */
  Requirement(Obligation obligation) {
    this(true, List::of);
    this.obligation = obligation;
  }

  public List<Term> terms() {
    if (terms == null) {
      terms = source.get();
    }
    return terms;
  }

  /** Met wherever the condition holds, and elsewhere too if a term is not regular. */
  Obligation obligation(Automata automata, Obligation.Table table) {
    if (obligation == null) {
      Obligation all = table.free();
      for (Term term : terms()) {
        Dfa dfa = automata.atLeast(term, positive);
        all = all.and(table.of(dfa, dfa.start()));
      }
      obligation = all;
    }
    return obligation;
  }
}
