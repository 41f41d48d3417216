package dev.phipeg.processor.export;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.core.DeepStack;
import dev.phipeg.processor.core.Lowering;
import dev.phipeg.processor.decide.Plan;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Interpreter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** An export, read back as a plain PEG. */
final class Exported {
  private static final String NAME = "[a-zA-Z_]\\w*+";
  private static final String CHAR =
      "(?:\\\\[nrt'\"\\[\\]\\\\]|\\\\[0-2][0-7]{2}|\\\\x\\{\\p{XDigit}+}|[ -~&&[^\\\\%s]])";
  private static final String LETTER = CHAR.formatted("'");
  private static final String CLASS = "(?:\\.|\\[(?!\\^)" + CHAR.formatted("\\]") + "++])";
  private static final String LITERAL = "'" + LETTER + "*+'";
  private static final String TERMINAL = "(?:" + CLASS + "|'" + LETTER + "')";
  private static final String PRIMITIVE = "''|!''|" + TERMINAL;
  private static final String STEP = "(?:" + TERMINAL + " " + NAME + "|!\\.)";

  private static final Map<Form, Pattern> SHAPES =
      Map.of(
          Form.PREDICATE_FREE, tokens("[()/ ]"),
          Form.TDPL, Pattern.compile(PRIMITIVE + "|%1$s %1$s / %1$s".formatted(NAME)),
          Form.GTDPL, Pattern.compile(PRIMITIVE + "|(%1$s) %1$s / !\\1 %1$s".formatted(NAME)),
          Form.LINEAR, Pattern.compile("!''|%1$s(?: / %1$s)*+".formatted(STEP)));
  private static final Pattern FORD = tokens("[()/ ?*+&!]");

  private final Form form;
  private final String text;
  private final Grammar grammar;

  Exported(Form form, Plan plan) {
    this.form = form;
    this.text = form.export(plan);
    List<Case.Line> rules =
        text.lines()
            .map(line -> line.split(" <- ", 2))
            .map(sides -> new Case.Line(Case.Kind.ORDERED, sides[0], sides[1]))
            .toList();
    this.grammar = Case.of(form.label(), "", rules).toGrammar();
  }

  private static Pattern tokens(String operators) {
    return Pattern.compile("(?:" + String.join("|", NAME, LITERAL, CLASS, operators) + ")++");
  }

  boolean accepts(String input) {
    return Interpreter.parses(grammar, input) > 0;
  }

  /** It has the rules of its form, each once, and is well-formed in Ford's sense. */
  void assertShape() {
    assertWithMessage(text)
        .that(grammar.rules().stream().map(Rule::name).toList())
        .containsNoDuplicates();
    for (Rule rule : grammar.rules()) {
      assertWithMessage(text).that(rule.name()).matches(NAME);
      assertWithMessage(text).that(rule.site().text()).matches(SHAPES.getOrDefault(form, FORD));
    }
    assertWithMessage(text)
        .that(
            DeepStack.call(() -> Checks.run(grammar, Lowering.lower(grammar))).problems().stream()
                .map(Problem::code)
                .toList())
        .containsNoneOf(Code.LEFT_RECURSION, Code.EMPTY_LOOP, Code.UNUSED_RULE);
  }

  void assertAgrees(Object source, Map<String, Boolean> verdicts) {
    Optional<String> wrong =
        DeepStack.call(
            () ->
                verdicts.entrySet().stream()
                    .filter(each -> each.getValue() != accepts(each.getKey()))
                    .map(Map.Entry::getKey)
                    .findFirst());
    assertWithMessage("%s of\n%s\n%s", form.label(), source, text).that(wrong).isEmpty();
  }
}
