package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Rule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** Texts to try a grammar on. */
public final class Texts {
  private static final int MAX_DEPTH = 12;
  private static final int MAX_LENGTH = 40;

  /** Rules that write nothing could otherwise call each other for hours within the depth. */
  private static final int MAX_CALLS = 10_000;

  private final Map<String, Rule> rules;
  private final SplittableRandom random;
  private final String alphabet;
  private final boolean skips;
  private final StringBuilder text = new StringBuilder();
  private int rounds;
  private int calls;

  private Texts(Grammar grammar, String alphabet, long seed) {
    this.rules = grammar.rulesByName();
    this.random = new SplittableRandom(seed);
    this.alphabet = alphabet;
    this.skips =
        grammar.options().skip().isPresent()
            || grammar.rules().stream().anyMatch(rule -> rule.skip().isPresent());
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
      texts.calls = 0;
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
    if (depth >= MAX_DEPTH || text.length() >= MAX_LENGTH || ++calls > MAX_CALLS) {
      return;
    }
    Writer writer = new Writer(spaced && !rule.isToken(), depth + 1);
    boolean needsOperand = true;
    for (int left = rule.operators().isEmpty() ? 0 : random.nextInt(5); left > 0; left--) {
      Operator operator = rule.operators().get(random.nextInt(rule.operators().size()));
      boolean prefix = operator.fixity() == Operator.Fixity.PREFIX;
      if (needsOperand && !prefix) {
        rule.expr().accept(writer);
      }
      if (needsOperand || !prefix) {
        operator.expr().accept(writer);
        needsOperand = operator.fixity() != Operator.Fixity.POSTFIX;
      }
    }
    if (needsOperand) {
      rule.expr().accept(writer);
    }
  }

  /** Each case appends a text for its expression, and gives all that is written so far. */
  private final class Writer implements Expr.Visitor<StringBuilder> {
    private final boolean spaced;
    private final int depth;

    Writer(boolean spaced, int depth) {
      this.spaced = spaced;
      this.depth = depth;
    }

    private StringBuilder blank() {
      return text.append(skips && spaced && random.nextInt(3) == 0 ? " " : "");
    }

    private StringBuilder rounds(int min, int max, IntConsumer round) {
      int count = min + random.nextInt(Math.min(max - min, rounds) + 1);
      for (int i = 0; i < count && (i < min || text.length() < MAX_LENGTH); i++) {
        round.accept(i);
      }
      return text;
    }

    @Override
    public StringBuilder literal(Expr.Literal literal) {
      boolean lowers = literal.ignoreCase() && random.nextBoolean();
      text.append(lowers ? literal.text().toLowerCase(Locale.ROOT) : literal.text());
      return blank();
    }

    @Override
    public StringBuilder charClass(Expr.CharClass chars) {
      int[] members = alphabet.codePoints().filter(chars.set()::contains).toArray();
      if (members.length > 0) {
        text.appendCodePoint(members[random.nextInt(members.length)]);
      } else if (!chars.set().isEmpty()) {
        text.appendCodePoint(chars.set().sample());
      }
      return blank();
    }

    @Override
    public StringBuilder ref(Expr.Ref ref) {
      call(ref.name(), spaced, depth);
      return blank();
    }

    @Override
    public StringBuilder sequence(Expr.Sequence sequence) {
      sequence.items().forEach(item -> item.accept(this));
      return text;
    }

    @Override
    public StringBuilder choice(Expr.Choice choice) {
      return choice.alternatives().get(random.nextInt(choice.alternatives().size())).accept(this);
    }

    @Override
    public StringBuilder repeat(Expr.Repeat loop) {
      return rounds(loop.min(), loop.max(), i -> loop.body().accept(this));
    }

    @Override
    public StringBuilder separated(Expr.Separated list) {
      return rounds(
          list.required() ? 1 : 0,
          Expr.UNBOUNDED,
          i -> {
            if (i > 0) {
              list.separator().accept(this);
            }
            list.item().accept(this);
          });
    }

    @Override
    public StringBuilder lookahead(Expr.Lookahead look) {
      return text;
    }

    @Override
    public StringBuilder except(Expr.Except except) {
      return (random.nextInt(4) == 0 ? except.excluded() : except.body()).accept(this);
    }

    @Override
    public StringBuilder labeled(Expr.Labeled labeled) {
      return labeled.body().accept(this);
    }

    @Override
    public StringBuilder bound(Expr.Bound bound) {
      return bound.body().accept(this);
    }
  }

  private String letter() {
    return String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
  }
}
