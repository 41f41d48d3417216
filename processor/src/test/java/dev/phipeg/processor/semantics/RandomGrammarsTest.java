package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.RandomGrammars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the processor against the reference on random grammars. See {@link Campaign}. */
class RandomGrammarsTest {
  @Test
  void checkedAndOrderedRules() {
    Campaign campaign = Campaign.run("plain", 120, RandomGrammars::draw, Aspect.PARSE);
    assertThat(campaign.percent(Campaign.COMPILES)).isAtLeast(33);
    assertThat(campaign.percent("ambiguous")).isAtLeast(5);
  }

  /** Each of these has shown a fault that the first few hundred do not. */
  @Test
  void grammarsThatOnceFailed() {
    List<Trial> trials = new ArrayList<>();
    for (Case each : Cases.in("regressions")) {
      Stream.of(Typing.values()).forEach(typing -> trials.add(Trial.ofRandom(each, typing)));
    }
    assertThat(Campaign.of(trials).percent(Campaign.COMPILES)).isEqualTo(100);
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
    List<String> faults = new ArrayList<>();
    trials.forEach(
        (type, trial) -> trial.fault(batch, type).ifPresent(each -> faults.add(each.toString())));
    assertThat(String.join("", faults)).contains("right: true, gives void\n  # found: false");
  }

  private static boolean hasGuard(Plan plan) {
    return plan.guarded().productions().stream()
        .anyMatch(production -> production.body().contains(term -> term instanceof Term.Guard));
  }
}
