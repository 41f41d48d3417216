package dev.phipeg.processor.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Draws small grammars over {@link #ALPHABET}. Most are well-formed, because a rule usually calls
 * an earlier one only after it has consumed something, and has a way out of its recursion.
 */
public final class RandomGrammars {
  /** Skip uses the blank, and sometimes a letter too. */
  public static final String ALPHABET = "abc ";

  private static final List<String> TERMINALS =
      List.of(
          "'a'", "'a'", "'a'", "'b'", "'b'", "'b'", "'c'", "'c'", "'c'", "'ab'", "'aa'", "'ba'",
          "'bc'", "'abc'", "[ab]", "[bc]", "[^a]", ".", "'A'i", "' '");
  private static final List<String> SKIPS =
      List.of("' '", "' '", "' '", "' '+", "' ' / 'cc'", "' ' 'c'?", "' ' / 'c' [ab]* 'c'");
  private static final List<String> IDENTIFIERS = List.of("[ab] [ab]*", "[a] [a-c]*", "[ab]+");
  private static final List<String> COUNTS = List.of("{2}", "{0,2}", "{1,2}", "{2,3}", "{2,}");

  /** An expression, and whether it may match without consuming. */
  private record Drawn(String text, boolean nullable) {}

  private final SplittableRandom random;
  private final int size;
  private final boolean[] nullable;
  private final boolean[] called;
  private int current;

  private RandomGrammars(long seed) {
    random = new SplittableRandom(seed);
    size = 1 + random.nextInt(4);
    nullable = new boolean[size];
    called = new boolean[size];
  }

  /** The same seed gives the same grammar. Its rules are {@code R0}, the start, {@code R1}, .... */
  public static Case draw(long seed) {
    return new RandomGrammars(seed).grammar("seed-" + seed);
  }

  private Case grammar(String name) {
    int percentOrdered = pick(List.of(0, 0, 30, 50, 100));
    String skip = chance(30) ? pick(SKIPS) : "";
    List<Case.Line> lines = new ArrayList<>();
    for (current = size - 1; current >= 0; current--) {
      if (current > 0 && current == size - 1 && chance(15)) {
        lines.add(new Case.Line(Case.Kind.IDENTIFIER, "R" + current, pick(IDENTIFIERS)));
        continue;
      }
      Case.Kind kind =
          chance(current == 0 ? 4 : 20)
              ? Case.Kind.TOKEN
              : chance(percentOrdered) ? Case.Kind.ORDERED : Case.Kind.RULE;
      Drawn body = body();
      nullable[current] = body.nullable();
      lines.add(0, new Case.Line(kind, "R" + current, body.text()));
    }
    if (size > 2 && !skip.isEmpty() && !nullable[size - 1] && chance(10)) {
      skip = "' ' R" + (size - 1) + "?";
    }
    return Case.of(name, skip, lines);
  }

  /** Calls the next rule if no other has, so that few rules go unused. */
  private Drawn body() {
    Drawn body;
    int tries = 0;
    do {
      Arrays.fill(called, false);
      int depth = size == 1 || chance(25) ? 3 : 2;
      body = chance(50) ? choice(depth, true, false) : sequence(depth, true, false);
    } while (current + 1 < size && !called[current + 1] && ++tries < 8);
    return body;
  }

  /**
   * Draws an expression that {@code leads} if nothing has been consumed before it, and is {@code
   * avoidable} if its rule can finish without it.
   */
  private Drawn expr(int depth, boolean leads, boolean avoidable) {
    int roll = depth <= 0 ? random.nextInt(45) : random.nextInt(100);
    if (roll < 28) {
      return new Drawn(pick(TERMINALS), false);
    } else if (roll < 45) {
      return call(leads, avoidable);
    } else if (roll < 57) {
      return grouped(sequence(depth, leads, avoidable));
    } else if (roll < 69) {
      return grouped(choice(depth, leads, avoidable));
    } else if (roll < 76) {
      return suffixed(solid(depth, leads, true), "?", true);
    } else if (roll < 83) {
      return suffixed(solid(depth, leads, true), "*", true);
    } else if (roll < 87) {
      return suffixed(solid(depth, leads, avoidable), "+", false);
    } else if (roll < 90) {
      String count = pick(COUNTS);
      return suffixed(solid(depth, leads, avoidable), count, count.startsWith("{0"));
    } else if (roll < 93) {
      boolean required = chance(50);
      Drawn item = solid(depth, leads, avoidable || !required);
      String list = primary(item) + (required ? " %+ " : " % ") + primary(expr(0, false, true));
      return grouped(new Drawn(list, item.nullable() || !required));
    }
    return new Drawn((chance(65) ? "!" : "&") + primary(solid(depth, leads, avoidable)), true);
  }

  /** Nearly always consumes something. */
  private Drawn solid(int depth, boolean leads, boolean avoidable) {
    Drawn drawn;
    do {
      drawn = expr(depth - 1, leads, avoidable);
    } while (drawn.nullable() && !chance(4));
    return drawn;
  }

  private Drawn call(boolean leads, boolean avoidable) {
    int lowest = (!leads && avoidable) || chance(1) ? 0 : current + 1;
    if (lowest >= size) {
      return new Drawn(pick(TERMINALS), false);
    }
    int callee = random.nextInt(lowest, size);
    called[callee] = true;
    return new Drawn("R" + callee, nullable[callee]);
  }

  private Drawn sequence(int depth, boolean leads, boolean avoidable) {
    StringJoiner items = new StringJoiner(" ");
    boolean empty = true;
    for (int left = chance(35) ? 3 : 2; left > 0; left--) {
      Drawn item = expr(depth - 1, leads && empty, avoidable);
      items.add(item.text());
      empty &= item.nullable();
    }
    return new Drawn(items.toString(), empty);
  }

  /** Alternatives often begin alike, since that is where guards and factoring come in. */
  private Drawn choice(int depth, boolean leads, boolean avoidable) {
    List<String> alternatives = new ArrayList<>();
    Drawn shared = chance(25) ? expr(0, leads, avoidable) : new Drawn("", true);
    boolean empty = false;
    for (int i = chance(30) ? 3 : 2; i > 0; i--) {
      boolean spare = avoidable || !alternatives.isEmpty();
      boolean first = leads && shared.nullable();
      Drawn drawn =
          !empty && chance(8)
              ? new Drawn("''", true)
              : chance(50) ? sequence(depth - 1, first, spare) : expr(depth - 1, first, spare);
      alternatives.add(
          random.nextInt(alternatives.size() + 1), (shared.text() + " " + drawn.text()).strip());
      empty |= drawn.nullable();
    }
    return new Drawn(
        String.join(chance(25) ? " | " : " / ", alternatives), empty && shared.nullable());
  }

  private static Drawn suffixed(Drawn body, String suffix, boolean optional) {
    return new Drawn(primary(body) + suffix, optional || body.nullable());
  }

  private static Drawn grouped(Drawn drawn) {
    return new Drawn("(" + drawn.text() + ")", drawn.nullable());
  }

  private static String primary(Drawn drawn) {
    return drawn.text().matches("[!&].*|.*[?*+}]") ? grouped(drawn).text() : drawn.text();
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
