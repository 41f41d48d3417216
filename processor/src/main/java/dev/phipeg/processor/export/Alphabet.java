package dev.phipeg.processor.export;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Outcomes;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The terminals that lookahead counts: literals, classes and tokens, each with the skip after it.
 * It turns a {@link Trie} of them back into an expression.
 */
final class Alphabet {
  /** A terminal, and its skip or the empty term. */
  private record Letter(Term terminal, Term skip) {}

  /** Classes that go on alike are written as one. */
  private record Branch(Trie then, Object skip) {}

  private final Core core;
  private final List<Letter> letters = new ArrayList<>();
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final Set<String> transparent;

  Alphabet(Core core) {
    this.core = core;
    CallGraph calls = CallGraph.of(core);
    Outcomes outcomes = new Outcomes(core);

    Predicate<Term> reachesChecked = CallGraph.reaching(core, Terms::isChecked);
    // The guards of such a rule look past its end before it has consumed anything. If they called
    // a token that starts with it, the result would be left-recursive.
    transparent =
        calls.callersOf(
            name ->
                outcomes.mayBeEmpty(core.get(name).body())
                    && core.get(name).role() != Production.Role.SKIP
                    && reachesChecked.test(core.get(name).body()));
  }

  boolean isTerminal(Term term) {
    if (term instanceof Term.Call call) {
      return (core.callee(call).isToken() || core.isSkip(call))
          && !transparent.contains(call.name());
    }
    return term instanceof Term.Text || term instanceof Term.Chars || term instanceof Term.Word;
  }

  int number(Term terminal, Term skip) {
    return numbers.computeIfAbsent(
        List.of(shape(terminal), shape(skip)),
        key -> {
          letters.add(new Letter(terminal, skip));
          return letters.size() - 1;
        });
  }

  /** The end of the text, the papers' $. */
  int end(Place place) {
    return number(
        new Term.Look(new Term.Chars(CharSet.ANY, "", place), false, place), Terms.empty(place));
  }

  private static Object shape(Term term) {
    if (term instanceof Term.Call call) {
      return Optional.of(call.name());
    } else if (term instanceof Term.Text || term instanceof Term.Chars) {
      return characters(term).<Object>map(set -> set).orElseGet(() -> ((Term.Text) term).text());
    }
    return List.of(term.getClass(), term.children().stream().map(Alphabet::shape).toList());
  }

  private static Optional<CharSet> characters(Term term) {
    if (term instanceof Term.Text text && text.text().codePoints().count() == 1) {
      return Optional.of(CharSet.of(text.text().codePointAt(0)));
    }
    return term instanceof Term.Chars chars ? Optional.of(chars.set()) : Optional.empty();
  }

  Term terminal(int number) {
    return letters.get(number).terminal();
  }

  /** Matches where one of the runs does. */
  Term spell(Trie trie, Place place, Function<Trie, Term> branches) {
    if (trie == Trie.OPEN) {
      return Terms.empty(place);
    }
    Map<Object, Letter> merged = new LinkedHashMap<>();
    Map<Object, Trie> continuations = new HashMap<>();
    trie.edges.forEach(
        (number, then) -> {
          Letter letter = letters.get(number);
          Term skip = then == Trie.OPEN ? Terms.empty(place) : letter.skip();
          Object key =
              characters(letter.terminal()).isPresent() ? new Branch(then, shape(skip)) : number;
          merged.merge(key, new Letter(letter.terminal(), skip), Alphabet::unite);
          continuations.put(key, then);
        });
    List<Term> alternatives = new ArrayList<>();
    merged.forEach(
        (key, letter) -> {
          Term then = branches.apply(Objects.requireNonNull(continuations.get(key)));
          alternatives.add(Terms.seq(List.of(letter.terminal(), letter.skip(), then), place));
        });
    return Terms.choice(alternatives, Mode.ORDERED, place);
  }

  private static Letter unite(Letter a, Letter b) {
    CharSet both =
        characters(a.terminal()).orElseThrow().union(characters(b.terminal()).orElseThrow());
    return new Letter(new Term.Chars(both, "", a.terminal().place()), a.skip());
  }
}
