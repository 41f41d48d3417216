package dev.phipeg.example.java;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;

/**
 * Reads a source file as javac's parser does: {@code JavaParser}, and what a grammar cannot say.
 */
public final class JavaFiles {
  private JavaFiles() {}

  /**
   * Parses a compilation unit. If it spells a name, a keyword or punctuation with Unicode escapes,
   * the tree is that of the text with its escapes translated.
   *
   * @throws ParseException at the first fault
   */
  public static Node parse(Source source) {
    Node unit;
    try {
      unit = JavaParser.parse(source);
    } catch (ParseException failure) {
      return parseTranslated(source, failure);
    }
    Restrictions.check(unit, (at, problem) -> new ParseException(source, at, problem));
    return unit;
  }

  private static Node parseTranslated(Source source, ParseException untranslated) {
    UnicodeEscapes escapes = new UnicodeEscapes(source);
    if (escapes.translated().equals(source.text())) {
      throw untranslated;
    }
    Restrictions.Reporter reporter =
        (at, problem) -> new ParseException(source, escapes.originalOffset(at), problem);
    Node unit;
    try {
      unit = JavaParser.parse(escapes.translated());
    } catch (ParseException failure) {
      throw escapes.originalOffset(failure.offset()) == untranslated.offset()
          ? untranslated
          : reporter.fault(failure.offset(), problemOf(failure));
    }
    Restrictions.check(unit, reporter);
    return unit;
  }

  /** The first line of the message, without the place. */
  private static String problemOf(ParseException failure) {
    String first = String.valueOf(failure.getMessage()).lines().findFirst().orElseThrow();
    return first.substring(first.indexOf(' ') + 1);
  }
}
