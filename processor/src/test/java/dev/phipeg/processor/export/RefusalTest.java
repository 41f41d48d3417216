package dev.phipeg.processor.export;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Cases;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A form that does not apply says why, where, and what to do. */
class RefusalTest {
  private static String refusal(Form form, String... lines) {
    return refusal(form, Cases.of(lines).toGrammar());
  }

  private static String refusal(Form form, Grammar grammar) {
    Plan plan = Analysis.of(grammar).plan().orElseThrow();
    Problem problem = assertThrows(ProblemException.class, () -> form.export(plan)).problem();
    return "[%s] %s\nat %s\n%s\n"
        .formatted(
            problem.code().tag(),
            problem.headline().replace(" " + form.label() + ":", " FORM:"),
            problem.place().text(),
            String.join("\n", problem.details()));
  }

  @ParameterizedTest
  @EnumSource(names = {"PHI_BEFORE", "PHI_AFTER"})
  void notStrongLl(Form form) {
    assertThat(refusal(form, "rule S = 'x' T", "rule T = 'a'* 'b' | 'a'* 'c'"))
        .isEqualTo(
            """
            [phipeg:lookahead] cannot export FORM: a decision in rule T is not strong-LL(k)
            at 'a'* 'b' | 'a'* 'c'
            No k up to 16 was found for which the next k terminals tell its ways apart.
            Move what the ways share out of the decision, or export guarded.
            """);
  }

  @ParameterizedTest
  @EnumSource(names = {"PHI_BEFORE", "PHI_AFTER"})
  void terminalsThatNoGuardSeparates(Form form) {
    assertThat(refusal(form, "rule S = ('a' | 'ab') ('b' 'b')*"))
        .isEqualTo(
            """
            [phipeg:lookahead] cannot export FORM: no guard was found for a decision in rule S
            at ('a' | 'ab')
            For each k up to 16, the lookahead sets of two of its ways may match one text.
            That happens where one terminal begins another, and where anything may follow:
            under a predicate, in an ordered loop, or in an ordered alternative before the last.
            Move what the ways share out of the decision, or export guarded.
            """);
  }

  @Test
  void tooMuchLookahead() {
    assertThat(refusal(Form.PHI_BEFORE, "option lookahead 2147483647", "rule S = 'a'* 'b'"))
        .isEqualTo(
            """
            [phipeg:limit] cannot export FORM: its lookahead sets for k = 2147483647 are too large to work out
            at 'a'* 'b'
            Make the grammar need less lookahead, or export guarded.
            """);
  }

  @ParameterizedTest
  @EnumSource(names = {"PREDICATE_FREE", "TDPL"})
  void anyStartThatAcceptsTheEmptyText(Form form) {
    Grammar grammar = Cases.of("rule S = 'b' T", "rule T = 'a'*").toGrammar();
    assertThat(refusal(form, Grammars.withStarts(grammar, List.of("S", "T"))))
        .isEqualTo(
            """
            [phipeg:declaration] cannot export FORM: rule T accepts the empty text
            at 'a'*
            Without predicates, a PEG that succeeds on the empty text succeeds on every text.
            Make the rule need at least one character, or export gtdpl, which has no such limit.
            """);
  }

  @ParameterizedTest
  @EnumSource(names = {"LINEAR", "CONTINUATION"})
  void notLinear(Form form) {
    assertThat(refusal(form, "rule S = T ';'", "rule T = '(' T ')' | 'x'"))
        .isEqualTo(
            """
            [phipeg:declaration] cannot export FORM: the grammar is not linear
            at '(' T ')' | 'x'
            Rule T can reach itself with something still to match.
            Write the recursion as a loop or as the last thing in its rule, or export guarded.
            """);
  }

  @ParameterizedTest
  @EnumSource
  void aLexerGrammar(Form form) {
    assertThat(refusal(form, "option lexer true", "rule S = 'a' 'b'"))
        .startsWith(
            "[phipeg:declaration] cannot export FORM: a PEG cannot express a lexer grammar\n");
  }

  @ParameterizedTest
  @EnumSource(
      names = {"LINEAR", "CONTINUATION"},
      mode = EnumSource.Mode.EXCLUDE)
  void aSearchedGrammar(Form form) {
    assertThat(refusal(form, "option backtrack true", "rule S = 'x' | 'f' S 'n'? | 'd' S 'n'"))
        .startsWith("[phipeg:declaration] cannot export FORM: the grammar is parsed by a search\n");
  }

  @Test
  void aDifferenceThatNests() {
    assertThat(refusal(Form.GUARDED, "rule S = T - '(x)'", "rule T = '(' T ')' | 'x'"))
        .isEqualTo(
            """
          [phipeg:declaration] cannot export FORM: the left side of - is not regular
          at T - '(x)'
          A PEG cannot hold two expressions to one stretch of text.
          Write the difference with a predicate, as in !(b end) a.
          """);
  }

  @Test
  void tooManyStates() {
    assertThat(refusal(Form.LINEAR, "token S = 'a'{3000}"))
        .isEqualTo(
            """
            [phipeg:limit] cannot export FORM: its DFA is too large to build
            at 'a'{3000}
            The limits are 2,000 states and 200,000 steps.
            Use smaller counts, or export guarded.
            """);
  }

  @Test
  void tooManyParts() {
    List<Operator> operators =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    Grammars.operator(
                        "op" + i, "'" + (char) ('A' + i) + "'", Operator.Fixity.INFIX_NONE, i))
            .toList();
    assertThat(
            refusal(
                Form.GUARDED,
                Grammars.withOperators(Cases.of("rule S = 'x'").toGrammar(), operators)))
        .isEqualTo(
            """
            [phipeg:limit] cannot export FORM: it would be too large
            at 'x'
            The limits are 200,000 rules and 1,000,000 names, characters and operators.
            Export a smaller grammar, or use smaller counts and fewer levels of Assoc.NONE.
            """);
  }
}
