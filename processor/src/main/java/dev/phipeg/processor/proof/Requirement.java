package dev.phipeg.processor.proof;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Term;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** That some terms have a match, or that none has. Both parts are worked out only when needed. */
public final class Requirement {
  public final boolean positive;
  private final Supplier<List<Term>> source;
  private @Nullable List<Term> terms;
  private @Nullable Obligation necessary;
  private @Nullable Obligation sufficient;

  Requirement(boolean positive, Supplier<List<Term>> terms) {
    this.positive = positive;
    this.source = terms;
  }

  /** What may follow the end of a token, as a state of its DFA says. */
  Requirement(Obligation obligation) {
    this(true, List::of);
    this.necessary = obligation;
    this.sufficient = obligation;
  }

  public List<Term> terms() {
    if (terms == null) {
      terms = source.get();
    }
    return terms;
  }

  /** Met wherever the condition holds, and elsewhere too if a term is not regular. */
  Obligation necessary(Network network) {
    if (necessary == null) {
      necessary = ofAll(network, term -> network.automata.atLeast(term, positive));
    }
    return necessary;
  }

  /** Met only where the condition holds, but not everywhere there if a term is not regular. */
  public Obligation sufficient(Network network) {
    if (sufficient == null) {
      sufficient = ofAll(network, term -> network.automata.atMost(term, positive));
    }
    return sufficient;
  }

  /** That each of the DFAs that stand for its terms accepts. */
  public Obligation ofAll(Network network, Function<Term, Dfa> automaton) {
    Obligation all = network.obligations.free();
    for (Term term : terms()) {
      Dfa dfa = automaton.apply(term);
      all = all.and(network.obligations.of(dfa, dfa.start()));
    }
    return all;
  }
}
