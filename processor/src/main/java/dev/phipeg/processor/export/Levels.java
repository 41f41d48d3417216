package dev.phipeg.processor.export;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Takes the state out of operators that do not associate. A chain's loop and its prefixed operand
 * get a production for each set of open levels, so the same texts match, and no {@link Term.Level}
 * is left. A grammar that could be read as a plain PEG still can.
 */
final class Levels {
  private final Core core;
  private final Firsts firsts;
  private final Predicate<Term> reachesChecked;
  private final Map<String, Production> made = new LinkedHashMap<>();
  private final Set<String> requested = new HashSet<>();
  private final Budget size = new Budget(Form.MAX_SIZE);

  private Levels(Core core) {
    this.core = core;
    this.firsts = new Firsts(core);
    this.reachesChecked = CallGraph.reaching(core, Terms::isChecked);
  }

  static Core spellOut(Core core) {
    Core bare = core.mapBodies(production -> Terms.withoutValues(production.body()));
    Levels levels = new Levels(bare);
    for (Production production : bare.productions()) {
      Term body = levels.matching(production.body(), 0, production);
      levels.made.put(production.name(), production.withBody(body));
    }
    return new Core(levels.made.values(), core.starts()).reachable();
  }

  /** Only a term that opens a level can fail because of one. */
  private static boolean opens(Term term) {
    return term.contains(each -> each instanceof Term.Level level && level.sets() != 0);
  }

  private Term erase(Term term) {
    size.spend(1);
    return term instanceof Term.Level ? Terms.empty(term.place()) : term.mapChildren(this::erase);
  }

  /** The matches of a term where these levels are open, whichever are open afterwards. */
  private Term matching(Term term, int open, Production owner) {
    Place place = term.place();
    if (!opens(term)) {
      return erase(term);
    } else if (term instanceof Term.Level level) {
      return (open & level.sets()) == 0 ? Terms.empty(place) : Terms.failure(place);
    } else if (term instanceof Term.Repeat loop) {
      return loop(loop, open, owner);
    } else if (term instanceof Term.Seq seq) {
      int last = seq.items().size() - 1;
      while (!opens(seq.items().get(last))) {
        last--;
      }
      Term opening = seq.items().get(last);
      Term rest = erase(Terms.seq(seq.items().subList(last + 1, seq.items().size()), place));
      List<Term> ways = new ArrayList<>();
      byOutcome(new Term.Seq(seq.items().subList(0, last), place), open, owner)
          .forEach((after, head) -> ways.add(seq(head, matching(opening, after, owner))));
      return seq(Terms.choice(ways, Mode.CHECKED, place), rest);
    }
    return term.mapChildren(child -> matching(child, open, owner));
  }

  /** The loop is the last thing in its chain, so what it leaves open does not matter. */
  private Term loop(Term.Repeat loop, int open, Production owner) {
    Place place = loop.place();
    return part(
        owner.name() + "#open" + open,
        owner,
        () -> {
          List<Term> ways = new ArrayList<>();
          byOutcome(loop.body(), open, owner)
              .forEach((after, step) -> ways.add(seq(step, loop(loop, after, owner))));
          boolean greedy = loop.ordered() && !reachesChecked.test(loop.body());
          ways.add(
              loop.ordered() && !greedy
                  ? new Term.Look(matching(loop.body(), open, owner), false, place)
                  : Terms.empty(place));
          return Terms.choice(ways, greedy ? Mode.ORDERED : Mode.CHECKED, place);
        });
  }

  /** The matches of a term, by the levels that they leave open. */
  private Map<Integer, Term> byOutcome(Term term, int open, Production owner) {
    size.spend(1);
    Map<Integer, Term> outcomes = new TreeMap<>();
    if (term instanceof Term.Level level) {
      if ((open & level.sets()) == 0) {
        outcomes.put((open & ~level.clears()) | level.sets(), Terms.empty(term.place()));
      }
    } else if (term instanceof Term.Seq seq) {
      outcomes.put(open, Terms.empty(term.place()));
      for (Term item : seq.items()) {
        outcomes = append(outcomes, item, owner);
      }
    } else if (term instanceof Term.Choice choice && term.contains(Term.Level.class::isInstance)) {
      return choice(choice, open, owner);
    } else if (term instanceof Term.Call call
        && core.callee(call).role() == Production.Role.PREFIXED) {
      return prefixed(call, open);
    } else {
      outcomes.put(open, term);
    }
    return outcomes;
  }

  private Map<Integer, Term> append(Map<Integer, Term> heads, Term item, Production owner) {
    Map<Integer, Term> longer = new TreeMap<>();
    heads.forEach(
        (between, head) ->
            byOutcome(item, between, owner)
                .forEach((after, tail) -> longer.merge(after, seq(head, tail), Levels::either)));
    return longer;
  }

  private Map<Integer, Term> choice(Term.Choice choice, int open, Production owner) {
    List<Term> alternatives = choice.alternatives();
    List<Set<Integer>> reached = new ArrayList<>();
    Map<Integer, List<Term>> ways = new TreeMap<>();
    for (Term own : alternatives) {
      Map<Integer, Term> outcomes = byOutcome(own, open, owner);
      outcomes.forEach(
          (after, way) -> {
            // An earlier alternative hides this one, also where it leaves other levels open.
            List<Term> items = new ArrayList<>();
            for (int i = 0; choice.ordered() && i < reached.size(); i++) {
              Term earlier = alternatives.get(i);
              if (!Set.of(after).containsAll(reached.get(i))
                  && firsts.of(earlier).any().intersects(firsts.of(own).any())) {
                items.add(new Term.Look(matching(earlier, open, owner), false, own.place()));
              }
            }
            items.add(way);
            ways.computeIfAbsent(after, key -> new ArrayList<>())
                .add(Terms.seq(items, own.place()));
          });
      reached.add(outcomes.keySet());
    }
    Map<Integer, Term> outcomes = new TreeMap<>();
    ways.forEach(
        (after, all) -> outcomes.put(after, Terms.choice(all, choice.mode(), choice.place())));
    return outcomes;
  }

  /** Prefix operators only close levels, any number of them one after another. */
  private Map<Integer, Term> prefixed(Term.Call call, int open) {
    Production callee = core.callee(call);
    Set<Integer> possible = new TreeSet<>(Set.of(open));
    callee
        .body()
        .walk(
            term -> {
              if (term instanceof Term.Level level) {
                possible.addAll(possible.stream().map(each -> each & ~level.clears()).toList());
              }
            });
    if (possible.size() == 1) {
      return Map.of(open, call);
    }
    Map<Integer, Term> outcomes = new TreeMap<>();
    for (int after : possible) {
      Supplier<Term> body =
          () ->
              byOutcome(callee.body(), open, callee)
                  .getOrDefault(after, Terms.failure(call.place()));
      outcomes.put(after, part(callee.name() + "#open" + open + "to" + after, callee, body));
    }
    return outcomes;
  }

  private Term part(String name, Production owner, Supplier<Term> body) {
    if (requested.add(name)) {
      made.put(
          name,
          new Production(name, Production.Role.PART, body.get(), owner.binding(), owner.rule()));
    }
    return new Term.Call(name, owner.body().place());
  }

  private Term seq(Term first, Term second) {
    size.spend(1);
    return Terms.seq(List.of(first, second), second.place());
  }

  private static Term either(Term one, Term other) {
    return Terms.choice(List.of(one, other), Mode.CHECKED, one.place());
  }
}
