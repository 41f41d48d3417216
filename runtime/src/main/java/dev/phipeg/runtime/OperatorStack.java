package dev.phipeg.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Operands and operators in the order of the text, for all the chains that are open. */
final class OperatorStack {
  /** An operand, or an operator if it has a name. Entries are used again, to spare allocations. */
  private static final class Entry {
    @Nullable String operator;
    int fixity;
    int level;
    @Nullable Object value;
    int start;
    int stop;

    /** Whether it has taken its turn in {@link #fold}. */
    boolean folded;
  }

  /** A shorter chain is put in order only at its end. */
  private static final int LONG_CHAIN = 64;

  private Entry[] entries = {};
  int size;

  void add(
      @Nullable String operator,
      int fixity,
      int level,
      @Nullable Object value,
      int start,
      int stop) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size + 4);
      for (int i = size; i < entries.length; i++) {
        entries[i] = new Entry();
      }
    }
    Entry entry = entries[size++];
    entry.operator = operator;
    entry.fixity = fixity;
    entry.level = level;
    entry.value = value;
    entry.start = start;
    entry.stop = stop;
    entry.folded = false;
  }

  /** Keeps a long chain small, so that it needs memory only for the operators that have to wait. */
  void fold(int base, Parser parser) {
    if (size - base > LONG_CHAIN) {
      int top = size - 1;
      while (top > base && !entries[top].folded) {
        top--;
      }
      size = climb(base, top, parser) + 1;
      entries[size - 1].folded = true;
    }
  }

  @Nullable Object reduce(int base, Parser parser) {
    for (int top = climb(base, base, parser); top > base; ) {
      top = applyLast(top, parser);
    }
    size = base;
    return entries[base].value;
  }

  /**
   * Climbs the precedences with a stack in place of recursion: the entries that are read already.
   * Gives its new top.
   */
  private int climb(int base, int read, Parser parser) {
    int top = read;
    for (int i = read + 1; i < size; i++) {
      Entry entry = entries[i];
      boolean afterOperand = entry.operator != null && entry.fixity != Parser.PREFIX;
      while (afterOperand && top > base && goesFirst(entries[top - 1], entry.level)) {
        top = applyLast(top, parser);
      }
      if (afterOperand && entry.fixity == Parser.POSTFIX) {
        Entry operand = entries[top];
        operand.stop = entry.stop;
        operand.value = apply(entry, operand.value, null, operand, parser);
      } else {
        entries[i] = entries[++top];
        entries[top] = entry;
      }
    }
    return top;
  }

  private static boolean goesFirst(Entry waiting, int level) {
    return waiting.level > level
        || (waiting.level == level && waiting.fixity != Parser.INFIX_RIGHT);
  }

  /** Applies the operator below the operand on top, and gives the new top. */
  private int applyLast(int top, Parser parser) {
    Entry right = entries[top];
    Entry operator = entries[top - 1];
    boolean prefix = operator.fixity == Parser.PREFIX;
    Entry result = prefix ? operator : entries[top - 2];
    // An empty operand stands after skipped text, which is no part of the match.
    result.stop = right.start == right.stop ? operator.stop : right.stop;
    result.value = apply(operator, prefix ? null : result.value, right.value, result, parser);
    result.operator = null;
    return prefix ? top - 1 : top - 2;
  }

  private static @Nullable Object apply(
      Entry operator, @Nullable Object left, @Nullable Object right, Entry whole, Parser parser) {
    parser.at = whole.start;
    return parser.apply(
        Parser.cast(operator.operator),
        Parser.cast(left),
        Parser.cast(operator.value),
        Parser.cast(right),
        whole.start,
        whole.stop);
  }
}
