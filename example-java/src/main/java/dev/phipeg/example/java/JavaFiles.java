package dev.phipeg.example.java;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Recovered;
import dev.phipeg.runtime.Source;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/**
 * Reads a source file as javac's parser does: {@code JavaParser}, and what a grammar cannot say. If
 * a file spells a name, a keyword or punctuation with Unicode escapes, the tree is that of the text
 * with its escapes translated.
 */
public final class JavaFiles {
  private static final int MAX_ERRORS = 100;
  private static final int MAX_UNCLOSED = 8;

  private JavaFiles() {}

  /**
   * Parses a compilation unit.
   *
   * @throws ParseException at the first fault
   */
  public static Node parse(Source source) {
    Recovered<Node> result = read(source, JavaFiles::upToFirstError);
    return result
        .value()
        .filter(unit -> result.errors().isEmpty())
        .orElseThrow(() -> result.errors().get(0));
  }

  /**
   * Parses a compilation unit, and goes on after up to 100 errors. What is given up is a leaf whose
   * rule begins with {@code broken} or {@code unclosed}.
   */
  public static Recovered<Node> recover(Source source) {
    return read(source, JavaFiles::pastErrors);
  }

  /** No recovery can put a brace in, so those that are missing at the end are added here. */
  private static Recovered<Node> pastErrors(Source source) {
    Recovered<Node> first = JavaParser.recover(source);
    Recovered<Node> last = first;
    String text = source.text();
    for (int added = 0; added < MAX_UNCLOSED && lacksLastBrace(last, text); added++) {
      text += "\n}";
      last = JavaParser.recover(text);
    }
    return new Recovered<>(last.value(), first.errors());
  }

  private static boolean lacksLastBrace(Recovered<Node> result, String text) {
    return result.value().isEmpty()
        && result.errors().stream()
            .anyMatch(error -> error.offset() == text.length() && error.expected().contains("'}'"));
  }

  private static Recovered<Node> upToFirstError(Source source) {
    try {
      return new Recovered<>(Optional.of(JavaParser.parse(source)), List.of());
    } catch (ParseException e) {
      return new Recovered<>(Optional.empty(), List.of(e));
    }
  }

  private static Recovered<Node> read(Source source, Function<Source, Recovered<Node>> parser) {
    Recovered<Node> plain = parser.apply(source);
    if (!plain.errors().isEmpty()) {
      UnicodeEscapes escapes = new UnicodeEscapes(source.text());
      if (!escapes.translated().equals(source.text())) {
        Recovered<Node> translated = parser.apply(Source.of(source.name(), escapes.translated()));
        return checked(source, translated, escapes::originalOffset, plain.errors());
      }
    }
    return checked(source, plain, offset -> offset, plain.errors());
  }

  /**
   * Adds the faults of the tree, and puts each error at its place in the source.
   *
   * @param untranslated errors that are worded for the source, and so are better where they agree
   */
  private static Recovered<Node> checked(
      Source source,
      Recovered<Node> result,
      IntUnaryOperator place,
      List<ParseException> untranslated) {
    SortedMap<Integer, ParseException> errors = new TreeMap<>();
    Restrictions.Reporter reporter =
        (at, problem) -> {
          if (errors.size() < MAX_ERRORS) {
            errors.computeIfAbsent(
                place.applyAsInt(at), offset -> new ParseException(source, offset, problem));
          }
        };
    result.errors().forEach(error -> reporter.fault(error.offset(), error.reason()));
    untranslated.forEach(error -> errors.replace(error.offset(), error));
    result.value().ifPresent(unit -> Restrictions.check(unit, reporter));
    return new Recovered<>(result.value(), List.copyOf(errors.values()));
  }
}
