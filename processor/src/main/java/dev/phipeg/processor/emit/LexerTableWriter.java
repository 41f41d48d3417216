package dev.phipeg.processor.emit;

import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.lexer.Product;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a lexer's tables as the text that the runtime's {@code LexerTable} reads. Each list has
 * its length before it.
 */
final class LexerTableWriter {
  private static final int WIDTH = 84;

  private final Lexicon lexicon;
  private final StringBuilder text = new StringBuilder();
  private int lineStart;

  private LexerTableWriter(Lexicon lexicon) {
    this.lexicon = lexicon;
  }

  static String write(Lexicon lexicon) {
    return new LexerTableWriter(lexicon).tables();
  }

  private String tables() {
    line(List.of(OutlineWriter.VERSION));
    list(
        lexicon.kinds(),
        kind ->
            Spelling.literal(kind.name())
                + (kind.label().equals(kind.name())
                    ? " "
                    : "=" + Spelling.literal(kind.label()) + " ")
                + Spelling.literal(kind.samples().stream().findFirst().orElse(""))
                + (kind.keyword() ? "!" : ""));
    list(lexicon.product().classes(), Spelling::inFull);
    list(lexicon.kindsOfMatches(), String::valueOf);
    list(
        lexicon.additions().entrySet(),
        each -> each.getKey().match() + " " + each.getKey().pattern() + " " + each.getValue());
    list(lexicon.called(), called -> String.valueOf(called.pattern()));
    line(lexicon.called().stream().map(called -> Spelling.inFull(called.first())).toList());
    List<Product.State> states = lexicon.product().states();
    List<Dfa> guards =
        states.stream()
            .flatMap(state -> state.conditionals().stream())
            .map(Product.Conditional::rest)
            .distinct()
            .toList();
    list(guards, Spelling::inFull);
    line(List.of(states.size()));
    List<Object> rows = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      rows.addAll(row(state, guards));
    }
    line(rows);
    return text.toString();
  }

  /**
   * A state is given by how it differs from an earlier one: a keyword's differs from that of a name
   * in one letter.
   */
  private List<Integer> row(int index, List<Dfa> guards) {
    Product.State state = lexicon.product().states().get(index);
    int like =
        Stream.concat(
                Stream.of(Product.DEAD), state.targets().stream().filter(target -> target < index))
            .distinct()
            .min(Comparator.comparingInt(other -> differences(state, other).size()))
            .orElseThrow();
    List<Integer> differences = differences(state, like);
    List<Integer> row = new ArrayList<>(List.of(lexicon.matchOf(state), like, differences.size()));
    differences.forEach(column -> row.addAll(List.of(column, state.targets().get(column))));
    row.add(state.conditionals().size());
    state.conditionals().forEach(each -> row.add(each.pattern()));
    state.conditionals().forEach(each -> row.add(guards.indexOf(each.rest())));
    return row;
  }

  private List<Integer> differences(Product.State state, int other) {
    List<Integer> targets =
        other == Product.DEAD
            ? Collections.nCopies(state.targets().size(), Product.DEAD)
            : lexicon.product().states().get(other).targets();
    return IntStream.range(0, targets.size())
        .filter(column -> !targets.get(column).equals(state.targets().get(column)))
        .boxed()
        .toList();
  }

  private <T> void list(Collection<T> items, Function<T, String> spelling) {
    line(
        Stream.concat(Stream.of(String.valueOf(items.size())), items.stream().map(spelling))
            .toList());
  }

  private void line(List<?> words) {
    for (Object each : words) {
      String word = each.toString();
      if (text.length() > lineStart && text.length() - lineStart + word.length() >= WIDTH) {
        endLine();
      }
      text.append(text.length() > lineStart ? " " : "").append(word);
    }
    if (!words.isEmpty()) {
      endLine();
    }
  }

  private void endLine() {
    text.append('\n');
    lineStart = text.length();
  }
}
