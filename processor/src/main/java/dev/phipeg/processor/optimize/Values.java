package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Makes every call whose action has to run visible as a capture, and knows the special slots. */
public final class Values {
  /** The slot of a call that runs for its actions alone. */
  public static final int DISCARD = -1;

  /** The slot of a call of a part that fills the slots of the production that it was cut from. */
  public static final int SHARED = -2;

  private Values() {}

  /** Whether matching a term takes more than recognizing it. */
  public static boolean areIn(Term term) {
    return term.contains(each -> each instanceof Term.Capture || each instanceof Term.Push);
  }

  /** Whether it stands right around a call, which must then stay as it is. */
  public static boolean takesCall(Term term, Core core) {
    return (term instanceof Term.Capture capture && capture.yields() != Yield.TEXT)
        || (term instanceof Term.Push push
            && push.body() instanceof Term.Call call
            && (push.operator() == Term.Push.OPERAND
                || core.callee(call).role() == Production.Role.OPERATOR));
  }

  /** An action in the final parse runs even where nothing takes its value: it may throw. */
  static Core markCalls(Core core, Predicate<Production> mayThrow) {
    Set<String> acting =
        new CallGraph(
                core,
                production ->
                    production.role() == Production.Role.SKIP
                        ? Set.of()
                        : consumingCalls(production.body(), new LinkedHashSet<>()))
            .callersOf(name -> mayThrow.test(core.get(name)));
    return core.mapBodies(
        production ->
            production.role() == Production.Role.SKIP
                ? Terms.withoutValues(production.body())
                : mark(production.body(), core, acting));
  }

  private static Set<String> consumingCalls(Term term, Set<String> names) {
    if (term instanceof Term.Call call) {
      names.add(call.name());
    } else if (!(term instanceof Term.Look)) {
      term.children().forEach(child -> consumingCalls(child, names));
    }
    return names;
  }

  private static Term mark(Term term, Core core, Set<String> acting) {
    if (term instanceof Term.Look) {
      return Terms.withoutValues(term);
    } else if (term instanceof Term.Call call) {
      boolean prefixed = core.callee(call).role() == Production.Role.PREFIXED;
      return prefixed || acting.contains(call.name())
          ? new Term.Capture(call, DISCARD, Yield.VALUE, call.place())
          : call;
    }
    return takesCall(term, core) ? term : term.mapChildren(child -> mark(child, core, acting));
  }
}
