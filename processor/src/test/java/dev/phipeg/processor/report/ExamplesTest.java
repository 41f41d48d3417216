package dev.phipeg.processor.report;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import dev.phipeg.processor.witness.Order;
import dev.phipeg.processor.witness.Overlap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Holds what a report claims against the reference interpreter, on seeded random grammars. */
class ExamplesTest {
  private static final int GRAMMARS = Integer.getInteger("grammars", 100);
  private static final List<String> TEXTS = Texts.upTo(3, RandomGrammars.ALPHABET);

  private final Map<String, Integer> seen = new TreeMap<>();

  @Test
  void claimsHold() {
    for (int seed = 0; seed < GRAMMARS; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      Grammar grammar = drawn.toGrammar();
      if (!isPlainlyFaulty(grammar)) {
        Analysis.withoutAdvice(grammar).plan().ifPresent(plan -> check(drawn, plan));
      }
    }
    for (String claim : List.of("lost", "irrelevant", "LOST", "GAINED", "unguarded")) {
      assertWithMessage("%s in %s", claim, seen).that(seen.getOrDefault(claim, 0)).isAtLeast(2);
    }
    assertWithMessage("%s", seen).that(seen.getOrDefault("none", 0)).isLessThan(seen.get("lost"));
  }

  /** Spares the analysis its longest searches. */
  private static boolean isPlainlyFaulty(Grammar grammar) {
    return Checks.run(grammar, Lowering.lower(grammar)).problems().stream()
            .anyMatch(problem -> problem.code().isError())
        || TEXTS.stream().anyMatch(text -> Interpreter.parses(grammar, text) > 1);
  }

  private void check(Case drawn, Plan plan) {
    Grammar grammar = plan.grammar();
    Grammar plain = change(grammar, true, ExamplesTest::withSlashes);
    boolean unguarded = true;
    for (Decision decision : DecisionCollector.of(plan)) {
      unguarded &= !decision.isGuarded() && !(decision.verdict() instanceof Verdict.Automaton);
      if (decision.verdict() instanceof Verdict.Proved proved) {
        for (Verdict.Guarded guard : proved.guards()) {
          count(guard.lost().isPresent() ? "lost" : "none");
          guard.lost().ifPresent(lost -> expect(drawn, lost.text(), grammar, true, plain, false));
        }
      } else if (decision.verdict() instanceof Verdict.OrderedChoice choice) {
        check(drawn, grammar, decision.term(), choice.order());
      }
    }
    if (unguarded) {
      count("unguarded");
      expectSame(drawn, grammar, plain);
    }
  }

  private void check(Case drawn, Grammar grammar, Term choice, Order order) {
    if (order instanceof Order.Matters matters) {
      count(matters.effect().name());
      Overlap example = matters.example();
      int earlier = Math.min(example.taken(), example.other());
      int later = Math.max(example.taken(), example.other());
      Grammar moved = reorder(grammar, choice, ways -> ways.add(earlier, ways.remove(later)));
      boolean now = matters.effect() != Order.Effect.GAINED;
      expect(drawn, example.text(), grammar, now, moved, matters.effect() != Order.Effect.LOST);
    } else if (order instanceof Order.Irrelevant) {
      count("irrelevant");
      expectSame(drawn, grammar, reorder(grammar, choice, Collections::reverse));
    } else {
      count("unknown");
    }
  }

  private void count(String claim) {
    seen.merge(claim, 1, Integer::sum);
  }

  private static void expectSame(Case drawn, Grammar grammar, Grammar other) {
    for (String text : TEXTS) {
      boolean accepted = Interpreter.parses(grammar, text) > 0;
      assertWithMessage("%s on '%s'", drawn, text)
          .that(Interpreter.parses(other, text) > 0)
          .isEqualTo(accepted);
    }
  }

  private static void expect(
      Case drawn, String text, Grammar grammar, boolean accepted, Grammar other, boolean byOther) {
    assertWithMessage("%s on '%s'", drawn, text)
        .that(List.of(Interpreter.parses(grammar, text) > 0, Interpreter.parses(other, text) > 0))
        .isEqualTo(List.of(accepted, byOther));
  }

  private static Expr withSlashes(Expr expr) {
    return expr instanceof Expr.Choice choice
        ? new Expr.Choice(choice.alternatives(), false, choice.place())
        : expr;
  }

  private static Grammar reorder(Grammar grammar, Term choice, Consumer<List<Expr>> shuffle) {
    return change(
        grammar,
        false,
        expr -> {
          if (expr instanceof Expr.Choice written && written.place().equals(choice.place())) {
            List<Expr> ways = new ArrayList<>(written.alternatives());
            shuffle.accept(ways);
            return new Expr.Choice(ways, false, written.place());
          }
          return expr;
        });
  }

  private static Grammar change(Grammar grammar, boolean ordered, Function<Expr, Expr> edit) {
    Options old = grammar.options();
    Options options =
        new Options(old.owner(), old.skip().map(skip -> everywhere(skip, edit)), 0, old.maxDepth());
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : grammar.rules()) {
      Expr expr = everywhere(rule.expr(), edit);
      boolean ford = ordered || rule.ordered();
      rules.add(
          new Rule(
              rule.name(),
              expr,
              rule.kind(),
              "",
              ford ? Mode.ORDERED : Mode.CHECKED,
              false,
              List.of(),
              options,
              ""));
    }
    return new Grammar(grammar.name(), rules, grammar.starts(), options);
  }

  private static Expr everywhere(Expr expr, Function<Expr, Expr> edit) {
    return edit.apply(expr.mapChildren(child -> everywhere(child, edit)));
  }
}
