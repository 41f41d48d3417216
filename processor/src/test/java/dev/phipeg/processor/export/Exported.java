package dev.phipeg.processor.export;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.DeepStack;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Interpreter;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
          Form.PREDICATE_FREE,
          tokens("[()/ ]"),
          Form.TDPL,
          Pattern.compile(PRIMITIVE + "|%1$s %1$s / %1$s".formatted(NAME)),
          Form.GTDPL,
          Pattern.compile(PRIMITIVE + "|(%1$s) %1$s / !\\1 %1$s".formatted(NAME)),
          Form.CONTINUATION,
          Pattern.compile(
              "(?:%s|%s|(?<=[&!])%3$s|%3$s(?=$| /|\\))|[()/ &!])++"
                  .formatted(LITERAL, CLASS, NAME)),
          Form.LINEAR,
          Pattern.compile("!''|%1$s(?: / %1$s)*+".formatted(STEP)));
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
    List<String> entries =
        rules.stream().limit(plan.grammar().starts().size()).map(Case.Line::name).toList();
    this.grammar = Grammars.withStarts(Case.of(form.label(), "", rules).toGrammar(), entries);
  }

  private static Pattern tokens(String operators) {
    return Pattern.compile("(?:" + String.join("|", NAME, LITERAL, CLASS, operators) + ")++");
  }

  boolean accepts(String input) {
    return accepts(0, input);
  }

  /** The first rules stand for the start rules. They must test for the end of the text. */
  private boolean accepts(int start, String input) {
    Set<Integer> ends = new Interpreter(grammar, input).prefixes(grammar.starts().get(start));
    assertWithMessage("%s on '%s'", text, input)
        .that(ends)
        .isIn(List.of(Set.of(), Set.of(input.length())));
    return !ends.isEmpty();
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

  void assertAgrees(Object source, int start, Map<String, Boolean> verdicts) {
    List<String> wrong =
        DeepStack.call(
            () ->
                verdicts.entrySet().stream()
                    .filter(each -> each.getValue() != accepts(start, each.getKey()))
                    .map(Map.Entry::getKey)
                    .toList());
    assertWithMessage("%s, start %s, of\n%s\n%s", form.label(), start, source, text)
        .that(wrong)
        .isEmpty();
  }
}
