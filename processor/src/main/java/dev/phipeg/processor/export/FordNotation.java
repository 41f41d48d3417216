package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Choice.FAIL;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import java.util.List;
import java.util.Locale;

/** Writes a grammar in the notation of Ford's figure 1, in ASCII. */
final class FordNotation {
  /** His octal escapes end at {@code \277}. */
  private static final int LAST_OCTAL = 0xBF;

  /** How tightly a form holds together, loosest first. */
  private enum Level {
    CHOICE,
    SEQUENCE,
    PREFIXED,
    SUFFIXED,
    PRIMARY
  }

  private final StringBuilder out = new StringBuilder();
  private final Budget size;

  private FordNotation(Budget size) {
    this.size = size;
  }

  static String print(PegGrammar grammar, Budget size) {
    FordNotation printer = new FordNotation(size);
    for (String name : grammar.used()) {
      printer.out.append(name).append(" <- ");
      printer.write(grammar.get(name), Level.CHOICE);
      printer.out.append('\n');
    }
    return printer.out.toString();
  }

  private static Level level(Peg peg) {
    if (peg instanceof Peg.And || peg instanceof Peg.Not || peg.equals(FAIL)) {
      return Level.PREFIXED;
    } else if (peg.isAtom()) {
      return Level.PRIMARY;
    } else if (peg instanceof Peg.Choice) {
      return Level.CHOICE;
    }
    return peg instanceof Peg.Seq ? Level.SEQUENCE : Level.SUFFIXED;
  }

  private void write(Peg peg, Level needed) {
    size.spend(1);
    Level level = level(peg);
    boolean grouped = level.compareTo(needed) < 0;
    out.append(grouped ? "(" : "");
    if (peg.isAtom()) {
      writeAtom(peg);
    } else if (level == Level.CHOICE) {
      join(peg.children(), " / ", Level.SEQUENCE);
    } else if (level == Level.SEQUENCE) {
      join(peg.children(), " ", Level.PREFIXED);
    } else if (level == Level.PREFIXED) {
      out.append(peg instanceof Peg.And ? '&' : '!');
      write(peg.children().get(0), Level.SUFFIXED);
    } else {
      write(peg.children().get(0), Level.PRIMARY);
      out.append(peg instanceof Peg.Option ? '?' : peg instanceof Peg.Star ? '*' : '+');
    }
    out.append(grouped ? ")" : "");
  }

  private void join(List<Peg> parts, String joint, Level needed) {
    for (int i = 0; i < parts.size(); i++) {
      out.append(i == 0 ? "" : joint);
      write(parts.get(i), needed);
    }
  }

  private void writeAtom(Peg atom) {
    if (atom instanceof Peg.Call call) {
      out.append(call.name());
    } else if (atom instanceof Peg.Text text) {
      size.spend(text.text().length() - 1);
      writeLiteral(text.text());
    } else if (atom instanceof Peg.Chars chars) {
      writeClass(chars.set());
    } else {
      out.append(atom.equals(FAIL) ? "!''" : "''");
    }
  }

  private void writeLiteral(String text) {
    out.append('\'');
    text.codePoints().forEach(c -> writeCharacter(c, "\\'", ""));
    out.append('\'');
  }

  /** He has no negated class, so every set is written as its own ranges. */
  private void writeClass(CharSet set) {
    if (set.equals(CharSet.ANY)) {
      out.append('.');
    } else if (set.size() == 1 && Character.getType(set.first(0)) != Character.SURROGATE) {
      writeLiteral(Character.toString(set.first(0)));
    } else {
      size.spend(set.rangeCount() - 1);
      out.append('[');
      for (int i = 0; i < set.rangeCount(); i++) {
        writeCharacter(set.first(i), "\\[]", "-^");
        if (set.last(i) > set.first(i)) {
          out.append(set.last(i) > set.first(i) + 1 ? "-" : "");
          writeCharacter(set.last(i), "\\[]", "-^");
        }
      }
      out.append(']');
    }
  }

  private void writeCharacter(int c, String escaped, String inOctal) {
    int control = "\n\r\t".indexOf(c);
    if (control >= 0) {
      out.append('\\').append("nrt".charAt(control));
    } else if (c > LAST_OCTAL) {
      out.append("\\x{").append(Integer.toHexString(c).toUpperCase(Locale.ROOT)).append('}');
    } else if (c < ' ' || c > '~' || inOctal.indexOf(c) >= 0) {
      out.append('\\').append(c >> 6).append((c >> 3) & 7).append(c & 7);
    } else {
      out.append(escaped.indexOf(c) >= 0 ? "\\" : "").append((char) c);
    }
  }
}
