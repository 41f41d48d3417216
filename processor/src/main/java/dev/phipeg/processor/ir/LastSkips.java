package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Rewrites the rules with a {@code @Skip} so that they do not skip after their last terminal.
 *
 * <p>Lowering puts a skip after each terminal. Here it stays so as far as another terminal is sure
 * to follow; from there on, each skip stands before its terminal. A term is <em>optional</em> if it
 * can match without a terminal.
 */
final class LastSkips {
  private final Map<String, Production> productions;
  private final String skip;
  private final Consumer<Place> counter;
  private final Map<String, Boolean> optional = new HashMap<>();
  private final Set<String> splitting = new HashSet<>();
  private final Map<String, List<Term.Call>> wayCopies = new HashMap<>();

  private LastSkips(Map<String, Production> productions, String skip, Consumer<Place> counter) {
    this.productions = productions;
    this.skip = skip;
    this.counter = counter;
  }

  /**
   * Changes some productions, and adds the copies of others that they then call.
   *
   * @param skips the name of each production to change, with that of its skip
   * @param counter is told of each term that is made
   */
  static void remove(
      Map<String, Production> productions, Map<String, String> skips, Consumer<Place> counter) {
    skips.forEach(
        (name, skip) -> {
          LastSkips pass = new LastSkips(productions, skip, counter);
          pass.put(pass.production(name), pass.unpadded(pass.production(name).body()));
        });
  }

  private Production production(String name) {
    return Objects.requireNonNull(productions.get(name), name);
  }

  private void put(Production production, Term body) {
    body.walk(term -> counter.accept(term.place()));
    productions.put(production.name(), production.withBody(body.copy()));
  }

  /** A call of a copy of the callee with a changed body. */
  private Term.Call derived(Term.Call call, String suffix, UnaryOperator<Term> change) {
    Production original = production(call.name());
    Production copy = original.named(call.name() + suffix).as(Production.Copy.IN_SKIP);
    if (productions.putIfAbsent(copy.name(), copy) == null) {
      put(copy, change.apply(original.body()));
    }
    return new Term.Call(copy.name(), call.place());
  }

  /** It comes back to a production only by left recursion, which is reported later. */
  private boolean isOptional(Term term) {
    if (term instanceof Term.Call call) {
      if (optional.putIfAbsent(call.name(), false) == null && !call.name().equals(skip)) {
        optional.put(call.name(), isOptional(production(call.name()).body()));
      }
      return optional.getOrDefault(call.name(), false);
    } else if (term instanceof Term.Choice) {
      return term.children().stream().anyMatch(this::isOptional);
    }
    return isEmpty(term)
        || (term instanceof Term.Repeat loop && loop.min() == 0)
        || (!term.children().isEmpty() && term.children().stream().allMatch(this::isOptional));
  }

  private static boolean isEmpty(Term term) {
    return term instanceof Term.Look || term instanceof Term.Level || Terms.isEmpty(term);
  }

  /** The term with no skip before its first terminal, and none after its last. */
  private Term unpadded(Term term) {
    if (isEmpty(term)) {
      return term;
    } else if (term instanceof Term.Call call) {
      return call.name().equals(skip)
          ? Terms.empty(call.place())
          : derived(call, "#last", this::unpadded);
    } else if (term instanceof Term.Seq seq) {
      return unpadded(seq);
    } else if (term instanceof Term.Repeat loop && loop.max() > 1) {
      if (isOptional(loop.body())) {
        return split(loop, way -> isOptional(way) ? way : unpadded(way));
      }
      Term some = seq(unpadded(loop.body()), following(remainder(loop)));
      return loop.min() > 0 ? some : new Term.Repeat(some, 0, 1, loop.mode(), loop.place());
    }
    return term.mapChildren(this::unpadded);
  }

  private Term unpadded(Term.Seq seq) {
    List<Term> items = new ArrayList<>(seq.items());
    int last = items.size() - 1;
    while (last >= 0 && isOptional(items.get(last))) {
      last--;
    }
    if (last < 0) {
      last = (int) items.stream().takeWhile(LastSkips::isEmpty).count();
      if (last < items.size() - 1) {
        return split(seq, way -> isOptional(way) ? way : unpadded(way));
      }
    }
    for (int i = last; i < items.size(); i++) {
      items.set(i, i == last ? unpadded(items.get(i)) : following(items.get(i)));
    }
    return Terms.seq(items, seq.place());
  }

  /** The term after a terminal: with a skip before its first terminal, and none after its last. */
  private Term following(Term term) {
    if (!isOptional(term)) {
      return seq(new Term.Call(skip, term.place()), unpadded(term));
    } else if (isEmpty(term)) {
      return lookingPast(term);
    } else if (term instanceof Term.Seq
        || term instanceof Term.Choice
        || term instanceof Term.Repeat) {
      return flat(term.mapChildren(this::following));
    }
    // The skip must stay outside a capture or a call, or it would count as a part of their text.
    return split(term, way -> isOptional(way) ? lookingPast(way) : following(way));
  }

  /** A term without terminals, whose predicates now have the skip ahead of them. */
  private Term lookingPast(Term term) {
    if (term instanceof Term.Look) {
      return term.mapChildren(body -> seq(new Term.Call(skip, term.place()), body));
    }
    return term instanceof Term.Call call
        ? derived(call, "#past", this::lookingPast)
        : term.mapChildren(this::lookingPast);
  }

  /**
   * Moves the decisions of a term to its top, with their modes and in their order, until each way
   * through it either has a terminal for sure or has none. Then it makes a change to each way.
   */
  private Term split(Term term, UnaryOperator<Term> change) {
    Place place = term.place();
    counter.accept(place);
    if (isEmpty(term) || !isOptional(term)) {
      return change.apply(term);
    } else if (term instanceof Term.Seq seq) {
      Term rest = Terms.seq(seq.items().subList(1, seq.items().size()), place);
      return split(
          seq.items().get(0),
          first ->
              isOptional(first)
                  ? split(rest, way -> change.apply(seq(first, way)))
                  : change.apply(seq(first, rest)));
    } else if (term instanceof Term.Choice choice) {
      return splitChoice(
          choice.alternatives(), choice.alternatives(), choice.mode(), place, change);
    } else if (term instanceof Term.Repeat loop) {
      if (loop.isUnbounded() && isOptional(loop.body())) {
        return change.apply(loop); // An empty loop, which is reported later.
      }
      Term more = seq(loop.body(), remainder(loop));
      return loop.min() > 0
          ? split(more, change)
          : splitChoice(
              List.of(more, Terms.empty(place)), List.of(loop.body()), loop.mode(), place, change);
    } else if (term instanceof Term.Call call) {
      return splitCall(call, change);
    }
    return split(term.children().get(0), way -> change.apply(term.mapChildren(unused -> way)));
  }

  /**
   * What follows is now inside each way, so an ordered one must say itself that those before it
   * have no match.
   */
  private Term splitChoice(
      List<Term> ways, List<Term> tests, Mode mode, Place place, UnaryOperator<Term> change) {
    List<Term> alternatives = new ArrayList<>();
    for (int i = 0; i < ways.size(); i++) {
      Term earlier = Terms.withoutValues(Terms.choice(tests.subList(0, i), mode, place));
      Term condition =
          mode == Mode.ORDERED && i > 0 ? new Term.Look(earlier, false, place) : Terms.empty(place);
      alternatives.add(split(ways.get(i), way -> change.apply(seq(condition, way))));
    }
    return new Term.Choice(List.copyOf(alternatives), mode, place);
  }

  /** Gives each way a copy of the callee: the same at each call, so that recursion ends. */
  private Term splitCall(Term.Call call, UnaryOperator<Term> change) {
    if (!splitting.add(call.name())) {
      return change.apply(call); // Left recursion, which is reported later.
    }
    List<Term.Call> copies = wayCopies.computeIfAbsent(call.name(), name -> new ArrayList<>());
    AtomicInteger next = new AtomicInteger();
    Term ways =
        split(
            production(call.name()).body(),
            way -> {
              splitting.remove(call.name());
              int index = next.getAndIncrement();
              if (index == copies.size()) {
                copies.add(derived(call, "#way" + productions.size(), unused -> way));
              }
              Term changed = change.apply(new Term.Call(copies.get(index).name(), call.place()));
              splitting.add(call.name());
              return changed;
            });
    splitting.remove(call.name());
    return ways;
  }

  /** What is left of a repetition after one round. */
  private static Term remainder(Term.Repeat loop) {
    int max = loop.isUnbounded() ? loop.max() : loop.max() - 1;
    return max == 0
        ? Terms.empty(loop.place())
        : new Term.Repeat(loop.body(), Math.max(0, loop.min() - 1), max, loop.mode(), loop.place());
  }

  private static Term seq(Term first, Term second) {
    return Terms.seq(
        List.of(first, second), Terms.isEmpty(second) ? first.place() : second.place());
  }

  private static Term flat(Term term) {
    return term instanceof Term.Seq seq ? Terms.seq(seq.items(), seq.place()) : term;
  }
}
