package dev.phipeg.cli;

import dev.phipeg.runtime.Span;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Copies of a text with one small change, to a character or to a token. */
final class Damage {
  private static final String CHARACTERS = " \n\r\t\"'\\/*(){}[]<>;:,.-+=#_0aZé";

  private final String text;
  private final List<Span> pieces;
  private final List<String> literals;
  private final Random random;

  /** The same text gets the same copies. */
  Damage(String text, List<Span> pieces, List<String> literals) {
    this.text = text;
    this.pieces = pieces;
    this.literals = literals;
    this.random = new Random(text.hashCode());
  }

  String next() {
    Span spot = random.nextBoolean() ? character() : piece();
    String old = textOf(spot);
    return switch (random.nextInt(8)) {
      case 0, 1 -> replaced(spot, "");
      case 2 -> replaced(spot, old + (random.nextBoolean() ? " " : "") + old);
      case 3 -> replaced(spot, textOf(piece()));
      case 4 ->
          replaced(spot, literals.isEmpty() ? "" : literals.get(random.nextInt(literals.size())));
      case 5 -> replaced(spot, CHARACTERS.charAt(random.nextInt(CHARACTERS.length())) + old);
      case 6 ->
          replaced(
              spot,
              random.nextBoolean() ? old.toUpperCase(Locale.ROOT) : old.toLowerCase(Locale.ROOT));
      default -> text.substring(0, spot.start());
    };
  }

  private Span character() {
    if (text.isEmpty()) {
      return new Span(0, 0);
    }
    int start = text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length())));
    return new Span(start, text.offsetByCodePoints(start, 1));
  }

  private Span piece() {
    return pieces.isEmpty() ? character() : pieces.get(random.nextInt(pieces.size()));
  }

  private String textOf(Span span) {
    return text.substring(span.start(), span.end());
  }

  private String replaced(Span span, String with) {
    return text.substring(0, span.start()) + with + text.substring(span.end());
  }
}
