package dev.phipeg.processor.automata;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.truth.StandardSubjectBuilder;
import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the DFAs of linear PEGs against the reference. */
class AutomataTest {
  private static final List<String> TEXTS = Texts.upTo(4, RandomGrammars.ALPHABET);

  private record Built(Grammar grammar, Automata automata, Term start) {}

  private static Optional<Built> build(Case written) {
    Grammar grammar = written.toGrammar();
    Checks checks = Checks.run(grammar, Lowering.lower(grammar));
    return checks
        .wellFormed()
        .filter(core -> checks.problems().stream().noneMatch(each -> each.code().isError()))
        .map(
            core ->
                new Built(
                    grammar,
                    new Automata(core, new Firsts(core), new Budget(Long.MAX_VALUE)),
                    core.get(grammar.starts().get(0)).body()));
  }

  private static Built build(String... lines) {
    return build(Cases.of(lines)).orElseThrow();
  }

  @Test
  void randomGrammarsGiveTheReferencesMatchesAndLengths() {
    int linear = 0;
    int others = 0;
    for (int seed = 0; seed < 300; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      Optional<Built> built = build(Case.of(drawn.name(), "", drawn.rules()));
      if (built.isPresent()
          && drawn.rules().stream().noneMatch(line -> line.kind() == Case.Kind.IDENTIFIER)) {
        boolean exact = compare(drawn, built.get());
        linear += exact ? 1 : 0;
        others += exact ? 0 : 1;
      }
    }
    assertThat(linear).isAtLeast(50);
    assertThat(others).isAtLeast(20);
  }

  /**
   * Says whether there is an exact DFA. Where there is none, the coarse ones must still be sound.
   */
  private static boolean compare(Case drawn, Built built) {
    Optional<Dfa> matching = built.automata().matching(built.start());
    Optional<Dfa> consuming = built.automata().consuming(built.start());
    for (String text : TEXTS) {
      Set<Integer> ends = new Interpreter(built.grammar(), text).prefixes("R0");
      StandardSubjectBuilder check = assertWithMessage("%s on \"%s\"", drawn, text);
      check
          .that(accepts(built.automata().atLeast(built.start(), !ends.isEmpty()), text, -1))
          .isTrue();
      matching.ifPresent(dfa -> check.that(accepts(dfa, text, -1)).isEqualTo(!ends.isEmpty()));
      for (int end = 0; end <= text.length() && consuming.isPresent(); end++) {
        check.that(accepts(consuming.get(), text, end)).isEqualTo(ends.contains(end));
      }
    }
    return matching.isPresent();
  }

  private static boolean accepts(Dfa dfa, String text, int mark) {
    int state = dfa.start();
    for (int i = 0; i <= text.length(); i++) {
      state = i == mark ? dfa.step(state, Dfa.MARK) : state;
      state = dfa.step(state, i < text.length() ? text.charAt(i) : CharSet.END);
    }
    return state == Dfa.ACCEPT;
  }

  @Test
  void equalLanguagesGetOneMinimalDfa() {
    Built loop = build("token S = ('a' 'a'?)* 'b'");
    Built recursive = build("token S = 'a' S / 'b'");
    assertThat(loop.automata().matching(loop.start()).orElseThrow().states()).hasSize(1);
    assertThat(loop.automata().matching(loop.start()))
        .isEqualTo(recursive.automata().matching(recursive.start()));
  }

  @Test
  void nestingIsNotLinear() {
    Built nested = build("token S = 'a' S? 'b'");
    assertThat(nested.automata().matching(nested.start())).isEmpty();
  }

  @Test
  void pastTheStateLimitItIsCoarseButSound() {
    Built huge = build("rule S = [ab]* 'a' [ab]{20} 'c'");
    assertThat(huge.automata().matching(huge.start())).isEmpty();
    assertThat(accepts(huge.automata().atLeast(huge.start(), true), "a".repeat(21) + "c", -1))
        .isTrue();
    assertThat(accepts(huge.automata().atLeast(huge.start(), false), "ac", -1)).isTrue();
  }
}
