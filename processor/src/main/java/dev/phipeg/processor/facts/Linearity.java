package dev.phipeg.processor.facts;

import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Recognizes the linear part of a grammar (Chida and Kuramitsu): where recursion is only ever the
 * last thing that a production or a predicate does, a term is regular.
 */
public final class Linearity {
  private final Set<String> nesting = new HashSet<>();
  private final Set<String> irregular;

  public Linearity(Core core) {
    CallGraph calls = CallGraph.of(core);
    for (List<String> component : calls.components()) {
      Set<String> inner = new HashSet<>();
      component.forEach(name -> collectInnerCalls(core.get(name).body(), true, inner));
      if (!Collections.disjoint(inner, component)) {
        nesting.addAll(component);
      }
    }
    irregular =
        calls.callersOf(
            name ->
                nesting.contains(name) || core.get(name).body().contains(Linearity::keepsState));
  }

  private static boolean keepsState(Term term) {
    return term instanceof Term.Level level && level.sets() != 0;
  }

  private static void collectInnerCalls(Term term, boolean last, Set<String> inner) {
    if (term instanceof Term.Call call && !last) {
      inner.add(call.name());
    }
    List<Term> children = term.children();
    for (int i = 0; i < children.size(); i++) {
      boolean more =
          (term instanceof Term.Seq && i + 1 < children.size())
              || (term instanceof Term.Repeat loop && loop.max() > 1)
              || term instanceof Term.Except;
      collectInnerCalls(children.get(i), term instanceof Term.Look || (last && !more), inner);
    }
  }

  /** Whether a production can come back to itself with something still to match. */
  public boolean nests(String production) {
    return nesting.contains(production);
  }

  public boolean isRegular(String production) {
    return !irregular.contains(production);
  }

  public boolean isRegular(Term term) {
    return !term.contains(
        each -> keepsState(each) || (each instanceof Term.Call call && !isRegular(call.name())));
  }
}
