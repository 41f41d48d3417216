package dev.phipeg.processor.optimize;

import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A planned grammar in the shape in which it is written out: a PEG that accepts the same texts with
 * the same values. It backtracks only at its {@link Term.Attempt}s, and its predicates have a
 * literal or a call as their body.
 */
public final class Program {
  private final Parts parts = new Parts();
  private final Specialization forms;
  private final MemoSelection memos;
  private final Optional<Retries> retries;
  private final Core core;
  private final Recursion recursion;
  private final Dispatch dispatch;
  private final Map<String, Boolean> mayFail = new HashMap<>();

  private final Optional<Searched> searched;

  private Program(Plan plan, Predicate<Production> mayThrow, Predicate<Production> recoverable) {
    this.searched =
        plan.isSearched()
            ? Optional.of(new Searched(plan.withGuards(), recoverable))
            : Optional.empty();
    Core planned =
        Values.markCalls(searched.map(Searched::forReplay).orElseGet(plan::guarded), mayThrow);
    Core simplified =
        PrefixedCopies.merge(Simplifier.simplify(planned, this::isReplayed), this::isReplayed);
    Core marked = Backtracking.mark(Splitter.split(simplified, parts), plan.isSearched());
    this.memos = new MemoSelection(marked, entries());
    this.retries = plan.isSearched() ? Optional.empty() : Optional.of(new Retries(marked));
    this.forms = new Specialization(marked, memos, parts);
    this.core = new Core(forms.recognizers.values(), marked.starts());
    this.recursion = new Recursion(core, recoverable);
    this.dispatch = new Dispatch(core);
  }

  /** For a look at the decisions alone, as if every rule with a value had an action. */
  public static Program of(Plan plan) {
    return of(
        plan, production -> production.rule().map(Rule::valued).orElse(false), production -> false);
  }

  /**
   * For a parser.
   *
   * @param mayThrow which productions have to be built even where nothing takes their value
   * @param recoverable which productions recovery can give up
   */
  public static Program of(
      Plan plan, Predicate<Production> mayThrow, Predicate<Production> recoverable) {
    return new Program(plan, mayThrow, recoverable);
  }

  /** Whether the search makes the choices of a production, and its methods replay them. */
  public boolean isReplayed(String name) {
    return searched.filter(known -> known.names.contains(owner(name))).isPresent();
  }

  /** The productions that a search runs as direct code. */
  public List<String> entries() {
    return searched.map(known -> known.entries).orElse(List.of());
  }

  /** The productions in the form that only recognizes. */
  public Core core() {
    return core;
  }

  /** The body of a production in the form that builds values. */
  public Term builder(String name) {
    return Objects.requireNonNull(forms.builders.get(name), name);
  }

  boolean hasBuilder(String name) {
    return forms.builders.containsKey(name);
  }

  public Dispatch dispatch() {
    return dispatch;
  }

  /** The production that a part was cut from, or the production itself. */
  public String owner(String name) {
    return parts.owner(name);
  }

  /** Whether a careful run keeps results of the production, or of a loop in it. */
  public boolean isMemoized(String name) {
    return memos.isMemoized(name)
        || core.productions().stream()
            .filter(production -> owner(production.name()).equals(name))
            .anyMatch(
                production ->
                    Core.callsIn(production.body()).stream().anyMatch(forms.steps::containsKey));
  }

  /** Whether each call of it counts as work, and goes through the memo table in a careful run. */
  public boolean keepsResults(String name) {
    return memos.isMemoized(name);
  }

  /** If the production is a loop that counts as work, what is called for one round of it. */
  public Optional<String> step(String name) {
    return Optional.ofNullable(forms.steps.get(name));
  }

  /** Whether a loop in its building form counts as work. */
  public boolean spendsWhenBuilding(String name, Term.Repeat loop) {
    return forms.spending.contains(name) && MemoSelection.isLong(loop);
  }

  /** Whether it is likely to be called again at the place where an attempt has just called it. */
  public boolean isRetried(String name) {
    return retries.filter(known -> known.isRetried(name)).isPresent();
  }

  public boolean countsDepth(String name) {
    return recursion.countsDepth(name);
  }

  public boolean isList(String name) {
    return recursion.isList(name);
  }

  /** The calls in a body of a production by which its list goes on. */
  public Set<Term> listCalls(String name, Term body) {
    Set<Term> calls = Collections.newSetFromMap(new IdentityHashMap<>());
    Recursion.calls(body, true).stream()
        .filter(call -> recursion.areOneList(name, call.name()))
        .forEach(calls::add);
    return calls;
  }

  /** Whether the method that recognizes a production can ever give a failure. */
  public boolean mayFail(String name) {
    if (isReplayed(name)) {
      return false;
    }
    Boolean known = mayFail.putIfAbsent(name, true);
    if (known == null) {
      known = mayFail(core.get(name).body());
      mayFail.put(name, known);
    }
    return known;
  }

  /** The same for the statements of a term. */
  public boolean mayFail(Term term) {
    if (term instanceof Term.Call call) {
      return mayFail(call.name());
    } else if (term instanceof Term.Repeat loop && loop.min() == 0) {
      return !(loop.body() instanceof Term.Attempt)
          && !(loop.body() instanceof Term.Chars && !dispatch.mayFailOnceEntered(loop.body()));
    }
    return !(term instanceof Term.Seq seq) || seq.items().stream().anyMatch(this::mayFail);
  }
}
