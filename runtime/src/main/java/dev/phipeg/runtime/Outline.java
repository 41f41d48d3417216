package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A term of the grammar from which errors are worked out. A parser holds that grammar as text: a
 * name and a term for each production, those of the start rules first. Once read, it never changes.
 */
final class Outline {
  /** A literal, a class, a guard, or a name. */
  static final char TEXT = '\'', CLASS = '[', GUARD = '{', CALL = 'c';

  /** {@code (: a b)}, the ordered choice {@code (/ a b)}, and the checked one {@code (| a b)}. */
  static final char SEQUENCE = ':', ORDERED = '/', CHECKED = '|';

  /** {@code (* min max e)} is ordered, and {@code (+ min max e)} checked; a max of -1 is none. */
  static final char GREEDY = '*', LOOP = '+';

  /** {@code (& e)} and {@code (! e)}; with a guard before e, that guard says whether e matches. */
  static final char AND = '&', NOT = '!';

  /** {@code (= 'label' e)} for a terminal, {@code (@ 'label' e)} for a token, and {@code (~ e)}. */
  static final char NAMED = '=', TOKEN = '@', SKIP = '~';

  /** {@code (< e)} has levels of its own, which {@code (^ sets clears)} tests and changes. */
  static final char CHAIN = '<', LEVEL = '^';

  final int id;
  final char kind;
  Outline[] children = {};
  String text = "";
  String label = "";
  @Nullable CharClass chars;
  @Nullable Guard guard;
  int min;
  int max;

  private boolean summarized;
  private boolean mayBeEmpty;
  private final BitSet firsts = new BitSet();

  /** The ASCII characters at which its first way is sure to match just that one, or nothing. */
  final BitSet takes = new BitSet(), passes = new BitSet();

  private Outline(int id, char kind) {
    this.id = id;
    this.kind = kind;
  }

  /** The whole of a text by one of the start rules. */
  static Outline read(String[] pieces, int start) {
    OutlineReader reader = new OutlineReader(pieces);
    List<Outline> all = new ArrayList<>();
    Map<String, Outline> productions = new HashMap<>();
    String root = "";
    while (reader.peek() != 0) {
      String name = reader.word();
      root = productions.size() == start ? name : root;
      productions.put(name, read(reader, all));
    }
    Outline whole = read(new OutlineReader(new String[] {"(: " + root + " (! .))"}), all);
    for (Outline term : all) {
      if (term.kind == CALL) {
        term.children = new Outline[] {Objects.requireNonNull(productions.get(term.text))};
      }
    }
    for (Outline term : all) {
      term.summarize();
    }
    return whole;
  }

  private static Outline read(OutlineReader reader, List<Outline> all) {
    boolean compound = reader.take('(');
    char first = reader.peek();
    int start = reader.position();
    char kind =
        first == '.'
            ? CLASS
            : compound || first == TEXT || first == CLASS || first == GUARD ? first : CALL;
    Outline term = new Outline(all.size(), kind);
    all.add(term);
    if (compound) {
      reader.take(kind);
      term.readParts(reader, all);
    } else if (kind == GUARD) {
      term.guard = reader.guard();
    } else if (kind == CLASS) {
      term.chars = reader.charClass();
      term.label = first == '.' ? "any character" : reader.since(start);
    } else {
      term.text = kind == TEXT ? reader.literal() : reader.word();
      term.label = reader.since(start);
    }
    return term;
  }

  private void readParts(OutlineReader reader, List<Outline> all) {
    if (kind == GREEDY || kind == LOOP || kind == LEVEL) {
      min = reader.number();
      max = reader.number();
    } else if (kind == NAMED || kind == TOKEN) {
      label = reader.literal();
    } else if ((kind == AND || kind == NOT) && reader.peek() == GUARD) {
      guard = reader.guard();
    }
    List<Outline> parts = new ArrayList<>();
    while (!reader.take(')')) {
      parts.add(read(reader, all));
    }
    children = parts.toArray(children);
    if (kind == NOT && children[0].label.equals("any character")) {
      label = "end of input";
    }
  }

  /** The label of the terminal that every match ends in, or the empty string. */
  String closer() {
    boolean wraps = (kind == TOKEN || kind == SEQUENCE) && children.length > 0;
    return wraps ? children[children.length - 1].closer() : kind == TEXT ? label : "";
  }

  /** Whether it is sure to fail on this character without looking any further. */
  boolean refuses(char c) {
    return !mayBeEmpty && c < 128 && !firsts.get(c);
  }

  private void summarize() {
    if (summarized) {
      return;
    }
    summarized = true;
    for (int c = 0; c < 128 && (kind == TEXT || kind == CLASS); c++) {
      firsts.set(c, chars != null ? chars.contains(c) : text.charAt(0) == c);
    }
    boolean choice = kind == ORDERED || kind == CHECKED;
    mayBeEmpty = kind != TEXT && kind != CLASS && !choice;
    for (int i = 0; i < children.length && (choice || mayBeEmpty); i++) {
      children[i].summarize();
      firsts.or(children[i].firsts);
      mayBeEmpty = children[i].mayBeEmpty || (choice && mayBeEmpty);
    }
    mayBeEmpty |= kind == AND || kind == NOT || ((kind == GREEDY || kind == LOOP) && min == 0);
    findShortcuts();
  }

  private void findShortcuts() {
    if (kind == CLASS || (kind == TEXT && text.length() == 1)) {
      takes.or(firsts);
    } else if (kind == ORDERED || kind == CHECKED) {
      for (int i = children.length - 1; i >= 0; i--) {
        if (children[i].mayBeEmpty) {
          takes.clear();
        }
        takes.andNot(children[i].firsts);
        takes.or(children[i].takes);
      }
    } else if (kind == GREEDY || kind == LOOP || kind == NOT) {
      passes.set(0, 128, min == 0 && !children[0].mayBeEmpty);
      passes.andNot(firsts);
      if (max == 1) {
        takes.or(children[0].takes);
      }
    } else if (kind != AND && children.length > 0) {
      passes.set(0, 128);
      for (Outline item : children) {
        takes.clear();
        takes.or(item.takes);
        takes.and(passes);
        passes.and(item.passes);
      }
    }
  }
}
