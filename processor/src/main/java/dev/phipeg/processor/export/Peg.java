package dev.phipeg.processor.export;

import dev.phipeg.processor.grammar.CharSet;
import java.util.ArrayList;
import java.util.List;

/** An expression in Ford's notation. The factories drop what cannot change a result. */
sealed interface Peg {
  /** The most ranges or characters of a short terminal. */
  int MAX_SHORT = 32;

  /** Two or more characters. */
  record Text(String text) implements Peg {}

  /** One character of a set that is not empty. */
  record Chars(CharSet set) implements Peg {
    static final Peg ANY = new Chars(CharSet.ANY);
  }

  record Call(String name) implements Peg {}

  record Seq(List<Peg> items) implements Peg {
    static final Peg EMPTY = new Seq(List.of());
  }

  record Choice(List<Peg> alternatives) implements Peg {
    static final Peg FAIL = new Choice(List.of());
  }

  record Option(Peg body) implements Peg {}

  record Star(Peg body) implements Peg {}

  record Plus(Peg body) implements Peg {}

  record And(Peg body) implements Peg {}

  record Not(Peg body) implements Peg {
    static final Peg END = new Not(Chars.ANY);
  }

  static Peg text(String text) {
    boolean single = text.offsetByCodePoints(0, 1) == text.length();
    return single ? chars(CharSet.of(text.codePointAt(0))) : new Text(text);
  }

  static Peg chars(CharSet set) {
    return set.isEmpty() ? Choice.FAIL : new Chars(set);
  }

  static Peg seq(Peg... items) {
    return seq(List.of(items));
  }

  static Peg seq(List<Peg> items) {
    List<Peg> flat = new ArrayList<>();
    for (Peg item : items) {
      if (item.equals(Choice.FAIL)) {
        return Choice.FAIL;
      }
      flat.addAll(item instanceof Seq seq ? seq.items() : List.of(item));
    }
    return flat.size() == 1 ? flat.get(0) : new Seq(flat);
  }

  static Peg choice(Peg... alternatives) {
    return choice(List.of(alternatives));
  }

  static Peg choice(List<Peg> alternatives) {
    List<Peg> flat = new ArrayList<>();
    for (Peg each : alternatives) {
      flat.addAll(each instanceof Choice choice ? choice.alternatives() : List.of(each));
    }
    return flat.size() == 1 ? flat.get(0) : new Choice(flat);
  }

  /** Whether it is a terminal that is better written out than called. */
  default boolean isShortTerminal() {
    return (this instanceof Chars chars && chars.set().rangeCount() <= MAX_SHORT)
        || (this instanceof Text text && text.text().length() <= MAX_SHORT);
  }

  default boolean isAtom() {
    return children().isEmpty();
  }

  default List<Peg> children() {
    if (this instanceof Seq e) {
      return e.items();
    } else if (this instanceof Choice e) {
      return e.alternatives();
    } else if (this instanceof Option e) {
      return List.of(e.body());
    } else if (this instanceof Star e) {
      return List.of(e.body());
    } else if (this instanceof Plus e) {
      return List.of(e.body());
    } else if (this instanceof And e) {
      return List.of(e.body());
    }
    return this instanceof Not e ? List.of(e.body()) : List.of();
  }
}
