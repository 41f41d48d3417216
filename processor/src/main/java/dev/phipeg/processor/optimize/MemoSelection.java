package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Finds the work that backtracking can repeat: all that lies in an attempt or a predicate which can
 * be given up after more than a few steps. Elsewhere each character is read a bounded number of
 * times. In that zone, every long loop and enough productions to cut all cycles and all long runs
 * of work are counted, and memoized in a careful run.
 */
final class MemoSelection {
  private static final int FEW_STEPS = 200;
  private static final int STEPS_OF_SKIP = 8;
  static final int FEW_ROUNDS = 64;

  private final Core core;
  private final Firsts firsts;
  private final Set<Term> loops = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> zone = new LinkedHashSet<>();
  private final Set<String> memoized = new HashSet<>();
  private final Map<String, Integer> costs = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Map<String, Integer> remainingCosts = new HashMap<>();

  /** A search may call its entries from any place, and give them up. */
  MemoSelection(Core core, List<String> entries) {
    this.core = core;
    this.firsts = new Firsts(core);
    entries.forEach(name -> addToZone(new Term.Call(name, core.get(name).body().place())));
    CallGraph calls = CallGraph.of(core);
    Predicate<Term> nests =
        CallGraph.reaching(
            core, term -> term instanceof Term.Call call && calls.isRecursive(call.name()));
    for (Production production : core.productions()) {
      production
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Attempt attempt) {
                  if (Values.areIn(attempt) && nests.test(attempt)) {
                    // A careful run recognizes all of it first, and does so again at each level.
                    addToZone(attempt.body());
                  } else if (lost(attempt.body()) > FEW_STEPS) {
                    upToLastFailure(attempt.body()).forEach(this::addToZone);
                  }
                } else if (term instanceof Term.Look look && cost(look.body()) > FEW_STEPS) {
                  addToZone(look.body());
                }
              });
    }
    core.productions().stream()
        .map(Production::name)
        .filter(zone::contains)
        .forEach(this::remainingCost);
  }

  static boolean isLong(Term.Repeat loop) {
    return loop.max() > FEW_ROUNDS;
  }

  boolean isCounted(Term loop) {
    return loops.contains(loop);
  }

  boolean isMemoized(String production) {
    return memoized.contains(production);
  }

  private List<Term> upToLastFailure(Term term) {
    List<Term> items = Terms.items(term.bare());
    int count = items.size();
    while (count > 0 && firsts.isInfallible(items.get(count - 1))) {
      count--;
    }
    return items.subList(0, count);
  }

  /** The most steps that a term can take and then fail. */
  private int lost(Term term) {
    Term bare = term.bare();
    if (bare instanceof Term.Seq) {
      List<Term> items = upToLastFailure(bare);
      int steps = 0;
      for (int i = 0; i < items.size(); i++) {
        steps = sum(steps, i + 1 < items.size() ? cost(items.get(i)) : lost(items.get(i)));
      }
      return steps;
    } else if (bare instanceof Term.Choice choice) {
      return choice.alternatives().stream().mapToInt(this::lost).reduce(0, MemoSelection::sum);
    } else if (bare instanceof Term.Repeat loop && loop.min() <= 1) {
      return loop.min() == 0 ? 0 : lost(loop.body());
    } else if (bare instanceof Term.Call call) {
      return cached("lost " + call.name(), () -> lost(core.callee(call).body()));
    }
    return cost(bare);
  }

  /** The most steps that a term can take, up to one more than a few. */
  private int cost(Term term) {
    return cost(term, call -> cached(call.name(), () -> cost(core.callee(call).body())), false);
  }

  /**
   * A production that is asked about while its answer is worked out is recursive, so it costs much.
   */
  private int cached(String key, Supplier<Integer> steps) {
    Integer known = costs.putIfAbsent(key, FEW_STEPS + 1);
    if (known == null) {
      known = steps.get();
      costs.put(key, known);
    }
    return known;
  }

  private static int cost(Term term, ToIntFunction<Term.Call> ofCall, boolean loopsCounted) {
    if (term instanceof Term.Call call) {
      return ofCall.applyAsInt(call);
    }
    int steps = term.children().isEmpty() ? 1 : 0;
    for (Term child : term.children()) {
      steps = sum(steps, cost(child, ofCall, loopsCounted));
    }
    boolean repeats = term instanceof Term.Repeat loop && !(loopsCounted && isLong(loop));
    return repeats
        ? (int) Math.min(FEW_STEPS + 1, (long) Math.max(steps, 1) * ((Term.Repeat) term).max())
        : steps;
  }

  private static int sum(int a, int b) {
    return Math.min(FEW_STEPS + 1, a + b);
  }

  private void addToZone(Term term) {
    term.walk(
        each -> {
          if (each instanceof Term.Repeat loop && isLong(loop)) {
            loops.add(loop);
          } else if (each instanceof Term.Call call && zone.add(call.name())) {
            addToZone(core.callee(call).body());
          }
        });
  }

  /** Skip seldom does its worst, and what it does multiplies with no other call. */
  private int remainingCost(Term.Call call) {
    return Math.min(remainingCost(call.name()), core.isSkip(call) ? STEPS_OF_SKIP : FEW_STEPS);
  }

  /**
   * The steps of a call that are not counted, once it is settled whether the callee is memoized.
   */
  private int remainingCost(String name) {
    Integer known = remainingCosts.get(name);
    if (known != null) {
      return known;
    } else if (!open.add(name)) {
      memoized.add(name);
      return 1;
    }
    int steps = cost(core.get(name).body(), this::remainingCost, true);
    if (steps > FEW_STEPS) {
      memoized.add(name);
    }
    remainingCosts.put(name, memoized.contains(name) ? 1 : steps);
    return remainingCost(name);
  }
}
