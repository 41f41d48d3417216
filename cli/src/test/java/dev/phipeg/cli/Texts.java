package dev.phipeg.cli;

import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the tests of the three formats share. */
final class Texts {
  private Texts() {}

  /** Every text of these characters up to a length, shortest first. */
  static List<String> over(String alphabet, int longest) {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).codePoints().count() < longest; i++) {
      String stem = texts.get(i);
      alphabet.codePoints().forEach(c -> texts.add(stem + Character.toString(c)));
    }
    return texts;
  }

  static LoadedParser parser(String file, String grammar, String start) {
    return parser(List.of(Source.of(file, grammar)), start);
  }

  static LoadedParser parser(List<Source> files, String start) {
    return TryCommand.compile(new Importer(files, Optional.of(start), unused -> {}), unused -> {});
  }

  static boolean accepts(LoadedParser parser, String text) {
    try {
      parser.parse(Source.of("text", text));
      return true;
    } catch (ParseException e) {
      return false;
    }
  }

  /** The seeds of a random test; {@code -Dphipeg.grammars} and {@code -Dphipeg.seed} set them. */
  static IntStream seeds(int count) {
    int first = Integer.getInteger("phipeg.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("phipeg.grammars", count));
  }
}
