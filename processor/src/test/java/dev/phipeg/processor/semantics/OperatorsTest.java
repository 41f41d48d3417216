package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.reference.Precedence;
import dev.phipeg.processor.reference.Precedence.Kind;
import dev.phipeg.processor.reference.Precedence.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds seeded random tables of operators against a textbook parser. */
class OperatorsTest {
  private static final int TABLES = Integer.getInteger("phipeg.tables", 40);
  private static final String SYMBOLS = "+-*/^";

  @Test
  void randomTablesGiveTheTextbookTrees() {
    Random random = new Random(1);
    Map<String, List<Operator>> tables = new LinkedHashMap<>();
    Map<String, String> sources = new LinkedHashMap<>();
    for (int i = 0; i < TABLES; i++) {
      tables.put("G" + i, table(random));
      sources.put("G" + i, source("G" + i, tables.get("G" + i), i % 2 == 0));
    }
    Batch batch = new Batch(sources);
    tables.forEach((type, table) -> compare(batch, type, table, random));
  }

  private static void compare(Batch batch, String type, List<Operator> table, Random random) {
    for (Memoization memoization : Memoization.values()) {
      LoadedParser parser = batch.parser(type, memoization);
      for (int i = 0; i < 200; i++) {
        StringBuilder drawn = expression(table, random, 2);
        String text =
            (i % 5 == 0 ? drawn.deleteCharAt(random.nextInt(drawn.length())) : drawn).toString();
        Optional<String> right = Precedence.bracket(table, text);
        assertWithMessage("%s on %s", table, text)
            .that(parser.matches(text))
            .isEqualTo(right.isPresent());
        assertWithMessage("%s on %s", table, text)
            .that(parser.parses(text) ? Optional.of(parser.parse(text)) : Optional.empty())
            .isEqualTo(right);
      }
    }
  }

  @Test
  void longChainsNeedNoDepth() {
    List<Operator> table =
        List.of(
            new Operator('+', Kind.LEFT, 1),
            new Operator('^', Kind.RIGHT, 2),
            new Operator('-', Kind.PREFIX, 3));
    String counting = source("Sum", table, false).replaceAll("return \"\\[.*;", "return \"x\";");
    Batch batch = Batch.of(counting);
    for (Memoization memoization : Memoization.values()) {
      for (String link : List.of("+n", "^-n")) {
        assertThat(batch.parser("Sum", memoization).parse("n" + link.repeat(100_000)))
            .isEqualTo("x");
      }
    }
  }

  /** A level has operators of one kind, and a prefix may share its symbol with another kind. */
  private static List<Operator> table(Random random) {
    List<Kind> kinds = List.of(Kind.values());
    List<Kind> levels = random.ints(4, 0, kinds.size()).mapToObj(kinds::get).toList();
    List<Operator> table = new ArrayList<>();
    for (int i = 0; i < SYMBOLS.length(); i++) {
      int level = random.nextInt(levels.size());
      Kind kind = levels.get(level);
      table.add(new Operator(SYMBOLS.charAt(i), kind, level));
      if (i == 0 && kind != Kind.PREFIX && kind != Kind.POSTFIX && levels.contains(Kind.PREFIX)) {
        table.add(new Operator(SYMBOLS.charAt(i), Kind.PREFIX, levels.indexOf(Kind.PREFIX)));
      }
    }
    return table;
  }

  private static StringBuilder expression(List<Operator> table, Random random, int depth) {
    StringBuilder text = new StringBuilder();
    boolean needsOperand = true;
    for (int left = random.nextInt(9); left > 0 || needsOperand; left--) {
      Operator operator = table.get(random.nextInt(table.size()));
      if (needsOperand && (operator.kind() != Kind.PREFIX || left <= 0)) {
        boolean nests = depth > 0 && random.nextInt(6) == 0;
        text.append(nests ? "(" + expression(table, random, depth - 1) + ")" : "n");
        needsOperand = false;
      } else if (needsOperand == (operator.kind() == Kind.PREFIX)) {
        text.append(operator.symbol());
        needsOperand = operator.kind() != Kind.POSTFIX;
      }
    }
    return text;
  }

  private static String source(String type, List<Operator> table, boolean ordered) {
    StringBuilder source = new StringBuilder(ordered ? "@Ordered " : "");
    source.append(
        """
        @Grammar(start = "e") public interface %s {
          @Rule("n / '(' e ')'") String e();
          @Token("'n'") String n();
        """
            .formatted(type));
    for (int i = 0; i < table.size(); i++) {
      Operator operator = table.get(i);
      String template =
          switch (operator.kind()) {
            case PREFIX ->
                "@Prefix(%s) static String o%d(String b) { return \"[%c\" + b + \"]\"; }\n";
            case POSTFIX ->
                "@Postfix(%s) static String o%d(String a) { return \"[\" + a + \"%c]\"; }\n";
            case LEFT, RIGHT, NONE ->
                "@Infix(%s, assoc = Assoc."
                    + operator.kind()
                    + ") static String o%d(String a, String b) { return \"[\" + a + \"%c\" + b + \"]\"; }\n";
          };
      String common =
          "of = \"e\", level = " + operator.level() + ", value = \"'" + operator.symbol() + "'\"";
      source.append(template.formatted(common, i, operator.symbol()));
    }
    return source.append("}").toString();
  }
}
