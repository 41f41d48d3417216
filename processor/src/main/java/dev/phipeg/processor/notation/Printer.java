package dev.phipeg.processor.notation;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import java.util.List;
import java.util.Locale;

/** Writes expressions on one line, so that {@link Notation} reads them back the same. */
public final class Printer {
  /** Fixed ranges and not the JDK's tables, so that every JDK prints the same. */
  private static final CharSet INVISIBLE =
      CharSet.unionOf(
          List.of(
              CharSet.range(0, 0x1F),
              CharSet.range(0x7F, 0xA0),
              CharSet.of(0xAD),
              CharSet.range(0x300, 0x36F),
              CharSet.of(0x61C),
              CharSet.range(0x115F, 0x1160),
              CharSet.of(0x1680),
              CharSet.range(0x17B4, 0x17B5),
              CharSet.range(0x180B, 0x180F),
              CharSet.range(0x2000, 0x200F),
              CharSet.range(0x2028, 0x202F),
              CharSet.range(0x205F, 0x206F),
              CharSet.of(0x3000),
              CharSet.of(0x3164),
              CharSet.range(0xD7FC, 0xF8FF),
              CharSet.range(0xFDD0, 0xFDEF),
              CharSet.range(0xFE00, 0xFE0F),
              CharSet.of(0xFEFF),
              CharSet.of(0xFFA0),
              CharSet.range(0xFFF0, 0xFFFF),
              CharSet.range(0x1BCA0, 0x1BCA3),
              CharSet.range(0x1D173, 0x1D17A),
              CharSet.range(0x1FFFE, 0x1FFFF),
              CharSet.range(0x2FFFE, 0x2FFFF),
              CharSet.range(0x3FFFE, Character.MAX_CODE_POINT)));

  /** How tightly a form holds together, loosest first. */
  private enum Level {
    CHOICE,
    SEQUENCE,
    DIFFERENCE,
    PREFIXED,
    SUFFIXED,
    PRIMARY
  }

  private Printer() {}

  public static String print(Expr expr) {
    return print(expr, Level.CHOICE);
  }

  private static String print(Expr expr, Level needed) {
    return expr.accept(new Operand(needed));
  }

  /** Prints an expression where one of at least some level is needed. */
  private record Operand(Level needed) implements Expr.Visitor<String> {
    @Override
    public String literal(Expr.Literal e) {
      return quote(e.text()) + (e.ignoreCase() ? "i" : "");
    }

    @Override
    public String charClass(Expr.CharClass e) {
      return set(e.set());
    }

    @Override
    public String ref(Expr.Ref e) {
      return e.name() + (e.level().isPresent() ? "@" + e.level().getAsInt() : "");
    }

    @Override
    public String sequence(Expr.Sequence e) {
      return e.items().isEmpty()
          ? "()"
          : group(join(e.items(), " ", Level.DIFFERENCE), Level.SEQUENCE);
    }

    @Override
    public String choice(Expr.Choice e) {
      return group(join(e.alternatives(), e.bar() ? " | " : " / ", Level.SEQUENCE), Level.CHOICE);
    }

    @Override
    public String repeat(Expr.Repeat e) {
      return group(print(e.body(), Level.PRIMARY) + suffix(e), Level.SUFFIXED);
    }

    @Override
    public String separated(Expr.Separated e) {
      return group(
          join(e.children(), e.required() ? " %+ " : " % ", Level.PRIMARY), Level.SUFFIXED);
    }

    @Override
    public String lookahead(Expr.Lookahead e) {
      return group((e.positive() ? "&" : "!") + print(e.body(), Level.PREFIXED), Level.PREFIXED);
    }

    @Override
    public String except(Expr.Except e) {
      String body = print(e.body(), Level.DIFFERENCE);
      return group(body + " - " + print(e.excluded(), Level.PREFIXED), Level.DIFFERENCE);
    }

    @Override
    public String labeled(Expr.Labeled e) {
      return group(e.label() + ":" + print(e.body(), Level.PREFIXED), Level.PREFIXED);
    }

    @Override
    public String bound(Expr.Bound e) {
      return e.body().accept(this);
    }

    private String group(String text, Level level) {
      return level.compareTo(needed) < 0 ? "(" + text + ")" : text;
    }
  }

  private static String join(List<Expr> parts, String joint, Level needed) {
    return parts.stream().map(part -> print(part, needed)).collect(joining(joint));
  }

  private static String suffix(Expr.Repeat repeat) {
    int min = repeat.min();
    if (repeat.max() == Expr.UNBOUNDED) {
      return min == 0 ? "*" : min == 1 ? "+" : "{" + min + ",}";
    } else if (min == repeat.max()) {
      return "{" + min + "}";
    }
    return repeat.max() == 1 ? "?" : "{" + min + "," + repeat.max() + "}";
  }

  /** A literal in single quotes. */
  public static String quote(String text) {
    StringBuilder out = new StringBuilder("'");
    text.codePoints().forEach(c -> append(out, c, "\\'"));
    return out.append('\'').toString();
  }

  /** A text with its invisible characters spelled out, and nothing else escaped. */
  public static String visible(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints().forEach(c -> append(out, c, ""));
    return out.toString();
  }

  /** A class or a dot, which leaves out {@link CharSet#END}. */
  public static String set(CharSet set) {
    CharSet members = set.intersect(CharSet.ANY);
    CharSet others = CharSet.ANY.minus(set);
    if (others.isEmpty()) {
      return ".";
    }
    boolean negated = members.contains(Character.MAX_CODE_POINT) && members.rangeCount() > 1;
    CharSet listed = negated ? others : members;
    StringBuilder out = new StringBuilder(negated ? "[^" : "[");
    for (int i = 0; i < listed.rangeCount(); i++) {
      int first = listed.first(i);
      int last = listed.last(i);
      append(out, first, i == 0 ? "\\[]-^" : "\\[]-");
      if (last > first) {
        out.append(last > first + 1 ? "-" : "");
        append(out, last, "\\[]-");
      }
    }
    return out.append(']').toString();
  }

  private static void append(StringBuilder out, int c, String special) {
    switch (c) {
      case '\n' -> out.append("\\n");
      case '\r' -> out.append("\\r");
      case '\t' -> out.append("\\t");
      default -> {
        if (INVISIBLE.contains(c)) {
          out.append("\\x{").append(Integer.toHexString(c).toUpperCase(Locale.ROOT)).append('}');
        } else {
          out.append(special.indexOf(c) >= 0 ? "\\" : "").appendCodePoint(c);
        }
      }
    }
  }
}
