package dev.phipeg.processor.facts;

import dev.phipeg.processor.grammar.CharSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How the symbols that the rules of a grammar consume stand for a text. They are its characters, or
 * in a lexer grammar the kinds of its pieces.
 */
public interface Spelling {
  /** The text of one symbol, and what has to be skipped after it to keep it from the next. */
  record Word(String text, String blank) {}

  Spelling CHARACTERS =
      new Spelling() {
        @Override
        public Optional<List<Word>> words(String symbols) {
          return Optional.of(
              symbols.codePoints().mapToObj(c -> new Word(Character.toString(c), "")).toList());
        }

        @Override
        public Optional<String> symbols(String text) {
          return Optional.of(text);
        }
      };

  /** A word for each code point, which together are cut into just these symbols, if that can be. */
  Optional<List<Word>> words(String symbols);

  /** None if the text cannot be cut. */
  Optional<String> symbols(String text);

  /** The symbol of a set that reads best in an example. */
  default int sample(CharSet symbols) {
    return symbols.sample();
  }

  /** What to call symbols that may have no text. */
  default String describe(String symbols) {
    return symbols;
  }

  default Optional<String> text(String symbols) {
    return words(symbols).map(Spelling::join);
  }

  static String join(List<Word> words) {
    return words.stream().map(word -> word.text() + word.blank()).collect(Collectors.joining());
  }
}
