package dev.phipeg.processor.witness;

import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.lexer.Kind;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.lexer.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Goes between the texts of a lexer grammar and its strings of kinds, in which the searches find
 * their examples.
 */
public final class PieceTexts implements Spelling {
  private static final int STEPS = 200_000;
  private static final int STEPS_TO_SPELL = 10_000;

  /** A piece, and where it lies in its text. */
  private record Piece(int kind, int start, int end) {}

  private final Lexicon lexicon;
  private final List<Lexicon.Called> called;
  private final List<String> separators = new ArrayList<>();
  private final List<Integer> plainestFirst;
  private final Map<Integer, Boolean> spelled = new HashMap<>();
  private final Map<CharSet, Integer> samples = new HashMap<>();

  public PieceTexts(Lexicon lexicon) {
    this.lexicon = lexicon;
    this.called = lexicon.called();
    List<Kind> kinds = lexicon.kinds();
    this.plainestFirst =
        IntStream.range(0, kinds.size())
            .filter(kind -> !kinds.get(kind).samples().isEmpty())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(kind -> kinds.get(kind).terminals().cardinality())
                    .thenComparingInt(kind -> kinds.get(kind).samples().get(0).length()))
            .toList();
    Stream.of(" ", "\n", "\t")
        .filter(blank -> symbols(blank).equals(Optional.of("")))
        .limit(1)
        .forEach(separators::add);
    separators.add(separators.contains(" ") ? 1 : 0, "");
    lexicon.blanks().stream()
        .limit(3)
        .forEach(blank -> separators.addAll(List.of(blank, blank + "\n")));
  }

  /** Some runs of pieces have no text, such as two names where nothing is skipped. */
  @Override
  public Optional<List<Word>> words(String kinds) {
    Budget budget = new Budget(STEPS_TO_SPELL + 100L * kinds.length() * kinds.length());
    try {
      return spell(kinds, 0, "", budget).map(text -> words(text, cut(text, budget)));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  private static List<Word> words(String text, List<Piece> pieces) {
    List<Word> words = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      int next = i + 1 < pieces.size() ? pieces.get(i + 1).start() : text.length();
      words.add(
          new Word(text.substring(piece.start(), piece.end()), text.substring(piece.end(), next)));
    }
    return words;
  }

  /** A kind that has a text, and is as few terminals as can be. */
  @Override
  public int sample(CharSet kinds) {
    return samples.computeIfAbsent(
        kinds,
        key ->
            plainestFirst.stream()
                .filter(key::contains)
                .filter(this::hasText)
                .findFirst()
                .orElseGet(key::sample));
  }

  /** Beside a token that the lexer calls, there are kinds that no text has. */
  private boolean hasText(int kind) {
    return spelled.computeIfAbsent(kind, key -> words(Character.toString(kind)).isPresent());
  }

  @Override
  public String describe(String kinds) {
    return kinds
        .chars()
        .mapToObj(kind -> kind < lexicon.kinds().size() ? lexicon.kinds().get(kind).name() : "?")
        .collect(Collectors.joining(" "));
  }

  /** A character that nothing matches is of a kind too, which no rule takes. */
  @Override
  public Optional<String> symbols(String text) {
    try {
      return Optional.of(kindsOf(cut(text, new Budget(STEPS))));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  private static String kindsOf(List<Piece> pieces) {
    StringBuilder kinds = new StringBuilder();
    pieces.forEach(piece -> kinds.append((char) piece.kind()));
    return kinds.toString();
  }

  private Optional<String> spell(String kinds, int done, String text, Budget budget) {
    if (done == kinds.length()) {
      return Stream.concat(Stream.of(""), separators.stream())
          .map(end -> text + end)
          .filter(whole -> kindsOf(cut(whole, budget)).equals(kinds))
          .findFirst();
    } else if (kinds.charAt(done) >= lexicon.kinds().size()) {
      return Optional.empty();
    }
    for (String sample : lexicon.kinds().get(kinds.charAt(done)).samples()) {
      for (String separator : done == 0 ? List.of("") : separators) {
        String longer = text + separator + sample;
        // The last piece may depend on what comes after it.
        Optional<String> whole =
            kindsOf(cut(longer, budget)).startsWith(kinds.substring(0, done))
                ? spell(kinds, done + 1, longer, budget)
                : Optional.empty();
        if (whole.isPresent()) {
          return whole;
        }
      }
    }
    return Optional.empty();
  }

  private List<Piece> cut(String text, Budget budget) {
    Matches matches = new Matches(lexicon.characters(), text, budget);
    List<Piece> pieces = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      Piece piece = longest(text, start, matches, budget);
      if (piece.kind() != Lexicon.SKIPPED) {
        pieces.add(piece);
      }
      start = piece.end();
    }
    return pieces;
  }

  private Piece longest(String text, int start, Matches matches, Budget budget) {
    int[] ends =
        called.stream()
            .mapToInt(
                each ->
                    matches.ends(lexicon.characters().get(each.token()).body(), start).stream()
                        .max(Integer::compare)
                        .orElse(-1))
            .toArray();
    int farthest = Arrays.stream(ends).max().orElse(-1);
    Piece longest = new Piece(0, start, start);
    for (int p = start, state = 0; p < text.length() && (state != Product.DEAD || p < farthest); ) {
      budget.spend(1);
      state = state == Product.DEAD ? state : lexicon.product().step(state, text.codePointAt(p));
      p = text.offsetByCodePoints(p, 1);
      int match =
          state == Product.DEAD ? 0 : matchAt(lexicon.product().states().get(state), p, matches);
      for (int i = 0; i < ends.length; i++) {
        match = ends[i] == p ? with(match, called.get(i).pattern()) : match;
      }
      int kind = lexicon.kindsOfMatches().get(match);
      if (longest.end() == start
          || kind == Lexicon.SKIPPED
          || (kind >= 0 && lexicon.kinds().get(kind).isPiece())) {
        longest = new Piece(kind, start, p);
      }
    }
    return longest;
  }

  private int matchAt(Product.State state, int p, Matches matches) {
    int match = lexicon.matchOf(state);
    for (Product.Conditional each : state.conditionals()) {
      Term holds = new Term.Guard(each.rest(), lexicon.terminals().get(0).expr().place());
      match = matches.exist(holds, p) ? with(match, each.pattern()) : match;
    }
    return match;
  }

  private int with(int match, int pattern) {
    return Objects.requireNonNull(lexicon.additions().get(new Lexicon.Addition(match, pattern)));
  }
}
