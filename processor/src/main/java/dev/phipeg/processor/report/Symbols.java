package dev.phipeg.processor.report;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.lexer.Kind;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Names what the rules of a grammar consume: characters, or the pieces that its lexer cuts. */
final class Symbols {
  private static final int MAX_NAMED = 12;

  private final Optional<Lexicon> lexicon;

  Symbols(Optional<Lexicon> lexicon) {
    this.lexicon = lexicon;
  }

  String noun() {
    return lexicon.isPresent() ? "piece" : "character";
  }

  String html(CharSet set) {
    List<String> parts = new ArrayList<>();
    CharSet symbols = set.intersect(CharSet.ANY);
    lexicon
        .map(known -> pieces(symbols, known))
        .orElseGet(() -> characters(symbols))
        .ifPresent(parts::add);
    if (set.contains(CharSet.END)) {
      parts.add("the end of the text");
    }
    return parts.isEmpty() ? "no " + noun() : String.join(" or ", parts);
  }

  private static Optional<String> characters(CharSet set) {
    if (set.isEmpty()) {
      return Optional.empty();
    } else if (set.equals(CharSet.ANY)) {
      return Optional.of("any character");
    }
    return Optional.of(
        Html.code(
            set.size() == 1
                ? Printer.quote(Character.toString(set.first(0)))
                : Quotes.shorten(Printer.set(set))));
  }

  private static Optional<String> pieces(CharSet set, Lexicon lexicon) {
    List<Kind> inside = new ArrayList<>();
    List<Kind> outside = new ArrayList<>();
    for (int i = 0; i < lexicon.kinds().size(); i++) {
      Kind kind = lexicon.kinds().get(i);
      if (kind.isPiece()) {
        (set.contains(i) ? inside : outside).add(kind);
      }
    }
    if (inside.isEmpty()) {
      return Optional.empty();
    } else if (outside.isEmpty()) {
      return Optional.of("any piece");
    }
    return Optional.of(
        inside.size() <= outside.size()
            ? names(inside, outside, lexicon)
            : "any piece but " + names(outside, inside, lexicon));
  }

  /** A kind goes by a terminal that none of the others has, so that the name fits it exactly. */
  private static String names(List<Kind> kinds, List<Kind> others, Lexicon lexicon) {
    BitSet shared = new BitSet();
    others.forEach(other -> shared.or(other.terminals()));
    SortedSet<String> names = new TreeSet<>();
    for (Kind kind : kinds) {
      List<String> exact =
          kind.terminals().stream()
              .filter(index -> !shared.get(index) && lexicon.terminals().get(index).cuts())
              .mapToObj(index -> lexicon.terminals().get(index).name())
              .toList();
      names.add(
          exact.isEmpty()
              ? "some " + Html.code(kind.name())
              : Html.code(exact.contains(kind.name()) ? kind.name() : exact.get(0)));
    }
    int hidden = names.size() - MAX_NAMED;
    return String.join(" ", names.stream().limit(MAX_NAMED).toList())
        + (hidden > 0 ? " and " + hidden + " more" : "");
  }
}
