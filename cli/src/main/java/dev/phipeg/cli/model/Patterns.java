package dev.phipeg.cli.model;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.notation.CaseFolding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Builds patterns in their simplest form. That keeps their texts, and the order of their ways. */
public final class Patterns {
  public static final Pattern EMPTY = new Pattern.Sequence(List.of());
  public static final Pattern NEVER = new Pattern.Choice(List.of());
  public static final Pattern ANY = chars(CharSet.ANY);
  public static final Pattern END = new Pattern.Not(ANY);

  private Patterns() {}

  public static Pattern literal(String text) {
    return text.isEmpty() ? EMPTY : new Pattern.Literal(text, false);
  }

  /**
   * A text in any case, as a format defines that. Phipeg's {@code 's'i} also matches the long s, so
   * a letter that has more variants here than there becomes a class.
   */
  public static Pattern anyCase(String text, IntFunction<CharSet> variants) {
    if (text.codePoints().allMatch(c -> variants.apply(c).equals(CharSet.of(c)))) {
      return literal(text);
    }
    List<Pattern> items = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (variants.apply(c).equals(CaseFolding.variants(c))) {
        run.appendCodePoint(c);
      } else {
        items.add(folded(run.toString()));
        items.add(chars(variants.apply(c)));
        run.setLength(0);
      }
    }
    items.add(folded(run.toString()));
    return sequence(items);
  }

  private static Pattern folded(String text) {
    boolean cased = text.codePoints().anyMatch(c -> CaseFolding.variants(c).size() > 1);
    return cased ? new Pattern.Literal(text, true) : literal(text);
  }

  public static Pattern chars(CharSet set) {
    if (set.size() == 1 && Character.getType(set.first(0)) != Character.SURROGATE) {
      return literal(Character.toString(set.first(0)));
    }
    return set.isEmpty() ? NEVER : new Pattern.Chars(set, Optional.empty());
  }

  public static Pattern call(String name) {
    return new Pattern.Call(name);
  }

  public static Pattern sequence(Pattern... items) {
    return sequence(List.of(items));
  }

  public static Pattern sequence(List<Pattern> items) {
    List<Pattern> flat = items.stream().flatMap(item -> item.items().stream()).toList();
    if (flat.contains(NEVER)) {
      return NEVER;
    }
    return flat.size() == 1 ? flat.get(0) : new Pattern.Sequence(flat);
  }

  public static Pattern choice(Pattern... alternatives) {
    return choice(List.of(alternatives));
  }

  public static Pattern choice(List<Pattern> alternatives) {
    List<Pattern> flat =
        alternatives.stream().flatMap(each -> each.alternatives().stream()).distinct().toList();
    if (flat.size() > 1 && flat.get(flat.size() - 1).equals(EMPTY)) {
      return optional(choice(flat.subList(0, flat.size() - 1)));
    }
    return flat.size() == 1 ? flat.get(0) : new Pattern.Choice(flat);
  }

  /** A choice in which neighbours that are one character each are one class. */
  public static Pattern withClassesJoined(Pattern choice) {
    List<Pattern> joined = new ArrayList<>();
    List<CharSet> run = new ArrayList<>();
    for (Pattern alternative : choice.alternatives()) {
      Optional<CharSet> set = asClass(alternative);
      if (set.isEmpty()) {
        joined.addAll(List.of(chars(CharSet.unionOf(run)), alternative));
        run.clear();
      }
      set.ifPresent(run::add);
    }
    joined.add(chars(CharSet.unionOf(run)));
    return choice.alternatives().size() > 1 ? choice(joined) : choice;
  }

  private static Optional<CharSet> asClass(Pattern pattern) {
    if (pattern instanceof Pattern.Literal literal && literal.text().codePoints().count() == 1) {
      int c = literal.text().codePointAt(0);
      return Optional.of(literal.ignoreCase() ? CaseFolding.variants(c) : CharSet.of(c));
    }
    return pattern instanceof Pattern.Chars chars && chars.notation().isEmpty()
        ? Optional.of(chars.set())
        : Optional.empty();
  }

  public static Pattern optional(Pattern body) {
    return repeat(body, 0, 1);
  }

  public static Pattern star(Pattern body) {
    return repeat(body, 0, Pattern.UNBOUNDED);
  }

  public static Pattern plus(Pattern body) {
    return repeat(body, 1, Pattern.UNBOUNDED);
  }

  public static Pattern repeat(Pattern body, int min, int max) {
    return repeat(body, min, max, false);
  }

  public static Pattern repeat(Pattern body, int min, int max, boolean lazy) {
    if (max == 0 || body.equals(EMPTY)) {
      return EMPTY;
    } else if (body.equals(NEVER)) {
      return min == 0 ? EMPTY : NEVER;
    } else if (min == 1 && max == 1) {
      return body;
    } else if (max == 1
        && !lazy
        && body instanceof Pattern.Repeat inner
        && isGreedyFromOne(inner)) {
      return new Pattern.Repeat(inner.body(), 0, inner.max(), false);
    }
    return new Pattern.Repeat(body, min, max, lazy);
  }

  private static boolean isGreedyFromOne(Pattern.Repeat repeat) {
    return repeat.min() <= 1 && !repeat.lazy();
  }

  /** {@code first} and then a loop, as one loop if that is the same. */
  public static Pattern thenLoop(Pattern first, Pattern body) {
    return first.equals(body) ? plus(body) : sequence(first, star(body));
  }

  /** The repetition that {@code ?}, {@code *} or {@code +} stands for. */
  public static Pattern suffixed(Pattern body, char suffix, boolean lazy) {
    return repeat(body, suffix == '+' ? 1 : 0, suffix == '?' ? 1 : Pattern.UNBOUNDED, lazy);
  }

  public static Pattern not(Pattern body) {
    return body.equals(NEVER) ? EMPTY : body.equals(EMPTY) ? NEVER : new Pattern.Not(body);
  }

  public static Pattern difference(Pattern kept, Pattern removed) {
    return kept.equals(NEVER) || removed.equals(NEVER)
        ? kept
        : new Pattern.Difference(kept, removed);
  }
}
