package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.RandomGrammars;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Follows the advice in a message as a user would, by editing the text of the grammar. */
class RemediesTest {
  private static final Pattern MARK = Pattern.compile("mark (\\w+) @(Ordered|Identifier)");
  private static final Pattern REWRITE = Pattern.compile("(?:matches,|or) write (?!/ for)(.*)\\.$");
  private static final Pattern LOOP = Pattern.compile("Write it as a loop: (.*)");
  private static final Pattern LEAST_K =
      Pattern.compile("The least that works here is lookahead = (\\d+)");

  @Test
  void adviceOnRandomGrammarsMakesThemCompile() {
    int followed = 0;
    for (int seed = 0; seed < Integer.getInteger("phipeg.grammars", 100); seed++) {
      Case drawn = RandomGrammars.draw(seed);
      List<Problem> errors = errors(drawn);
      if (errors.size() == 1
          && Set.of(Code.AMBIGUOUS, Code.UNDECIDED).contains(errors.get(0).code())) {
        for (Case mended : follow(drawn, errors.get(0))) {
          assertWithMessage("%s%s", mended, errors).that(errors(mended)).isEmpty();
          followed++;
        }
      }
    }
    assertThat(followed).isAtLeast(10);
  }

  @Test
  void theDanglingElseHasTwoRemedies() {
    assertMended(2, Code.AMBIGUOUS, "rule S = 'i' S ('e' S)? | 'x'");
  }

  @Test
  void aKeywordAgainstANameAsksForAnIdentifier() {
    assertMended(2, Code.AMBIGUOUS, "option skip ' '", "rule S = 'nil' | N", "token N = [a-z]+");
  }

  @Test
  void anUndecidedChoiceCanBeOrdered() {
    assertMended(
        1,
        Code.UNDECIDED,
        "rule S = A | B",
        "rule A = 'a' A 'b' | 'x'",
        "rule B = 'a' B 'bb' | 'axbb'");
  }

  @Test
  void leftRecursionBecomesALoop() {
    assertMended(1, Code.LEFT_RECURSION, "rule E = E '+' T | E '!' | T", "token T = [0-9]");
    assertMended(1, Code.LEFT_RECURSION, "rule E = E '+' E | 'n'");
  }

  @Test
  void theLeastLookaheadIsEnough() {
    assertMended(1, Code.LOOKAHEAD, "option lookahead 1", "rule S = 'a' 'b' 'c' | 'a' 'b' 'd'");
  }

  private static void assertMended(int ways, Code code, String... lines) {
    Case faulty = Cases.of(lines);
    List<Problem> errors = errors(faulty);
    assertThat(errors.stream().map(Problem::code)).containsExactly(code);
    List<Case> mended = follow(faulty, errors.get(0));
    assertWithMessage("%s", errors.get(0).details()).that(mended).hasSize(ways);
    mended.forEach(each -> assertWithMessage("%s", each).that(errors(each)).isEmpty());
  }

  private static List<Problem> errors(Case grammar) {
    return Analysis.of(grammar.toGrammar()).problems().stream()
        .filter(each -> each.code().isError())
        .toList();
  }

  private static List<Case> follow(Case faulty, Problem problem) {
    String advice = String.join("\n", problem.details());
    Place place = problem.place();
    String rule = place.site().owner();
    String expr = place.site().text();
    List<Case> mended = new ArrayList<>();
    for (MatchResult mark : MARK.matcher(advice).results().toList()) {
      boolean orders = mark.group(2).equals("Ordered");
      mended.add(
          change(
              faulty,
              mark.group(1),
              line ->
                  new Case.Line(
                      orders ? Case.Kind.ORDERED : Case.Kind.IDENTIFIER,
                      line.name(),
                      orders && advice.contains("write / for |")
                          ? withSlashes(place)
                          : line.expr())));
    }
    if (advice.contains("mark the grammar @Ordered and write / for each |")) {
      mended.add(faulty.withRules(faulty.rules().stream().map(RemediesTest::ordered).toList()));
    }
    REWRITE
        .matcher(advice)
        .results()
        .map(
            found ->
                expr.substring(0, place.start())
                    + "("
                    + found.group(1)
                    + ")"
                    + expr.substring(place.end()))
        .forEach(
            text ->
                mended.add(change(faulty, rule, line -> new Case.Line(line.kind(), rule, text))));
    LOOP.matcher(advice)
        .results()
        .forEach(
            found ->
                mended.add(
                    change(
                        faulty, rule, line -> new Case.Line(line.kind(), rule, found.group(1)))));
    LEAST_K
        .matcher(advice)
        .results()
        .map(
            found ->
                faulty.toString().replaceFirst("lookahead \\d+", "lookahead " + found.group(1)))
        .forEach(text -> mended.addAll(Cases.read(text)));
    return mended;
  }

  private static Case.Line ordered(Case.Line line) {
    return new Case.Line(
        line.kind() == Case.Kind.RULE ? Case.Kind.ORDERED : line.kind(),
        line.name(),
        line.expr().replace(" | ", " / "));
  }

  /** Changes the bars of the one choice whose alternatives are at a place. */
  private static String withSlashes(Place place) {
    char[] text = place.site().text().toCharArray();
    for (int step : new int[] {1, -1}) {
      int depth = 0;
      for (int i = place.start() + Math.min(step, 0);
          i >= 0 && i < text.length && depth >= 0;
          i += step) {
        depth += text[i] == '(' ? step : text[i] == ')' ? -step : 0;
        text[i] = depth == 0 && text[i] == '|' ? '/' : text[i];
      }
    }
    return new String(text);
  }

  private static Case change(Case grammar, String rule, UnaryOperator<Case.Line> change) {
    return grammar.withRules(
        grammar.rules().stream()
            .map(line -> line.name().equals(rule) ? change.apply(line) : line)
            .toList());
  }
}
