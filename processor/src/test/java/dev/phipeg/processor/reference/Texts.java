package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/** Texts to try a grammar on. */
public final class Texts {
  private static final int MAX_DEPTH = 12;
  private static final int MAX_LENGTH = 40;

  private final Map<String, Rule> rules;
  private final SplittableRandom random;
  private final String alphabet;
  private final boolean skips;
  private final StringBuilder text = new StringBuilder();
  private int rounds;

  private Texts(Grammar grammar, String alphabet, long seed) {
    this.rules = grammar.rulesByName();
    this.random = new SplittableRandom(seed);
    this.alphabet = alphabet;
    this.skips = grammar.options().skip().isPresent();
  }

  /** Every text up to a length, the shorter ones first. */
  public static List<String> upTo(int length, String alphabet) {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).length() < length; i++) {
      String shorter = texts.get(i);
      alphabet.codePoints().forEach(c -> texts.add(shorter + Character.toString(c)));
    }
    return texts;
  }

  /**
   * Texts made by following the rules at random, heedless of order and predicates, each with a
   * slightly damaged twin. Many are accepted, and the others nearly so. Some are long, since
   * parsers take shortcuts far from an error.
   */
  public static Set<String> derived(Grammar grammar, String alphabet, int count, long seed) {
    Texts texts = new Texts(grammar, alphabet, seed);
    Set<String> derived = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      texts.text.setLength(0);
      texts.rounds = i % 10 == 9 ? MAX_LENGTH : 3;
      texts.call(grammar.starts().get(0), true, 0);
      derived.add(texts.text.toString());
      int at = texts.random.nextInt(texts.text.length() + 1);
      texts.text.replace(at, at + texts.random.nextInt(2), i % 3 == 0 ? "" : texts.letter());
      derived.add(texts.text.toString());
    }
    return derived;
  }

  private void call(String name, boolean spaced, int depth) {
    Rule rule = Objects.requireNonNull(rules.get(name));
    if (depth < MAX_DEPTH && text.length() < MAX_LENGTH) {
      derive(rule.expr(), spaced && !rule.isToken(), depth + 1);
    }
  }

  private void derive(Expr expr, boolean spaced, int depth) {
    if (expr instanceof Expr.Literal e) {
      text.append(
          e.ignoreCase() && random.nextBoolean() ? e.text().toLowerCase(Locale.ROOT) : e.text());
    } else if (expr instanceof Expr.CharClass e) {
      int[] members = alphabet.codePoints().filter(e.set()::contains).toArray();
      if (members.length > 0) {
        text.appendCodePoint(members[random.nextInt(members.length)]);
      } else if (!e.set().isEmpty()) {
        text.appendCodePoint(e.set().sample());
      }
    } else if (expr instanceof Expr.Ref e) {
      call(e.name(), spaced, depth);
    } else if (expr instanceof Expr.Choice e) {
      derive(e.alternatives().get(random.nextInt(e.alternatives().size())), spaced, depth);
    } else if (expr instanceof Expr.Repeat e) {
      int count = e.min() + random.nextInt(Math.min(e.max() - e.min(), rounds) + 1);
      for (int i = 0; i < count && (i < e.min() || text.length() < MAX_LENGTH); i++) {
        derive(e.body(), spaced, depth);
      }
    } else if (expr instanceof Expr.Separated e) {
      derive(Interpreter.spelledOut(e), spaced, depth);
    } else if (!(expr instanceof Expr.Lookahead)) {
      expr.children().forEach(child -> derive(child, spaced, depth));
    }
    if (skips && spaced && expr.children().isEmpty() && random.nextInt(3) == 0) {
      text.append(' ');
    }
  }

  private String letter() {
    return String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
  }
}
