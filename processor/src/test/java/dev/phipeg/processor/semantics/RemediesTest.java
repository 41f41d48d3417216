package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.ContextFreeGrammars;
import dev.phipeg.processor.reference.Definitions;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Follows the advice in a message as a user would, and holds its claims against the reference. */
class RemediesTest {
  private static final int COUNT = Integer.getInteger("phipeg.grammars", 60);
  private static final long FIRST_SEED = Long.getLong("phipeg.seed", 0);
  private static final List<String> TEXTS = Texts.upTo(4, RandomGrammars.ALPHABET);
  private static final String SAME = "It accepts the same texts.";
  private static final Pattern FIX = Pattern.compile("(?m)^fix: (.*)\n +(.*)");
  private static final Pattern CHANGE =
      Pattern.compile("set (\\w+) = true|mark (\\w+) @(\\w+)|in (\\w+) write (.*)");
  private static final Pattern LOOP = Pattern.compile("Write it as a loop: (.*)");
  private static final Pattern OPERATOR =
      Pattern.compile(
          "@(Infix|Prefix|Postfix)\\(of = \"(\\w+)\", level = (\\d+), value = (\".*\")(.*)\\) void (\\w+)");

  private final Map<String, Integer> seen = new TreeMap<>();
  private final Map<Case, List<Problem>> mendedErrors = new HashMap<>();
  private final Set<List<Object>> claims = new HashSet<>();

  @Test
  void fixesOnRandomGrammarsDoWhatTheySay() {
    follow(RandomGrammars::draw);
    follow(ContextFreeGrammars::draw);
    System.out.println(seen);
    for (String kind : List.of("mark @Preferred", "set backtrack", "in", "It would then refuse")) {
      assertWithMessage("%s in %s", kind, seen).that(seen.getOrDefault(kind, 0)).isAtLeast(3);
    }
  }

  private void follow(LongFunction<Case> draw) {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      Case drawn = draw.apply(seed);
      List<Problem> errors = errors(Analysis.of(drawn.toGrammar()));
      if (errors.stream().allMatch(RemediesTest::isConflict)) {
        errors.forEach(error -> check(drawn, error));
      }
    }
  }

  @Test
  void theDanglingElseIsPreferredFirst() {
    assertThat(fixes("rule S = 'i' S ('e' S)? | 'x'"))
        .containsExactly("mark S @Preferred", "mark S @Ordered")
        .inOrder();
  }

  @Test
  void aKeywordAgainstANameAsksForAnIdentifierFirst() {
    assertThat(fixes("option skip ' '", "rule S = 'nil' | N", "token N = [a-z]+").subList(0, 2))
        .containsExactly("mark N @Identifier", "mark S @Preferred")
        .inOrder();
  }

  @Test
  void aClashOfOperatorsOrNumbersAsksForALexerFirst() {
    assertThat(
            fixes(
                    "option skip ' '",
                    "rule E = T ('-' T)*",
                    "rule T = ('-' | '--')* name '--'?",
                    "token name = [a-z]+")
                .get(0))
        .isEqualTo("set lexer = true");
    assertThat(
            fixes(
                    "option skip ' '",
                    "rule L = (whole | fraction)*",
                    "token whole = [0-9]+",
                    "token fraction = [0-9]* '.' [0-9]+")
                .get(0))
        .isEqualTo("set lexer = true");
  }

  @Test
  void aLexerComesLaterWhereItWouldHideAnOperatorInANumber() {
    assertThat(
            fixes("option skip ' '", "rule P = E*", "rule E = N ('-' N)*", "token N = '-'? [0-9]+")
                .subList(0, 2))
        .containsExactly("mark E @Preferred", "set lexer = true")
        .inOrder();
    assertThat(
            fixes(
                    "rule P = (A ('..' A)?)*",
                    "rule A = whole | fraction | '.'? name",
                    "token whole = [0-9]+",
                    "token fraction = [0-9]+ '.' [0-9]*",
                    "token name = [a-z]+")
                .get(0))
        .isEqualTo("mark A @Preferred");
  }

  @Test
  void theLastSeparatorBeginsNoEmptyItem() {
    String row = "rule R = 'a'*";
    assertThat(fixes("rule F = R ('b' R)* 'b'?", row).get(0))
        .isEqualTo("in F write @Rule(\"R ((!('b' !.) 'b') R)* 'b'?\")");
    assertThat(fixes("rule F = (R %+ 'b') 'b'?", row).get(0))
        .isEqualTo("in F write @Rule(\"(R %+ (!('b' !.) 'b')) 'b'?\")");
    assertThat(fixes("rule F = (R 'b')* last:R?", row).get(0))
        .isEqualTo("in F write @Rule(\"(R 'b')* (&. last:R)?\")");
    assertThat(fixes("rule S = F 'c'?", "rule F = R ('b' R)* 'b'?", row).get(0))
        .isEqualTo("mark F @Preferred");
  }

  @Test
  void aClashOfWordsDoesNotHideTheDanglingElse() {
    Case faulty =
        Cases.of(
            "option skip ' '",
            "rule P = S*",
            "rule S = 'if' '?' S ('else' S)? | 'go' N | N ';'",
            "token N = [a-z]+");
    Problem error = errors(Analysis.of(faulty.toGrammar())).get(0);
    assertThat(error.headline()).containsMatch("if.*if.*else");
    assertThat(String.join("", error.details())).contains("Mark N @Identifier");
  }

  @Test
  void examplesOfALexerGrammarAreTexts() {
    Case faulty =
        Cases.of(
            "option lexer true",
            "option skip ' '",
            "rule S = A | B",
            "rule A = 'up' A? 'down'",
            "rule B = 'up' B? 'down' 'down'");
    assertThat(errors(Analysis.of(faulty.toGrammar())).get(0).details().get(0))
        .contains("begin with \"up up");
  }

  @Test
  void anOrderThatLosesATextSaysWhich() {
    Case faulty =
        Cases.of(
            "rule code = regular | listed",
            "rule regular = [a-z]{2} ('-' [a-z]{2})?",
            "rule listed = 'ab-cd' | 'ab-cd-x'");
    assertThat(errors(Analysis.of(faulty.toGrammar())).get(0).details())
        .containsAtLeast(
            "fix: mark code @Preferred",
            "     " + SAME,
            "fix: in code write @Ordered @Rule(\"regular / listed\")",
            "     It would then refuse \"ab-cd-x\".")
        .inOrder();
  }

  @Test
  void whatDependsOnTheCallerAsksForBacktracking() {
    assertThat(fixes("preferred S = 'x' | 'f' S 'n'? | 'd' S 'n'").get(0))
        .isEqualTo("set backtrack = true");
  }

  @Test
  void independentFaultsComeInOneRunAndOneCauseInOneMessage() {
    Case faulty =
        Cases.of(
            "option skip ' '",
            "rule P = S*",
            "rule S = 'if' '(' E ')' S ('else' S)? | '{' S* '}' | E ';'",
            "rule E = U (('+' | '-') U)*",
            "rule U = ('-' | '--' | '++')* A ('--' | '++')*",
            "rule A = name | '(' E ')'",
            "identifier name = [a-z]+");
    List<Problem> errors = errors(Analysis.of(faulty.toGrammar()));
    assertThat(errors.stream().map(error -> changes(error).get(0)))
        .containsExactly("mark S @Preferred", "set lexer = true");
    errors.forEach(error -> check(faulty, error));
  }

  @Test
  void anAmbiguityIsFoundAcrossManyLevels() {
    List<String> lines =
        new ArrayList<>(List.of("option skip ' '", "rule P = ('let' name '=' E0 ';')*"));
    for (int level = 0; level < 40; level++) {
      lines.add("rule E%d = E%d ('op%d_' E%2$d)*".formatted(level, level + 1, level));
    }
    lines.add("rule E40 = name | '(' E0 ')' | '[' E0 % ',' ']' | 'fun' name '->' E0");
    lines.add("identifier name = [a-z] [a-z0-9_]*");
    assertThat(
            errors(Analysis.withoutAdvice(Cases.of(lines.toArray(String[]::new)).toGrammar()))
                .stream()
                .map(Problem::code))
        .containsExactlyElementsIn(Collections.nCopies(40, Code.AMBIGUOUS));
  }

  @Test
  void anAmbiguityBehindACallThatEndsTwiceIsFound() {
    Case faulty = Cases.of("rule S = A 'x' | A 'y' 'x'", "rule A = '(' A ')' | 'a' 'y'?");
    assertThat(errors(Analysis.of(faulty.toGrammar())).stream().map(Problem::code))
        .containsExactly(Code.AMBIGUOUS);
  }

  @Test
  void leftRecursionBecomesALoopOrOperatorsWithTheSameTexts() {
    assertUnrolled("E '+' 'n' | E '!' | 'n'", "n+!");
    assertUnrolled("E '*' E | E '+' E | '-' E | E '[' E ']' | 'n'", "n+*-[]");
    assertUnrolled("E '?' E ':' E | E '.' 'n' | '~' E | 'n'", "n?:.~");
    assertUnrolled("E '-' E | '-' E | E '-' | 'n'", "n-");
    assertUnrolled("E E | 'n' | '(' E ')'", "n()");
  }

  @Test
  void anOptionThatBeginsWithTheRuleIsUnrolledToo() {
    assertUnrolled("(E '+')? 'n'", "E '+' 'n' | 'n'", "n+");
    assertUnrolled("E? 'a' | 'b'", "E 'a' | 'a' | 'b'", "ab");
  }

  @Test
  void recordsThatBeginWithTheirInterfaceBecomeOperators() {
    String faulty =
        """
        @Grammar(start = "Expr")
        public interface G {
          sealed interface Expr {}
          @Rule("a:Expr op:('+' | '-') b:Expr") record Add(Expr a, char op, Expr b) implements Expr {}
          @Rule("a:Expr '*' b:Expr") record Mul(Expr a, Expr b) implements Expr {}
          @Rule("a:Expr '[' at:Expr ']'") record Index(Expr a, Expr at) implements Expr {}
          @Rule("Expr '.' Num") record Field(Expr a, Num n) implements Expr {}
          @Rule("'-' Expr") record Neg(Expr a) implements Expr {}
          @Token("[0-9]") record Num(int n) implements Expr {}
        }
        """;
    String explicit =
        faulty.replace(
            "sealed interface",
            "@Rule(\"Add | Mul | Index | Field | Neg | Num\") sealed interface");
    // Here the message stands on Add.
    String called =
        faulty
            .replace("start = \"Expr\"", "start = \"all\"")
            .replace("sealed interface", "@Rule(\"Expr\") Expr all();\n sealed interface");
    for (String source : List.of(faulty, explicit, called)) {
      String mended = source;
      for (MatchResult change :
          Pattern.compile("in (\\w+) write (.*)")
              .matcher(String.join("\n", Batch.of(source).messages("G")))
              .results()
              .toList()) {
        mended =
            mended.replaceFirst(
                "@Rule.*(?= (record|sealed interface) " + change.group(1) + ")",
                Matcher.quoteReplacement(change.group(2)));
      }
      Batch batch = Batch.of(mended);
      assertWithMessage(mended).that(batch.messages("G")).isEmpty();
      assertThat(String.valueOf(batch.parser("G", Memoization.ON_DEMAND).parse("-1+2*3[4].5")))
          .isEqualTo(
              "Add[a=Neg[a=Num[n=1]], op=+, b=Mul[a=Num[n=2],"
                  + " b=Field[a=Index[a=Num[n=3], at=Num[n=4]], n=Num[n=5]]]]");
    }
  }

  @Test
  void aRuleThatOthersCallIsNotMadeAnOperator() {
    Case faulty = Cases.of("rule S = E | F '='", "rule E = F | 'n'", "rule F = E '.'");
    assertThat(String.join("", errors(Analysis.of(faulty.toGrammar())).get(0).details()))
        .contains("turn the cycle into a loop");
  }

  @Test
  void aPreferenceThatWouldSplitANumberSaysHowToGetTheOtherReading() {
    Case faulty =
        Cases.of(
            "rule S = N ('.' [a-z0-9])?",
            "rule N = whole | fraction",
            "rule whole = [0-9]",
            "rule fraction = [0-9] '.' [0-9]");
    assertThat(errors(Analysis.of(faulty.toGrammar())).get(0).details())
        .contains(
            "A preference takes the first reading. For the second, also put fraction before whole.");
  }

  @Test
  void aLexerNamesATextThatItLosesAtAnotherDecision() {
    Case faulty =
        Cases.of(
            "option skip \\s",
            "rule P = S*",
            "rule S = 'while' '(' E ')' S | '{' S* '}' | E ';'",
            "rule E = name '=' E | sum",
            "rule sum = U (('+' | '-') U)*",
            "rule U = ('-' | '--' | '++' | '+') U | post",
            "rule post = A ('--' | '++' | '(' E % ',' ')')*",
            "rule A = name | '(' E ')'",
            "identifier name = [a-z]+");
    Problem error = errors(Analysis.of(faulty.toGrammar())).get(0);
    assertThat(fixesIn(error).get(0).group())
        .matches("fix: set lexer = true\\s+It would then refuse.*");
    check(faulty, error);
  }

  @Test
  void operatorsGetTheirUsualLevels() {
    Problem error =
        errors(
                Analysis.of(
                    Cases.of("rule E = E '+' E | E '*' E | E '-' E | '-' E | 'n'").toGrammar()))
            .get(0);
    assertThat(
            OPERATOR
                .matcher(String.join("\n", error.details()))
                .results()
                .map(found -> found.group(3)))
        .containsExactly("1", "2", "1", "3")
        .inOrder();
  }

  @Test
  void theLeastLookaheadIsEnough() {
    Case faulty = Cases.of("option lookahead 1", "rule S = 'a' 'b' 'c' | 'a' 'b' 'd'");
    assertThat(String.join("", errors(Analysis.of(faulty.toGrammar())).get(0).details()))
        .contains("lookahead = 3.");
    assertThat(errors(Analysis.of(faulty.with("lookahead", "3").toGrammar()))).isEmpty();
  }

  private static void assertUnrolled(String expr, String alphabet) {
    assertUnrolled(expr, expr, alphabet);
  }

  /** The plain form has the same texts, and no groups or options. */
  private static void assertUnrolled(String expr, String plain, String alphabet) {
    Case faulty = Cases.of("rule E = " + expr);
    List<Problem> errors = errors(Analysis.of(faulty.toGrammar()));
    assertThat(errors.stream().map(Problem::code)).containsExactly(Code.LEFT_RECURSION);
    String[] forms = String.join("\n", errors.get(0).details()).split("Or declare", 2);
    String kind = forms[0].contains("@Preferred") ? "preferred" : "rule";
    List<String> loop =
        List.of(
            kind + " E = " + LOOP.matcher(forms[0]).results().findFirst().orElseThrow().group(1));
    List<String> operators =
        new ArrayList<>(
            List.of(
                (forms[1].contains("@Preferred") ? "preferred" : "rule")
                    + " E = "
                    + Cases.strings(forms[1]).get(0)));
    OPERATOR
        .matcher(forms[1])
        .results()
        .forEach(
            found ->
                operators.add(
                    "%s %s of E at %s = %s"
                        .formatted(
                            found.group(1).equals("Infix")
                                ? found.group(5).isEmpty() ? "left" : "right"
                                : found.group(1).toLowerCase(Locale.ROOT),
                            found.group(6),
                            found.group(3),
                            Cases.strings(found.group(4)).get(0))));
    Set<String> meant = derived(plain, 5);
    for (int form = 0; form < 2; form++) {
      Case mended =
          Cases.of((form == 0 ? loop : operators).toArray(String[]::new))
              .with("backtrack", forms[form].contains("backtrack") ? "true" : "");
      assertWithMessage("%s", mended)
          .that(errors(Analysis.withoutAdvice(mended.toGrammar())))
          .isEmpty();
      Definitions definitions = new Definitions(mended.toGrammar());
      assertWithMessage("%s", mended)
          .that(
              Texts.upTo(5, alphabet).stream()
                  .filter(text -> new Interpreter(definitions, text).accepts()))
          .containsExactlyElementsIn(meant);
    }
  }

  /** The short texts of a left-recursive rule E whose terminals are single characters. */
  private static Set<String> derived(String expr, int longest) {
    List<String> alternatives = List.of(expr.replaceAll("[' ]", "").split("\\|"));
    Set<String> forms = new HashSet<>(Set.of("E"));
    Deque<String> pending = new ArrayDeque<>(forms);
    while (!pending.isEmpty()) {
      String form = pending.remove();
      alternatives.stream()
          .map(alternative -> form.replaceFirst("E", alternative))
          .filter(longer -> longer.length() <= longest && forms.add(longer))
          .forEach(pending::add);
    }
    forms.removeIf(form -> form.contains("E"));
    return forms;
  }

  /** The fixes of a grammar's only error, each checked. */
  private List<String> fixes(String... lines) {
    Case faulty = Cases.of(lines);
    List<Problem> errors = errors(Analysis.of(faulty.toGrammar()));
    assertThat(errors).hasSize(1);
    check(faulty, errors.get(0));
    return changes(errors.get(0));
  }

  private static List<String> changes(Problem error) {
    return fixesIn(error).stream().map(fix -> fix.group(1)).toList();
  }

  private static List<MatchResult> fixesIn(Problem error) {
    return FIX.matcher(String.join("\n", error.details())).results().toList();
  }

  private void check(Case faulty, Problem error) {
    List<MatchResult> fixes = fixesIn(error);
    assertWithMessage("%s%s", faulty, error)
        .that(fixes.stream().map(fix -> fix.group(2)))
        .contains(SAME);
    if (error.code() == Code.AMBIGUOUS) {
      List<String> readings =
          error.details().subList(0, 2).stream()
              .map(line -> line.substring(line.lastIndexOf(": ") + 2).strip())
              .toList();
      assertWithMessage("%s%s", faulty, error).that(readings).containsNoDuplicates();
    }
    for (MatchResult fix : fixes) {
      Case mended = apply(faulty, fix.group(1));
      List<Problem> left =
          mendedErrors.computeIfAbsent(
              mended, key -> errors(Analysis.withoutAdvice(key.toGrammar())));
      assertWithMessage("%s%s\n%s", faulty, fix.group(), left)
          .that(left.stream().anyMatch(each -> !isConflict(each) || isAt(each, error.place())))
          .isFalse();
      if (claims.add(List.of(faulty, mended, fix.group(2)))) {
        checkClaim(faulty, mended, fix.group(2));
      }
      seen.merge(fix.group(2).replaceAll(" \".*", ""), 1, Integer::sum);
    }
  }

  private static boolean isAt(Problem problem, Place place) {
    return problem.place().site().id().equals(place.site().id())
        && problem.place().start() == place.start()
        && problem.place().end() == place.end();
  }

  private static void checkClaim(Case faulty, Case mended, String claim) {
    Definitions before = new Definitions(faulty.toGrammar());
    Definitions after = new Definitions(mended.toGrammar());
    for (String text : claim.equals(SAME) ? TEXTS : Cases.strings(claim)) {
      boolean was = new Interpreter(before, text).accepts();
      boolean is = new Interpreter(after, text).accepts();
      assertWithMessage("%s%s%s on '%s'", faulty, mended, claim, text)
          .that(List.of(was, is))
          .isEqualTo(
              claim.equals(SAME)
                  ? List.of(was, was)
                  : List.of(
                      claim.startsWith("It would then refuse"),
                      claim.startsWith("It would then accept")));
    }
  }

  private Case apply(Case faulty, String change) {
    Matcher form = CHANGE.matcher(change);
    assertWithMessage(change).that(form.matches()).isTrue();
    seen.merge(
        form.group(1) != null
            ? "set " + form.group(1)
            : form.group(2) != null ? "mark @" + form.group(3) : "in",
        1,
        Integer::sum);
    if (form.group(1) != null) {
      return faulty.with(form.group(1), "true");
    }
    return faulty.withRules(
        faulty.rules().stream()
            .map(
                line ->
                    line.name().equals(form.group(2))
                        ? new Case.Line(
                            Case.Kind.valueOf(form.group(3).toUpperCase(Locale.ROOT)),
                            line.name(),
                            line.expr())
                        : line.name().equals(form.group(4))
                            ? new Case.Line(
                                form.group(5).startsWith("@Ordered @Rule")
                                    ? Case.Kind.ORDERED
                                    : line.kind(),
                                line.name(),
                                Cases.strings(form.group(5)).get(0))
                            : line)
            .toList());
  }

  private static boolean isConflict(Problem problem) {
    return problem.code() == Code.AMBIGUOUS || problem.code() == Code.UNDECIDED;
  }

  private static List<Problem> errors(Analysis analysis) {
    return analysis.problems().stream().filter(each -> each.code().isError()).toList();
  }
}
