package dev.phipeg.processor.facts;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the terms that match just one character of a set, such as a long choice of ranges. */
public final class SingleCharacters {
  private final Core core;
  private final IdentityHashMap<Term, Optional<CharSet>> sets = new IdentityHashMap<>();
  private final IdentityHashMap<Term, List<Term>> alternatives = new IdentityHashMap<>();

  /** For a well-formed grammar. */
  public SingleCharacters(Core core) {
    this.core = core;
  }

  /** The same alternatives in the same order, with one class for each run of such terms. */
  public List<Term> merged(Term.Choice choice) {
    List<Term> merged = alternatives.get(choice);
    if (merged == null) {
      merged = new ArrayList<>();
      List<CharSet> run = new ArrayList<>();
      for (Term alternative : choice.alternatives()) {
        Optional<CharSet> set = of(alternative);
        set.ifPresent(run::add);
        if (set.isEmpty()) {
          close(run, choice, merged);
          merged.add(alternative);
        }
      }
      close(run, choice, merged);
      alternatives.put(choice, merged);
    }
    return merged;
  }

  private static void close(List<CharSet> run, Term choice, List<Term> merged) {
    if (!run.isEmpty()) {
      merged.add(new Term.Chars(CharSet.unionOf(run), "", choice.place()));
      run.clear();
    }
  }

  private Optional<CharSet> of(Term written) {
    Term term = written.bare();
    if (!sets.containsKey(term)) {
      sets.put(term, Optional.empty());
      sets.put(term, compute(term));
    }
    return Objects.requireNonNull(sets.get(term));
  }

  private Optional<CharSet> compute(Term term) {
    if (term instanceof Term.Chars chars) {
      return Optional.of(chars.set());
    } else if (term instanceof Term.Text text && text.text().codePoints().count() == 1) {
      return Optional.of(CharSet.of(text.text().codePointAt(0)));
    } else if (term instanceof Term.Call call) {
      return of(core.callee(call).body());
    }
    return term instanceof Term.Choice choice && merged(choice).size() == 1
        ? of(merged(choice).get(0))
        : Optional.empty();
  }
}
