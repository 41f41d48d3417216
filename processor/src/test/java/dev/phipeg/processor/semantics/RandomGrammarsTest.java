package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Holds the processor against the reference on random grammars. For a longer run, set the system
 * properties {@code phipeg.grammars} (how many) and {@code phipeg.seed} (the first).
 */
class RandomGrammarsTest {
  private static final int COUNT = Integer.getInteger("phipeg.grammars", 300);
  private static final long FIRST_SEED = Long.getLong("phipeg.seed", 0);
  private static final int BATCH_SIZE = 150;
  private static final List<Typing> TYPINGS = List.of(Typing.values());

  private enum Verdict {
    COMPILES,
    AMBIGUOUS,
    UNDECIDED,
    ILL_FORMED
  }

  private final Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
  private final List<String> faults = new ArrayList<>();

  @Test
  void whatCompilesAgreesWithTheReferenceAndWhatIsAmbiguousParsesTwice() {
    Map<String, Trial> trials = new LinkedHashMap<>();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      Verdict verdict = judge(drawn);
      counts.merge(verdict, 1, Integer::sum);
      if (verdict == Verdict.COMPILES) {
        trials.put("G" + (seed - FIRST_SEED), trial(seed));
      }
      if (trials.size() == BATCH_SIZE || seed == FIRST_SEED + COUNT - 1) {
        run(trials);
        trials.clear();
      }
    }
    System.out.println(COUNT + " random grammars: " + counts);
    assertWithMessage("%s", String.join("\n", faults)).that(faults.size()).isEqualTo(0);
    assertThat(counts.getOrDefault(Verdict.COMPILES, 0)).isAtLeast(COUNT / 3);
    assertThat(counts.getOrDefault(Verdict.AMBIGUOUS, 0)).isAtLeast(COUNT / 20);
  }

  /** Each of these has shown a fault that the first few hundred do not. */
  @Test
  void grammarsThatOnceFailedAgree() {
    Map<String, Trial> trials = new LinkedHashMap<>();
    for (Case each : Cases.in("regressions")) {
      TYPINGS.forEach(typing -> trials.put("G" + trials.size(), Trial.ofRandom(each, typing)));
    }
    run(trials);
    assertWithMessage("%s", String.join("\n", faults)).that(faults.size()).isEqualTo(0);
  }

  private static Trial trial(long seed) {
    return Trial.ofRandom(
        RandomGrammars.draw(seed), TYPINGS.get(Math.floorMod(seed, TYPINGS.size())));
  }

  private Verdict judge(Case drawn) {
    Grammar grammar = drawn.toGrammar();
    Set<Code> errors = EnumSet.noneOf(Code.class);
    List<Problem> problems = Analysis.of(grammar).problems();
    for (Problem problem : problems) {
      if (problem.code().isError()) {
        errors.add(problem.code());
      }
    }
    if (errors.isEmpty()) {
      return Verdict.COMPILES;
    } else if (!EnumSet.of(Code.AMBIGUOUS, Code.UNDECIDED).containsAll(errors)) {
      return Verdict.ILL_FORMED;
    }
    for (Problem problem : problems) {
      if (problem.code() == Code.AMBIGUOUS
          && Interpreter.parses(grammar, Cases.strings(problem.headline()).get(0))
              != Interpreter.MANY) {
        faults.add(drawn + "  # not so: " + problem.headline());
      }
    }
    return errors.contains(Code.AMBIGUOUS) ? Verdict.AMBIGUOUS : Verdict.UNDECIDED;
  }

  private void run(Map<String, Trial> trials) {
    Map<String, String> sources = new LinkedHashMap<>();
    trials.forEach((type, trial) -> sources.put(type, trial.source(type)));
    if (!sources.isEmpty()) {
      Batch batch = new Batch(sources);
      trials.forEach((type, trial) -> trial.fault(batch, type).ifPresent(faults::add));
    }
  }

  /** Without its guards, a parser is that of the same grammar with every decision ordered. */
  @Test
  void leavingOutTheGuardsIsNoticed() {
    Map<String, Trial> trials = new LinkedHashMap<>();
    Map<String, String> sources = new LinkedHashMap<>();
    for (int seed = 0; trials.size() < 8; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      if (Analysis.of(drawn.toGrammar()).plan().filter(RandomGrammarsTest::hasGuard).isPresent()) {
        String type = "G" + seed;
        trials.put(type, Trial.ofRandom(drawn, Typing.NONE));
        String unguarded = drawn.toJava(type).replace(" | ", " / ");
        sources.put(type, unguarded.replace("public interface", "@Ordered public interface"));
      }
    }
    Batch batch = new Batch(sources);
    trials.forEach((type, trial) -> trial.fault(batch, type).ifPresent(faults::add));
    assertThat(String.join("", faults)).contains("right: true, gives void\n  # found: false");
  }

  private static boolean hasGuard(Plan plan) {
    return plan.guarded().productions().stream()
        .anyMatch(production -> production.body().contains(term -> term instanceof Term.Guard));
  }
}
