package dev.phipeg.processor.export;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The two translations of a strong-LL(k) grammar in section 4 of Mascarenhas et al. Each
 * alternative but the last gets a guard: Φb tests FIRST_k·FOLLOW_k before it, Φa tests FOLLOW_k
 * after it. A repetition is "once more" against "stop".
 */
final class Phi {
  private static final int MAX_K = 16;
  private static final int STEPS = 5_000_000;
  private static final String REMEDY =
      "Move what the ways share out of the decision, or export guarded.";

  /** Up to this count, each copy of a repetition is a decision with its own FOLLOW_k. */
  private static final int MAX_UNROLLED = 32;

  /** A branch of a guard with more parts than this is given a rule, which guards share. */
  private static final int MAX_INLINE = 12;

  /** A decision, and the production that it is in. */
  private record Conflict(Production production, Term decision) {}

  private final Core core;
  private final boolean before;
  private final Alphabet alphabet;
  private final Lookaheads sets;
  private final Separation separation;
  private final Map<Trie, Term> spelled = new HashMap<>();
  private final List<Production> result = new ArrayList<>();
  private @Nullable Conflict conflict;

  private Phi(Core core, boolean before, int k, Budget budget) {
    this.core = core;
    this.before = before;
    this.alphabet = new Alphabet(core);
    this.sets = new Lookaheads(core, alphabet, k, budget);
    this.separation = new Separation(core, alphabet, budget);
  }

  /** Uses one k for the whole grammar: the least that works, and no less than a stated one. */
  static Core translate(Plan plan, Form form) {
    int least = Math.max(plan.grammar().options().lookahead(), terminalsNeeded(plan, form));
    Budget size = new Budget(Form.MAX_SIZE);
    Core core = plan.core().mapBodies(each -> unroll(Terms.withoutValues(each.body()), size));
    Budget budget = new Budget(STEPS);
    Conflict last = null;
    int tried = least;
    try {
      for (int more = 0; more <= Math.max(0, MAX_K - least); more++) {
        int k = least + more;
        Phi phi = new Phi(core, form == Form.PHI_BEFORE, k, budget);
        Core translated = phi.run();
        if (phi.conflict == null) {
          return translated;
        }
        last = phi.conflict;
        tried = k;
      }
    } catch (Budget.Exhausted e) {
      if (last == null) {
        throw form.refusal(
            Code.LIMIT,
            Form.placeOfStart(plan, 0),
            "its lookahead sets for k = " + least + " are too large to work out",
            "Make the grammar need less lookahead, or export guarded.");
      }
    }
    throw inseparable(form, Objects.requireNonNull(last), tried);
  }

  private static int terminalsNeeded(Plan plan, Form form) {
    int most = 1;
    for (Production production : plan.core().productions()) {
      List<Term> terms = new ArrayList<>();
      production.body().walk(terms::add);
      for (Term decision : terms.stream().filter(Terms::isChecked).toList()) {
        most =
            Math.max(
                most,
                plan.terminalsNeeded(decision)
                    .orElseThrow(() -> notStrong(form, new Conflict(production, decision))));
      }
    }
    return most;
  }

  private static ProblemException notStrong(Form form, Conflict conflict) {
    return form.refusal(
        Code.LOOKAHEAD,
        conflict.decision().place(),
        "a decision in rule " + conflict.production().writtenName() + " is not strong-LL(k)",
        "No k up to " + MAX_K + " was found for which the next k terminals tell its ways apart.",
        REMEDY);
  }

  /** The paper's terminals are tokens that a scanner has cut; ours are matched by the guard. */
  private static ProblemException inseparable(Form form, Conflict conflict, int k) {
    return form.refusal(
        Code.LOOKAHEAD,
        conflict.decision().place(),
        "no guard was found for a decision in rule " + conflict.production().writtenName(),
        "For each k up to " + k + ", the lookahead sets of two of its ways may match one text.",
        "That happens where one terminal begins another, and where anything may follow:",
        "under a predicate, in an ordered loop, or in an ordered alternative before the last.",
        REMEDY);
  }

  /** Separates the copies that a checked repetition must have from those that it may. */
  private static Term unroll(Term written, Budget size) {
    size.spend(1);
    if (!(written instanceof Term.Repeat loop
        && Terms.isChecked(loop)
        && (loop.min() > 0 || (loop.max() > 1 && loop.max() <= MAX_UNROLLED)))) {
      return written.mapChildren(child -> unroll(child, size));
    }
    Place place = loop.place();
    int min = Math.max(loop.min(), 1);
    int more = loop.isUnbounded() ? loop.max() : loop.max() - min;
    Term required =
        min == 1 ? loop.body() : new Term.Repeat(loop.body(), min, min, Mode.CHECKED, place);
    Term some =
        Terms.seq(
            List.of(
                unroll(required, size),
                unroll(new Term.Repeat(loop.body(), 0, more, Mode.CHECKED, place), size)),
            place);
    return loop.min() > 0 ? some : new Term.Repeat(some, 0, 1, Mode.CHECKED, place);
  }

  private Core run() {
    for (Production production : core.productions()) {
      Term body = translate(production.body(), sets.follow(production.name()), false, production);
      result.add(production.withBody(body));
    }
    return new Core(result, core.starts());
  }

  /** At the end of a predicate any match will do, so a decision there needs no guard. */
  private Term translate(Term term, Trie follow, boolean endsPredicate, Production owner) {
    List<Term> children = term.children();
    List<Trie> follows = sets.ofChildren(term, follow);
    List<Trie> lookaheads = new ArrayList<>();
    if (Terms.isChecked(term) && !endsPredicate) {
      for (int i = 0; i < children.size(); i++) {
        lookaheads.add(sets.before(children.get(i), follows.get(i)));
      }
      if (term instanceof Term.Repeat) {
        lookaheads.add(follow);
      }
      if (conflict == null && !areSeparate(lookaheads)) {
        conflict = new Conflict(owner, term);
      }
    }
    Deque<Term> translated = new ArrayDeque<>();
    for (int i = 0; i < children.size(); i++) {
      boolean ends = term instanceof Term.Look || (endsPredicate && isLast(term, i));
      Term child = translate(children.get(i), follows.get(i), ends, owner);
      boolean guarded = conflict == null && i + 1 < lookaheads.size();
      translated.add(guarded ? guard(child, before ? lookaheads.get(i) : follows.get(i)) : child);
    }
    Term result = term.mapChildren(child -> translated.remove());
    if (result instanceof Term.Choice choice) {
      return new Term.Choice(choice.alternatives(), Mode.ORDERED, choice.place());
    }
    return result instanceof Term.Repeat loop
        ? new Term.Repeat(loop.body(), loop.min(), loop.max(), Mode.ORDERED, loop.place())
        : result;
  }

  /** Whether a term has a match as soon as this child has one. */
  private static boolean isLast(Term term, int child) {
    return term instanceof Term.Repeat loop
        ? loop.min() <= 1
        : !(term instanceof Term.Except)
            && child == (term instanceof Term.Seq seq ? seq.items().size() - 1 : child);
  }

  private boolean areSeparate(List<Trie> lookaheads) {
    Trie later = Trie.NONE;
    for (int i = lookaheads.size() - 1; i >= 0; i--) {
      if (!separation.holds(lookaheads.get(i), later)) {
        return false;
      }
      later = sets.union(later, lookaheads.get(i));
    }
    return true;
  }

  private Term guard(Term alternative, Trie set) {
    Place place = alternative.place();
    if (set == Trie.OPEN) {
      return alternative;
    }
    Term test = new Term.Look(spell(set, place), true, place);
    return Terms.seq(before ? List.of(test, alternative) : List.of(alternative, test), place);
  }

  private Term spell(Trie trie, Place place) {
    Term term = spelled.get(trie);
    if (term == null) {
      term = alphabet.spell(trie, place, branch -> spell(branch, place));
      if (size(term) > MAX_INLINE) {
        String name = "#lookahead" + spelled.size();
        result.add(new Production(name, Production.Role.PART, term, "", Optional.empty()));
        term = new Term.Call(name, place);
      }
      spelled.put(trie, term);
    }
    return term;
  }

  private static int size(Term term) {
    return 1 + term.children().stream().mapToInt(Phi::size).sum();
  }
}
