package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term of the grammar that a parser holds as text, from which errors are worked out. The text has
 * a name and a term for each production, those of the start rules first. From version 2 on it
 * begins with {@code (version 2)}, and then names its long guards: {@code ?0 {...}}. A later
 * production replaces one of the same name, so that a subclass can add to an outline. Once read, a
 * term never changes.
 */
final class Outline {
  /** The newest version of the text, and of what generated code may call. */
  static final int VERSION = 2;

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

  /**
   * {@code (" 'title' e)} is a rule with a name for errors. {@code (o e)} is the infix and postfix
   * operators of a chain; it has a label if any rule has a title.
   */
  static final char TITLED = '"', OPERATORS = 'o';

  /**
   * {@code (- trims guard e)} is the matches of e whose text the guard refuses. If trims, kept as
   * {@link #min}, is 1, that text leaves out what is skipped at its end.
   */
  static final char EXCEPT = '-';

  /** {@code (i 'label' e)} is read as a token that is an {@link #identifier}. */
  static final char IDENTIFIER = 'i';

  /** {@code (k 'word' e)} is read as {@code (= '\'word\'' (: 'word' e))}. */
  static final char KEYWORD = 'k';

  /** For a step of a sequence: its item opens a bracket, or stands before that is closed. */
  static final byte OPENS = 1, ENCLOSED = 2;

  /**
   * What an ASCII character tells: the term is sure to fail on it without looking any further, or
   * its first way is sure to match just that one, or nothing.
   */
  static final int REFUSES = 1, TAKES = 2, PASSES = 4;

  /** A match that is not empty can begin with it. */
  private static final int BEGINS = 8;

  /** It takes or passes, and has no other way. */
  static final int PLAIN = 16;

  static final String OPENERS = "([{", CLOSERS = ")]}";

  /** The kinds that can fail, or note something, for another reason than a terminal. */
  private static final String NOT_TERMINALS = "" + GUARD + LEVEL + AND + NOT + SKIP + EXCEPT;

  private static final int DEEPEST_ONE_WAY = 100;
  private static final int ASCII = 128;
  private static final byte[] UNSET = {};
  private static final Outline[] NO_CHILDREN = {};

  /** Fails, and names nothing. */
  static final Outline NOTHING = nothing();

  final int id;
  final char kind;
  Outline[] children = NO_CHILDREN;
  String text = "";
  String label = "";
  @Nullable CharClass chars;
  @Nullable Guard guard;
  int min;
  int max;

  /** For a call, the index of the production in the text. */
  int production = -1;

  /** Whether it is a token that keywords are kept apart from, or the predicate that does that. */
  boolean identifier;

  /** The same matches and failures, but with a large count in blocks that can be remembered. */
  Outline inBlocks = this;

  /** Whether all that it can fail on at its start is a terminal other than an identifier. */
  boolean beginsPlainly;

  /** For a sequence, its children, with those of the sequences among them in their place. */
  Outline[] items = NO_CHILDREN;

  /** {@link #inBlocks} without its title, for where titles do not matter. */
  Outline untitled = this;

  /** The term that has to match next, if its own production has one; or else this one. */
  Outline follower = this;

  /** For a sequence with brackets, what each step has to do with them. */
  byte @Nullable [] brackets;

  private int oneWay;
  private boolean measured;

  /** How many children can stand at its start. */
  private int leading;

  private boolean mayBeEmpty;
  private byte[] hints = UNSET;

  Outline(int id, char kind) {
    this.id = id;
    this.kind = kind;
  }

  /** The label of the terminal that every match ends in, or the empty string. */
  String closer() {
    boolean wraps = (kind == TOKEN || kind == SEQUENCE) && children.length > 0;
    return wraps ? children[children.length - 1].closer() : kind == TEXT ? label : "";
  }

  /** What a character tells, as bits. */
  int hint(int c) {
    return c < hints.length ? hints[c] : 0;
  }

  boolean refuses(int c) {
    return (hint(c) & REFUSES) != 0;
  }

  /** Whether it needs a frame, and has no shortcut that a call of it lacks. */
  boolean isComposite() {
    return kind == SEQUENCE || kind == ORDERED || kind == CHECKED || kind == TOKEN || kind == SKIP;
  }

  /** Whether no checked decision lies in it. In doubt, as for a cycle, it says no. */
  boolean hasOneWay() {
    return hasOneWay(0);
  }

  private boolean hasOneWay(int depth) {
    // Threads may race to set this, and either answer is safe.
    if (oneWay == 0) {
      oneWay = -1;
      boolean all = kind != CHECKED && kind != LOOP && kind != GUARD && depth < DEEPEST_ONE_WAY;
      for (Outline child : children) {
        all = all && child.hasOneWay(depth + 1);
      }
      oneWay = all ? 1 : -1;
    }
    return oneWay > 0;
  }

  /** Pairs the brackets of a sequence, once it is known of all terms whether they may be empty. */
  void findBrackets() {
    for (int open = 0; kind == SEQUENCE && open + 1 < children.length; open++) {
      String opener = children[open].soleLiteral();
      int pair = opener.isEmpty() ? -1 : OPENERS.indexOf(opener.charAt(opener.length() - 2));
      for (int close = open + 1; pair >= 0 && close < children.length; close++) {
        if (children[close].soleLiteral().startsWith(CLOSERS.substring(pair, pair + 1), 1)) {
          brackets = brackets == null ? new byte[children.length] : brackets;
          Arrays.fill(brackets, open, close + 1, ENCLOSED);
          brackets[open] = OPENS;
          open = close;
          break;
        }
      }
    }
  }

  /** Once the brackets are found. */
  void flatten() {
    List<Outline> flat = new ArrayList<>();
    for (int i = 0; kind == SEQUENCE && i < children.length; i++) {
      Outline child = children[i];
      if (child.kind == SEQUENCE && brackets == null && child.brackets == null) {
        child.flatten();
        flat.addAll(Arrays.asList(child.items));
      } else {
        flat.add(child);
      }
    }
    items = flat.toArray(NO_CHILDREN);
  }

  /** The label of the literal that it starts with, if it needs no more; or the empty string. */
  private String soleLiteral() {
    if (label.length() > 2 && label.startsWith("'")) {
      return label;
    }
    boolean wraps = kind == CALL || kind == TOKEN || kind == TITLED || kind == SEQUENCE;
    for (int i = 1; i < children.length; i++) {
      wraps &= children[i].mayBeEmpty;
    }
    return wraps && !mayBeEmpty ? children[0].soleLiteral() : "";
  }

  /** Tells the terms inside it what follows them, once large counts are in blocks. */
  void link() {
    untitled = kind == TITLED ? children[0].inBlocks : inBlocks;
    boolean passes =
        kind == SEQUENCE || kind == CHECKED || kind == TITLED || (kind == LOOP && max == 1);
    for (int i = 0; kind != CALL && i < children.length; i++) {
      Outline child = children[i];
      child.follower =
          kind == SEQUENCE && i + 1 < children.length
              ? children[i + 1]
              : passes && follower != this ? follower : child;
      child.link();
    }
  }

  /** Once all calls are linked. */
  boolean mayBeEmpty() {
    if (!measured) {
      measured = true;
      boolean choice = kind == ORDERED || kind == CHECKED;
      mayBeEmpty = kind != TEXT && kind != CLASS && !choice;
      for (; leading < children.length && (choice || mayBeEmpty); leading++) {
        mayBeEmpty = children[leading].mayBeEmpty() || (choice && mayBeEmpty);
      }
      mayBeEmpty |= kind == AND || kind == NOT || ((kind == GREEDY || kind == LOOP) && min == 0);
    }
    return mayBeEmpty;
  }

  /** Works out the hints, once it is known of all terms whether they may be empty. */
  void summarize() {
    if (hints == UNSET) {
      hints = new byte[ASCII];
      beginsPlainly = !identifier && NOT_TERMINALS.indexOf(kind) < 0;
      for (int i = 0; i < leading; i++) {
        children[i].summarize();
        beginsPlainly &= children[i].beginsPlainly;
      }
      for (int c = 0; c < ASCII; c++) {
        boolean begins = chars != null ? chars.contains(c) : kind == TEXT && text.charAt(0) == c;
        for (int i = 0; i < leading; i++) {
          begins |= (children[i].hint(c) & BEGINS) != 0;
        }
        int shortcut = shortcut(c, begins);
        boolean plain = shortcut != 0 && hasOneWay();
        hints[c] =
            (byte) ((begins ? BEGINS : mayBeEmpty ? 0 : REFUSES) | shortcut | (plain ? PLAIN : 0));
      }
    }
  }

  private int shortcut(int c, boolean begins) {
    if (kind == CLASS || kind == TEXT) {
      return begins && text.length() <= 1 ? TAKES : 0;
    } else if (kind == ORDERED || kind == CHECKED) {
      for (Outline alternative : children) {
        if (!alternative.refuses(c)) {
          return alternative.hint(c) & TAKES;
        }
      }
      return 0;
    } else if (kind == GREEDY || kind == LOOP || kind == NOT) {
      return (min == 0 && children[0].refuses(c) ? PASSES : 0)
          | (max == 1 ? children[0].hint(c) & TAKES : 0);
    }
    int hint = kind == AND || kind == EXCEPT || children.length == 0 ? 0 : PASSES;
    for (int i = 0; i < children.length; i++) {
      hint = (hint & PASSES) == 0 || i >= leading ? 0 : children[i].hint(c) & (TAKES | PASSES);
    }
    return hint;
  }

  private static Outline nothing() {
    Outline term = new Outline(0, CLASS);
    term.chars = CharClass.NONE;
    return term;
  }

  /** The text of a terminal that stands for a literal, or null. */
  @Nullable String literal() {
    boolean named = (kind == TEXT || kind == CLASS || kind == NAMED) && label.startsWith("'");
    return named ? new OutlineReader(new String[] {label}).literal() : null;
  }
}
