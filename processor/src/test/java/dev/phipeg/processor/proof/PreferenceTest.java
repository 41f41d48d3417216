package dev.phipeg.processor.proof;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.ContextFreeGrammars;
import dev.phipeg.processor.reference.Definitions;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** Holds the guards of a plan against the preferred parse, with no generated code in between. */
class PreferenceTest {
  private static final int COUNT = Integer.getInteger("phipeg.grammars", 150);
  private static final long FIRST_SEED = Long.getLong("phipeg.seed", 0);
  private static final List<String> TEXTS = Texts.upTo(5, "abc");
  private static final List<Precision> PRECISIONS =
      List.of(
          Precision.USUAL.withBrackets(),
          Precision.USUAL.withBrackets().with(Precision.Covering.KNOWN_CALLERS),
          Precision.COARSE.withBrackets().with(Precision.Covering.ALL_CALLERS),
          Precision.COARSEST.with(Precision.Covering.ALL_CALLERS),
          Precision.DEEP.with(Precision.Covering.ALL_CALLERS));

  @Test
  void contextFreeGrammars() {
    assertThat(proved(seed -> ContextFreeGrammars.draw(seed).with("preferred", "true")))
        .isAtLeast(COUNT / 2);
  }

  @Test
  void grammarsWithPredicatesTokensAndSkip() {
    assertThat(proved(seed -> RandomGrammars.draw(seed).with("preferred", "true")))
        .isAtLeast(COUNT / 2);
  }

  @Test
  void tangledGrammars() {
    assertThat(proved(TangledGrammars::draw)).isAtLeast(COUNT / 8);
  }

  /** A search that comes late in the agenda is seldom needed, so here each comes first. */
  @Test
  void eachSearchIsSoundOnItsOwn() {
    int plans = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      plans += checkEachSearch(TangledGrammars.draw(seed));
    }
    assertThat(plans).isAtLeast(COUNT / 4);
  }

  @Test
  void bracketsDoNotHideTheEndOfAWay() {
    checkEachSearch(Cases.of("rule S = ('a' | 'a' 'c') A 'b'", "rule A = 'cc' | 'cca' A 'b' | ''"));
    checkEachSearch(Cases.of("rule S = 'a'? 'a' A 'b' 'b'?", "rule A = 'c' | 'a' A 'b'"));
    assertThat(
            isProved(
                Cases.of("option skip ' '", "preferred S = 'x' | 'for' S 'next'? | 'do' S 'next'")))
        .isFalse();
  }

  /** Gives the number of different plans. */
  private static int checkEachSearch(Case written) {
    Grammar grammar = written.toGrammar();
    Checks checks = Checks.run(grammar, Lowering.lower(grammar));
    if (checks.problems().stream().anyMatch(problem -> problem.code().isError())) {
      return 0;
    }
    Core core = checks.wellFormed().orElseThrow();
    Network network =
        Network.of(core, checks.leftCalls(), Spelling.CHARACTERS, new Budget(1_000_000));
    List<Term> decisions = new ArrayList<>();
    core.productions().forEach(production -> production.body().walk(decisions::add));
    decisions.removeIf(term -> network.forksOf(term).isEmpty());

    Set<List<List<Optional<Proof.Guard>>>> checked = new HashSet<>();
    for (Precision first : PRECISIONS) {
      Prover prover = new Prover(network, new Budget(300_000), each -> agenda(first, each));
      IdentityHashMap<Term, List<Proof>> proofs = new IdentityHashMap<>();
      for (Term decision : decisions) {
        List<Fork> forks = network.forksOf(decision);
        Prover.Verdict verdict = prover.glance(decision, forks, prover.prove(decision, forks));
        if (!verdict.isProved()) {
          return checked.size();
        }
        proofs.put(decision, verdict.proofs());
      }
      if (checked.add(
          decisions.stream()
              .map(decision -> proofs.get(decision).stream().map(Proof::guard).toList())
              .toList())) {
        check(written, new Plan(grammar, network, proofs));
      }
    }
    return checked.size();
  }

  private static Agenda agenda(Precision first, Term decision) {
    boolean preferred = Prover.isPreferred(decision);
    List<Agenda.Search> searches = new ArrayList<>(Agenda.of(preferred).searches());
    searches.add(0, new Agenda.Search(preferred ? first : first.with(Precision.Covering.NONE), 0));
    return new Agenda(searches, preferred, true);
  }

  @Test
  void theCoverMayHaveMoreFrames() {
    assertProved("rule S = 'a' S ('b' S)? | 'cc' S | 'c'");
  }

  @Test
  void theCoverMaySimulateTheLaterWay() {
    assertProved("rule S = A | B", "rule A = [ac] A? 'b'?", "rule B = 'a' B | 'c'");
  }

  @Test
  void theCoverMayReturnFirst() {
    assertProved("rule S = A 'b'?", "rule A = 'a' | 'a' 'b'");
  }

  @Test
  void bracketsAreOneStep() {
    assertProved(
        "rule S = ('a' A 'b' | 'a' B 'b')*",
        "rule A = ('a' A 'b' | 'c')*",
        "rule B = 'a' B B 'b' | 'c' | 'd'");
  }

  @Test
  void anExclusionIsExact() {
    assertProved(
        "option skip ' '",
        "option preferred false",
        "rule S = (W - 'ab') | 'ab'",
        "rule W = name",
        "token name = [a-c]+");
  }

  private static void assertProved(String... lines) {
    Case written = Cases.of(lines);
    assertThat(
            isProved(
                written.option("preferred").isEmpty()
                    ? written.with("preferred", "true")
                    : written))
        .isTrue();
  }

  private static int proved(LongFunction<Case> draw) {
    int proved = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      proved += isProved(draw.apply(seed)) ? 1 : 0;
    }
    System.out.println(proved + " of " + COUNT + " proved");
    return proved;
  }

  /** Also checks the plan. */
  private static boolean isProved(Case written) {
    Optional<Plan> plan = Analysis.withoutAdvice(written.toGrammar()).plan();
    plan.ifPresent(found -> check(written, found));
    return plan.isPresent();
  }

  private static void check(Case written, Plan plan) {
    Grammar grammar = plan.grammar();
    Core guarded = plan.guarded();
    Core meant = Lowering.lower(grammar);
    Definitions definitions = new Definitions(grammar);
    Set<String> texts = new LinkedHashSet<>(TEXTS);
    texts.addAll(Texts.derived(grammar, RandomGrammars.ALPHABET, 100, 1));
    for (String text : texts) {
      try {
        Optional<String> found = FirstParse.of(guarded, text);
        assertWithMessage("%s on '%s'", written, text)
            .that(found)
            .isEqualTo(FirstParse.of(meant, text));
        if (found.isPresent() && text.length() < 8) {
          assertWithMessage("%s on '%s'", written, text)
              .that(new Interpreter(definitions, text).parses())
              .isEqualTo(1);
        }
      } catch (Budget.Exhausted e) {
        assertThat(text.length()).isGreaterThan(2);
      }
    }
  }
}
