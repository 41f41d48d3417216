package dev.phipeg.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What generated parsers extend. It is not meant for code written by hand, and all that is
 * protected here stays as it is, because generated parsers are committed.
 *
 * <p>An object parses one text. Methods take a position and give the one after their match, or -1.
 * The first run keeps no tables, but counts the work that backtracking might repeat. If that
 * outgrows the text, or if an action throws, the parse starts again <em>carefully</em>: with memo
 * tables, and running an action only where its match is known to be part of the result.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // The grammar proves what type a value has.
public abstract class Parser {
  /** What {@link #peek} gives at the end of the text. */
  protected static final int END = CharClass.END;

  /** Given in place of a position where a long right-recursive list is to be taken up later. */
  protected static final int DEFERRED = -2;

  /** How an operator stands to its operands. */
  protected static final int PREFIX = 0, POSTFIX = 1, INFIX_LEFT = 2, INFIX_RIGHT = 3;

  private static final boolean ALWAYS_CAREFUL =
      "always".equals(System.getProperty("dev.phipeg.memoize"));
  private static final int FUEL_PER_CHARACTER = 8;
  private static final int LEAST_FUEL = 512;
  private static final int MAX_LIST_DEPTH = 64;

  /** The text. */
  protected final String text;

  /** Where the match of the last method that gave a value ended, or -1 if it failed. */
  protected int end;

  /** The start of the match whose action is running. */
  protected int at;

  /** The start and the end of the last text that was skipped; saved and restored to backtrack. */
  protected long gap;

  /** The open levels of operators that do not associate; saved and restored to backtrack. */
  protected int levels;

  long fuel;
  private final @Nullable Source source;
  private boolean careful;
  private int maxDepth;
  private int listDepth;
  private @Nullable Packrat packrat;
  private @Nullable OperatorStack operators;
  private @Nullable Strings strings;

  /** For a text without a name. */
  protected Parser(CharSequence text) {
    this.text = text.toString();
    this.source = null;
  }

  /** For a text with a name. */
  protected Parser(Source source) {
    this.text = source.text();
    this.source = source;
  }

  /** Recognizes the text by the start rule of this index, and gives the end of the match. */
  protected abstract int match(int start);

  /** Gives the value of the text by the start rule of this index, and sets {@link #end}. */
  protected abstract @Nullable Object build(int start);

  /** The grammar in the form from which errors are worked out, in pieces to be joined. */
  protected abstract String[] outline();

  /** Forgets how deep an interrupted run had got. */
  protected void reset() {}

  /**
   * Gives the value of one operator with its operands, which span {@code start} to {@code stop}.
   */
  protected @Nullable Object apply(
      String operator, Object left, Object arguments, Object right, int start, int stop) {
    throw new IllegalStateException(operator);
  }

  /** Whether the whole text matches. */
  protected final boolean matchText(int start) {
    for (boolean carefully = ALWAYS_CAREFUL; ; carefully = true) {
      begin(carefully);
      try {
        return match(start) == text.length();
      } catch (RuntimeException | StackOverflowError e) {
        if (!Interruptions.isOutOfFuel(e)) {
          throw Interruptions.explain(e, source(), at, maxDepth);
        }
      }
    }
  }

  /** The value of the whole text. */
  protected final <T> T parseText(int start) {
    for (boolean carefully = ALWAYS_CAREFUL; ; carefully = true) {
      begin(carefully);
      try {
        if (carefully && match(start) != text.length()) {
          break;
        }
        gap = 0;
        Object value = build(start);
        if (end == text.length()) {
          return cast(value);
        }
        break;
      } catch (Exception | AssertionError | StackOverflowError e) {
        if (carefully || Interruptions.isNesting(e)) {
          throw Interruptions.explain(e, source(), at, maxDepth);
        }
      }
    }
    packrat = null;
    operators = null;
    throw Diagnosis.explain(this, source(), start);
  }

  private void begin(boolean carefully) {
    careful = carefully;
    fuel = carefully ? Long.MAX_VALUE : LEAST_FUEL + (long) FUEL_PER_CHARACTER * text.length();
    gap = 0;
    levels = 0;
    listDepth = 0;
    packrat = null;
    operators = null;
    reset();
  }

  private Source source() {
    return source != null ? source : new Source("", text);
  }

  /** What a method that gives an object returns when it fails. */
  protected final <T> T fail() {
    end = -1;
    return cast(null);
  }

  /** What a method that gives a primitive returns when it fails. */
  protected final byte failWithZero() {
    end = -1;
    return 0;
  }

  /** The UTF-16 unit at a position, or {@link #END}. */
  protected final int peek(int p) {
    return p < text.length() ? text.charAt(p) : END;
  }

  /** The code point at a position, or {@link #END}. */
  protected final int codePoint(int p) {
    int c = peek(p);
    return c >= Character.MIN_HIGH_SURROGATE && c <= Character.MAX_HIGH_SURROGATE
        ? text.codePointAt(p)
        : c;
  }

  /** The position after the code point at a position. */
  protected final int next(int p) {
    return p + Character.charCount(codePoint(p));
  }

  /** Whether a guard accepts the text from a position on. */
  protected final boolean sees(Guard guard, int p) {
    long verdict = guard.scan(text, p, careful ? packrat().memo : null);
    spend(careful ? 1 : Guard.reached(verdict) - p);
    return Guard.accepted(verdict);
  }

  /** Whether a match was found, given the state from before it, which this restores. */
  protected final boolean holds(long gapBefore, int levelsBefore, int result) {
    gap = gapBefore;
    levels = levelsBefore;
    return result >= 0;
  }

  /** Notes skipped text, and gives its end. */
  protected final int skipped(int start, int stop) {
    if (stop > start) {
      gap = (start == (int) gap ? gap >> 32 : start) << 32 | stop;
    }
    return stop;
  }

  /** The end of a match without the text that was skipped last. */
  protected final int trim(int start, int stop) {
    return stop == (int) gap ? Math.max(start, (int) (gap >> 32)) : stop;
  }

  /** Checks how many matches of one rule are open, with the one that starts at a position. */
  protected final void nest(int open, int limit, int p) {
    at = p;
    maxDepth = limit;
    if (open - 1 > limit) {
      throw Interruptions.tooDeep();
    }
  }

  /** Counts work that backtracking might repeat. */
  protected final void spend(int work) {
    fuel -= work;
    if (fuel < 0) {
      throw Interruptions.outOfFuel();
    }
  }

  /** Whether this is the careful run. */
  protected final boolean isCareful() {
    return careful;
  }

  /** Matches a rule through the memo table. */
  protected final int memoized(String name, int p, IntUnaryOperator rule) {
    return packrat().rule(name, p, rule);
  }

  /** Repeats a step as often as it matches, through the memo table. */
  protected final int repeated(String name, int p, IntUnaryOperator step) {
    return packrat().loop(name, p, step);
  }

  /** Whether a right-recursive list may take one more frame; if so, {@link #leaveList} follows. */
  protected final boolean enterList() {
    boolean fits = listDepth < MAX_LIST_DEPTH;
    listDepth += fits ? 1 : 0;
    return fits;
  }

  /** Gives a frame back, and passes a result on. */
  protected final int leaveList(int result) {
    listDepth--;
    return result;
  }

  /** The match of the rest of a list if it is known, or else {@link #DEFERRED}. */
  protected final int defer(String name, int p, IntUnaryOperator rule) {
    return packrat().defer(name, p, rule);
  }

  /** Matches a list whose first run gave {@link #DEFERRED}, piece by piece, off the stack. */
  protected final int resume(String name, int p, long gapBefore, IntUnaryOperator rule) {
    return packrat().resume(name, p, gapBefore, rule);
  }

  private Packrat packrat() {
    if (packrat == null) {
      packrat = new Packrat(this);
    }
    return packrat;
  }

  /** Adds to a list that is being filled, or that is still null, and gives that list. */
  protected static <T> List<T> add(@Nullable List<T> list, T item) {
    return list == null ? new Items<>(item) : ((Items<T>) list).append(item);
  }

  /** Adds several. */
  protected static <T> @Nullable List<T> addAll(
      @Nullable List<T> list, @Nullable List<? extends T> items) {
    List<T> longer = list;
    for (int i = 0; i < size(items); i++) {
      longer = add(longer, cast(items == null ? null : items.get(i)));
    }
    return longer;
  }

  /** Adds the items of a list that nothing else refers to, and may go on filling that one. */
  protected static <T> @Nullable List<T> adopt(@Nullable List<T> list, List<? extends T> items) {
    return size(list) == 0 && items instanceof Items ? cast(items) : addAll(list, items);
  }

  /** The size of a list that is being filled. */
  protected static int size(@Nullable List<?> list) {
    return list == null ? 0 : list.size();
  }

  /** Takes a list that is being filled back to an earlier size. */
  protected static void cut(@Nullable List<?> list, int size) {
    if (list != null) {
      ((Items<?>) list).cut(size);
    }
  }

  /** A filled list, which cannot be modified. */
  protected static <T> List<T> list(@Nullable List<T> list) {
    return list == null ? Collections.emptyList() : list;
  }

  /** Gives a value the type that the grammar proves it to have. */
  @SuppressWarnings({"unchecked", "NullAway"})
  protected static <T> T cast(@Nullable Object value) {
    return (T) value;
  }

  /** How many operands and operators wait to be put in order. */
  protected final int rowSize() {
    return operators == null ? 0 : operators.size;
  }

  /** Takes the operator stack back to an earlier size. */
  protected final void cutRow(int size) {
    if (operators != null) {
      operators.size = size;
    }
  }

  /** Adds an operand to the operator stack. */
  protected final void pushOperand(@Nullable Object value, int start, int stop) {
    operators().add(null, 0, 0, value, start, stop);
  }

  /** Adds an operator to the operator stack, with what its own expression has bound. */
  protected final void pushOperator(
      String name, int fixity, int level, @Nullable Object arguments, int start, int stop) {
    operators().add(name, fixity, level, arguments, start, stop);
  }

  /**
   * Takes the operator stack from an index on, and gives its value by the precedence of its
   * operators.
   */
  protected final <T> T reduce(int base) {
    return cast(operators().reduce(base, this));
  }

  private OperatorStack operators() {
    if (operators == null) {
      operators = new OperatorStack();
    }
    return operators;
  }

  /** A node of a parse tree. */
  protected final Node node(String rule, int start, int stop, @Nullable List<Node> children) {
    return new Node(rule, text, start, stop, list(children));
  }

  /** The text of a match. */
  protected final String string(int start, int stop) {
    if (strings == null) {
      if (text.length() < Strings.LEAST_TEXT) {
        return text.substring(start, stop);
      }
      strings = new Strings();
    }
    return strings.cut(text, start, stop);
  }

  /** The one character of a match. */
  protected final char toChar(int start, int stop) {
    if (stop - start != 1) {
      at = start;
      throw new IllegalArgumentException(
          "'" + Excerpt.escaped(text, start, stop, Excerpt.REACH) + "' does not fit in a char");
    }
    return text.charAt(start);
  }

  /** The number that a match spells. */
  protected final int toInt(int start, int stop) {
    try {
      return Numbers.toInt(text, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells. */
  protected final long toLong(int start, int stop) {
    try {
      return Numbers.toLong(text, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells, correctly rounded. */
  protected final double toDouble(int start, int stop) {
    try {
      return Numbers.toDouble(text, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells. */
  protected final BigInteger toBigInteger(int start, int stop) {
    try {
      return Numbers.toBigInteger(text, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells. */
  protected final BigDecimal toBigDecimal(int start, int stop) {
    try {
      return Numbers.toBigDecimal(text, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  private NumberFormatException blame(int start, NumberFormatException e) {
    at = start;
    return e;
  }
}
