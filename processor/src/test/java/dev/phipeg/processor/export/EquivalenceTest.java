package dev.phipeg.processor.export;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.core.Budget;
import dev.phipeg.processor.core.Refusal;
import dev.phipeg.processor.decide.Analysis;
import dev.phipeg.processor.decide.Matches;
import dev.phipeg.processor.decide.Plan;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Each form that applies accepts what its grammar does. */
class EquivalenceTest {
  private static final int GRAMMARS = Integer.getInteger("phipeg.exports", 150);
  private static final List<String> OPERATORS = List.of("'+'", "'+'", "'<'", "'='", "'-'", "'<='");

  private final Map<Form, Integer> applied = new EnumMap<>(Form.class);

  @Test
  void onTheCases() {
    for (Case each : Cases.all().stream().filter(Case::compiles).toList()) {
      Grammar grammar = each.toGrammar();
      Set<String> texts = Texts.derived(grammar, "abc 1", 10, 1);
      texts.addAll(each.accepted());
      texts.addAll(each.rejected());
      Plan plan = Analysis.of(grammar).plan().orElseThrow();
      compare(each, plan, texts, text -> Interpreter.parses(grammar, text) > 0);
    }
    assertEachFormApplied(10);
  }

  @Test
  void onRandomGrammars() {
    for (int seed = 0; seed < GRAMMARS; seed++) {
      Case drawn = RandomGrammars.draw(seed);
      Grammar grammar = drawn.toGrammar();
      Optional<Plan> plan = Analysis.of(grammar).plan();
      if (plan.isPresent()) {
        Set<String> texts = Texts.derived(grammar, RandomGrammars.ALPHABET, 25, seed);
        texts.addAll(Texts.upTo(3, RandomGrammars.ALPHABET));
        compare(drawn, plan.get(), texts, text -> Interpreter.parses(grammar, text) > 0);
      }
    }
    assertEachFormApplied(GRAMMARS / 8);
  }

  /** The reference interpreter has no operators, so the definition in {@link Matches} judges. */
  @Test
  void onRandomOperatorsThatDoNotAssociate() {
    for (int seed = 0; seed < GRAMMARS / 4; seed++) {
      Random random = new Random(seed);
      List<Operator> operators = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Operator.Fixity fixity =
            i == 0 ? Operator.Fixity.INFIX_NONE : Operator.Fixity.values()[random.nextInt(5)];
        String sign = OPERATORS.get(random.nextInt(OPERATORS.size()));
        operators.add(operator("op" + i, sign, fixity, random.nextInt(4)));
      }
      String kind = random.nextBoolean() ? "rule" : "ordered";
      String operand = random.nextBoolean() ? "'x'" : "'x' | '(' E ')'";
      Analysis.of(withOperators(kind + " E = " + operand, operators))
          .plan()
          .ifPresent(
              plan ->
                  compare(
                      List.of(kind, operators),
                      plan,
                      rows(operators, random),
                      text ->
                          new Matches(plan.core(), text, new Budget(Long.MAX_VALUE))
                              .cover(plan.core().starts().get(0))));
    }
    assertEachFormApplied(GRAMMARS / 50);
  }

  @Test
  void aLooserOperatorPartsTwoThatDoNotAssociate() {
    List<Operator> operators =
        List.of(
            operator("and", "'&'", Operator.Fixity.INFIX_LEFT, 1),
            operator("not", "'~'", Operator.Fixity.PREFIX, 2),
            operator("less", "'<'", Operator.Fixity.INFIX_NONE, 3),
            operator("plus", "'+'", Operator.Fixity.INFIX_LEFT, 4));
    Plan plan = Analysis.of(withOperators("rule E = 'x'", operators)).plan().orElseThrow();
    Set<String> accepted = Set.of("x<x", "x<x&x<x", "x<~x<x", "x+x<x+x");
    Set<String> texts = new HashSet<>(accepted);
    texts.addAll(List.of("x<x<x", "x<x+x<x", "~x<x<x", "x<x&x<x<x"));
    compare(operators, plan, texts, accepted::contains);
    assertThat(applied.keySet()).containsExactlyElementsIn(Form.values());
  }

  private static Operator operator(String name, String sign, Operator.Fixity fixity, int level) {
    Expr expr = Cases.of("rule " + name + " = " + sign).toGrammar().rules().get(0).expr();
    return new Operator(name, expr, fixity, level);
  }

  private static Grammar withOperators(String line, List<Operator> operators) {
    Grammar plain = Cases.of(line).toGrammar();
    Rule rule = plain.rules().get(0);
    Rule chain =
        new Rule(
            "E",
            rule.expr(),
            rule.kind(),
            "E",
            rule.ordered(),
            false,
            operators,
            rule.options(),
            "");
    return new Grammar("G", List.of(chain), plain.starts(), plain.options());
  }

  private static Set<String> rows(List<Operator> operators, Random random) {
    Set<String> rows = new LinkedHashSet<>();
    for (int i = 0; i < 100; i++) {
      StringBuilder row = new StringBuilder("x");
      for (int left = random.nextInt(6); left > 0; left--) {
        Operator operator = operators.get(random.nextInt(operators.size()));
        String sign = ((Expr.Literal) operator.expr()).text();
        row.insert(
            operator.fixity() == Operator.Fixity.PREFIX ? row.lastIndexOf("x") : row.length(),
            sign);
        row.append(operator.fixity().isInfix() ? "x" : "");
      }
      rows.add(i % 8 == 0 ? "(" + row + ")" + row.substring(1) : row.toString());
    }
    return rows;
  }

  private void compare(Object source, Plan plan, Set<String> texts, Predicate<String> accepts) {
    Map<String, Boolean> verdicts = new LinkedHashMap<>();
    texts.forEach(text -> verdicts.put(text, accepts.test(text)));
    for (Form form : Form.values()) {
      try {
        Exported exported = new Exported(form, plan);
        exported.assertShape();
        exported.assertAgrees(source, verdicts);
        applied.merge(form, 1, Integer::sum);
      } catch (Refusal refusal) {
        boolean justified =
            switch (form) {
              case GUARDED, GTDPL -> false;
              case PREDICATE_FREE, TDPL -> accepts.test("");
              case PHI_BEFORE, PHI_AFTER -> refusal.problem().code() == Code.LOOKAHEAD;
              case LINEAR -> !plan.automata().linearity().isRegular(plan.core().starts().get(0));
            };
        assertWithMessage("%s\n%s", source, refusal.getMessage()).that(justified).isTrue();
      }
    }
  }

  private void assertEachFormApplied(int times) {
    for (Form form : Form.values()) {
      assertWithMessage(form.label()).that(applied.getOrDefault(form, 0)).isAtLeast(times);
    }
  }
}
