package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.EquivalenceTest.FIRST_SEED;
import static dev.phipeg.processor.export.EquivalenceTest.GRAMMARS;
import static dev.phipeg.processor.export.Grammars.operator;
import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Operator.Fixity;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.witness.Matches;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Each form spells operators out, with skip and keywords around them. */
class OperatorsTest {
  private static final List<String> SIGNS = List.of("'+'", "'<'", "'='", "'-'", "'<='", "'or'");
  private static final List<String> OPERANDS = List.of("'x'", "name", "name | '(' E ')'");
  private static final String NAME = "identifier name = [a-z]+";
  private static final int ROUNDS = GRAMMARS / 5;

  private final Comparison comparison = new Comparison();

  /** The reference interpreter has no operators, so it gets the row that they stand for. */
  @Test
  void thatAssociate() {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      Random random = new Random(seed);
      List<Operator> operators = operators(random, Fixity.INFIX_LEFT);
      String operand = OPERANDS.get(random.nextInt(OPERANDS.size()));
      String row =
          "rule E = P ((%s) P | %s)*"
              .formatted(
                  signs(operators, Fixity::isInfix), signs(operators, Fixity.POSTFIX::equals));
      String prefixed =
          "rule P = (%s) P | %s".formatted(signs(operators, Fixity.PREFIX::equals), operand);
      Case spelledOut = Cases.of("option skip ' '", row, prefixed, NAME);
      Grammar reference = spelledOut.toGrammar();
      Grammar plain = Cases.of("option skip ' '", "rule E = " + operand, NAME).toGrammar();
      Map<String, Boolean> verdicts =
          Comparison.verdicts(
              rows(operators, random), text -> Interpreter.parses(reference, text) > 0);
      Analysis.of(Grammars.withOperators(plain, operators))
          .plan()
          .ifPresent(plan -> comparison.check(spelledOut, plan, List.of(verdicts)));
    }
    comparison.assertEachFormApplied(ROUNDS / 5);
  }

  /** No row stands for these, so the definition in {@link Matches} judges. */
  @Test
  void thatDoNotAssociate() {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      Random random = new Random(seed);
      List<Operator> operators = operators(random, Fixity.INFIX_NONE);
      String kind = random.nextBoolean() ? "rule" : "ordered";
      String operand = OPERANDS.get(random.nextInt(OPERANDS.size()));
      Case plain = Cases.of("option skip ' '", kind + " E = " + operand, NAME);
      Set<String> rows = rows(operators, random);
      Analysis.of(Grammars.withOperators(plain.toGrammar(), operators))
          .plan()
          .ifPresent(
              plan ->
                  comparison.check(
                      List.of(plain, operators),
                      plan,
                      List.of(Comparison.verdicts(rows, text -> matches(plan, text)))));
    }
    comparison.assertEachFormApplied(ROUNDS / 5);
  }

  @Test
  void aLooserOperatorPartsTwoThatDoNotAssociate() {
    List<Operator> operators =
        List.of(
            operator("and", "'&'", Fixity.INFIX_LEFT, 1),
            operator("not", "'~'", Fixity.PREFIX, 2),
            operator("less", "'<'", Fixity.INFIX_NONE, 3),
            operator("plus", "'+'", Fixity.INFIX_LEFT, 4));
    Grammar grammar = Grammars.withOperators(Cases.of("rule E = 'x'").toGrammar(), operators);
    Set<String> accepted = Set.of("x<x", "x<x&x<x", "x<~x<x", "x+x<x+x");
    Set<String> texts = new HashSet<>(accepted);
    texts.addAll(List.of("x<x<x", "x<x+x<x", "~x<x<x", "x<x&x<x<x"));
    Plan plan = Analysis.of(grammar).plan().orElseThrow();
    comparison.check(operators, plan, List.of(Comparison.verdicts(texts, accepted::contains)));
    comparison.assertEachFormApplied(1);
  }

  private static boolean matches(Plan plan, String text) {
    return new Matches(plan.core(), text, new Budget(Long.MAX_VALUE))
        .cover(plan.core().starts().get(0));
  }

  /** The first has the given fixity. The last may have the sign of another. */
  private static List<Operator> operators(Random random, Fixity first) {
    List<Fixity> fixities = List.of(Fixity.PREFIX, Fixity.POSTFIX, Fixity.INFIX_RIGHT, first);
    List<String> signs = new ArrayList<>(SIGNS);
    Collections.shuffle(signs, random);
    List<Operator> operators = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      Fixity fixity = i == 0 ? first : fixities.get(random.nextInt(fixities.size()));
      String sign = signs.get(i == 4 ? random.nextInt(2, signs.size()) : i);
      operators.add(operator("op" + i, sign, fixity, random.nextInt(4)));
    }
    return operators;
  }

  private static String signs(List<Operator> operators, Predicate<Fixity> wanted) {
    return operators.stream()
        .filter(operator -> wanted.test(operator.fixity()))
        .map(operator -> operator.expr().place().text() + " | ")
        .collect(joining("", "", "!''"));
  }

  /** Mostly right, but words may run together, and a sign may lack its operand. */
  private static Set<String> rows(List<Operator> operators, Random random) {
    Set<String> rows = new LinkedHashSet<>();
    for (int i = 0; i < 60; i++) {
      StringBuilder row = new StringBuilder("x");
      for (int left = random.nextInt(6); left > 0; left--) {
        Operator operator = operators.get(random.nextInt(operators.size()));
        String blank = random.nextBoolean() ? " " : "";
        String sign = blank + ((Expr.Literal) operator.expr()).text() + blank;
        row.insert(operator.fixity() == Fixity.PREFIX ? row.lastIndexOf("x") : row.length(), sign);
        row.append(operator.fixity().isInfix() && random.nextInt(12) > 0 ? "x" : "");
      }
      rows.add(i % 8 == 0 ? "(" + row + ")" + row.substring(1) : row.toString());
    }
    return rows;
  }
}
