package dev.phipeg.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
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

  /** What {@link #recall} gives for a match that has yet to be tried. */
  protected static final int UNKNOWN = -3;

  /** How an operator stands to its operands. */
  protected static final int PREFIX = 0, POSTFIX = 1, INFIX_LEFT = 2, INFIX_RIGHT = 3;

  static final boolean ALWAYS_CAREFUL = "always".equals(System.getProperty("dev.phipeg.memoize"));
  private static final int FUEL_PER_CHARACTER = 8;
  private static final int LEAST_FUEL = 512;
  private static final int MAX_LIST_DEPTH = 64;

  /**
   * Parses that lie deeper in each other's actions are careful from the start, and so run each
   * action once. Otherwise the work could double with each level.
   */
  private static final int MAX_HASTY_PARSES = 2;

  /** How many parses this thread has open. */
  private static final ThreadLocal<int[]> OPEN_PARSES = new ThreadLocal<>();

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

  /** The farthest position at which something has failed or been looked for. */
  int reach;

  @Nullable LongCalls longCalls;

  private final @Nullable Source source;
  private boolean careful;
  private boolean atLimit;
  int maxDepth;

  /** The text itself, also where the rules see only the kinds of its pieces. */
  final String characters;

  private @Nullable Searcher searcher;
  private @Nullable Recovery recovery;
  private int listDepth;
  private @Nullable Packrat packrat;
  private @Nullable OperatorStack operators;
  private @Nullable Strings strings;

  /** For a text without a name. */
  protected Parser(CharSequence text) {
    this.text = text.toString();
    this.characters = this.text;
    this.source = null;
  }

  /** For a text with a name. */
  protected Parser(Source source) {
    this(source.text(), source);
  }

  Parser(String symbols, Source source) {
    this.text = symbols;
    this.characters = source.text();
    this.source = source;
  }

  /**
   * Refuses a parser that is newer than this runtime, and otherwise gives its version.
   *
   * @throws LinkageError if it is
   */
  protected static int requireVersion(int version) {
    if (version > Outline.VERSION) {
      throw new LinkageError(
          "this parser needs a newer phipeg-runtime: it has version "
              + version
              + " of the generated code, and this runtime knows up to version "
              + Outline.VERSION);
    }
    return version;
  }

  /** Recognizes the text by the start rule of this index, and gives the end of the match. */
  protected abstract int match(int start);

  /** Gives the value of the text by the start rule of this index, and sets {@link #end}. */
  protected abstract @Nullable Object build(int start);

  /** The grammar in the form from which errors are worked out, in pieces to be joined. */
  protected abstract String[] outline();

  /** The large classes that the outline refers to by their indexes. */
  protected CharClass[] sharedClasses() {
    return new CharClass[0];
  }

  /**
   * Matches the production that has this index in the outline. It gives -1 also if there is no
   * method for it, and it may if the next character rules out all that can follow.
   */
  protected int recognize(int production, int p) {
    return -1;
  }

  /** Without the rest of any list from an earlier call, which would hide how far this one looks. */
  final int recognizeAfresh(int production, int p) {
    packrat = null;
    return recognize(production, p);
  }

  /** Forgets how deep an interrupted run had got, and what it had built. */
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
          throw interruption(e);
        }
      }
    }
  }

  /** The value of the whole text. */
  protected final <T> T parseText(int start) {
    int[] open = OPEN_PARSES.get();
    if (open == null) {
      open = new int[1];
      OPEN_PARSES.set(open);
    }
    try {
      for (boolean carefully = ++open[0] > MAX_HASTY_PARSES || ALWAYS_CAREFUL; ; carefully = true) {
        begin(carefully);
        try {
          if (carefully && looked(match(start)) != text.length()) {
            break;
          }
          gap = 0;
          Object value = build(start);
          if (looked(end) == text.length()) {
            return cast(value);
          }
          break;
        } catch (Exception | AssertionError | StackOverflowError e) {
          if (carefully || Interruptions.isFinal(e, this)) {
            throw interruption(e);
          }
        }
      }
    } finally {
      open[0]--;
    }
    packrat = null;
    operators = null;
    throw symbols()
        .explain(
            searcher != null ? Listener.failures(this, start) : Diagnosis.failures(this, start));
  }

  void begin(boolean carefully) {
    searcher = null;
    careful = carefully;
    fuel = carefully ? Long.MAX_VALUE : LEAST_FUEL + (long) FUEL_PER_CHARACTER * text.length();
    gap = 0;
    levels = 0;
    listDepth = 0;
    packrat = null;
    operators = null;
    reset();
  }

  Symbols symbols() {
    return new Symbols(source != null ? source : new Source("", text));
  }

  /** The position by which errors know an index in the text itself. */
  int placeOf(int index) {
    return index;
  }

  /** The {@link ParseException} for a limit, or for what an action has thrown. */
  final RuntimeException interruption(Throwable e) {
    atLimit = Interruptions.isFinal(e, this);
    return Interruptions.explain(e, this, symbols().source, symbols().offset(at), maxDepth);
  }

  final Searcher searcher() {
    if (searcher == null) {
      searcher = new Searcher(this, false);
    }
    return searcher;
  }

  /** For a parser whose start rules are the tokens of a lexer. */
  final Searcher tokenSearcher() {
    if (searcher == null) {
      searcher = new Searcher(this, true);
    }
    return searcher;
  }

  /**
   * Searches for the parse by a start rule, and gives the position from which to replay it, or -1.
   */
  protected final int search(int start) {
    return searcher().find(start) ? searcher().from : -1;
  }

  /** The index of the alternative that the search has taken at the next choice. */
  protected final int way() {
    return searcher().replay.take();
  }

  /** Whether the search has taken one more round of a repetition. */
  protected final boolean again() {
    return way() == 0;
  }

  /**
   * Leaves the rest of a list that is being replayed to {@link #drain}, so that it takes no stack.
   */
  protected final int later(int p, IntUnaryOperator rest) {
    searcher().replay.postpone(p, rest);
    return DEFERRED;
  }

  /** Replays what is left for {@link #later}, and gives the end of the list. */
  protected final int drain(int result) {
    return searcher().replay.drain(result);
  }

  /** The value of the whole text, or else its one error. */
  protected final <T> Recovered<T> recoverText(int start) {
    try {
      return new Recovered<>(Optional.ofNullable(parseText(start)), List.of());
    } catch (ParseException e) {
      return new Recovered<>(Optional.empty(), List.of(e));
    }
  }

  /** The same, but a text with errors goes to a parser that replays what recovery finds. */
  protected final <T> Recovered<T> recoverText(int start, Function<Source, Parser> recovering) {
    Recovered<T> plain = recoverText(start);
    if (plain.errors().isEmpty() || atLimit) {
      return plain;
    }
    Parser parser = recovering.apply(symbols().source);
    parser.recovery = new Recovery(parser, start, plain.errors().get(0));
    return parser.recovery.run();
  }

  /**
   * Replays a call that can be given up. If it is, the value comes from the recovery of an index,
   * for the text from {@link #at} to {@link #end}.
   */
  protected final <T> T recovering(int p, IntFunction<T> rule, IntFunction<T> recoveries) {
    return Objects.requireNonNull(recovery).call(p, rule, recoveries);
  }

  /** The error for which a recovery is making its value. */
  protected final ParseException error() {
    return Objects.requireNonNull(recovery).cause;
  }

  /** Cleans up after an action that has thrown. */
  final void unwind(int operands) {
    cutRow(operands);
    listDepth = 0;
    packrat = null;
    reset();
  }

  /** What can be typed at the end of a text, by the start rule of this index. */
  protected static Completion completeText(
      CharSequence text, int start, Function<CharSequence, Parser> parsers) {
    String whole = text.toString();
    int word = Completer.start(whole);
    return Completer.complete(
        parsers.apply(whole.substring(0, word)), start, whole.substring(word));
  }

  /** The value of a start rule that has none, given where its match ends. */
  protected final @Nullable Object nothing(int result) {
    end = result;
    return null;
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

  /** Fails at a position, in a method that gives a position. */
  protected final int miss(int p) {
    looked(p);
    return -1;
  }

  /** Fails at a position, in a method that gives an object. */
  protected final <T> T fail(int p) {
    end = miss(p);
    return cast(null);
  }

  /** Fails at a position, in a method that gives a number. */
  protected final byte failWithZero(int p) {
    end = miss(p);
    return 0;
  }

  /** Fails at a position, in a method that gives a boolean. */
  protected final boolean failWithFalse(int p) {
    end = miss(p);
    return false;
  }

  /** Gives up an attempt that has failed at a position, and gives its start. */
  protected final int back(int p, int start) {
    looked(p);
    return start;
  }

  /** The position, with the start of the skipped text that ends there, to go {@link #back} to. */
  protected final long mark(int p) {
    return (int) gap == p ? gap : (long) p << 32 | p;
  }

  /** Goes back to a mark, and gives its position. */
  protected final int back(long mark) {
    gap = mark;
    return (int) mark;
  }

  /** Gives up an attempt that has failed at a position, and goes back to a mark. */
  protected final int back(int p, long mark) {
    looked(p);
    return back(mark);
  }

  /** Notes how far the text has been read, and passes that on. */
  protected final int looked(int p) {
    reach = Math.max(reach, p);
    return p;
  }

  /** The UTF-16 unit at a position, or {@link #END}. */
  protected int peek(int p) {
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

  /** Whether a keyword stands at a position, and no character of a class comes after it. */
  protected final boolean isWord(String word, int p, CharClass rest) {
    return text.startsWith(word, p) && !rest.contains(codePoint(p + word.length()));
  }

  /** Whether a guard accepts the text from a position on. */
  protected final boolean sees(Guard guard, int p) {
    long verdict = guard.scan(text, p, careful ? packrat().memo : null);
    int reached = looked(Guard.reached(verdict));
    spend(careful ? 1 : reached - p);
    return Guard.accepted(verdict);
  }

  /** Whether a guard accepts the text of a match, as if nothing came after that. */
  protected final boolean spells(Guard guard, int start, int stop) {
    spend(careful ? 1 : stop - start);
    return guard.accepts(text, start, stop, careful ? packrat().memo : null);
  }

  /** Whether a match was found, given the state from before it, which this restores. */
  protected final boolean holds(long gapBefore, int levelsBefore, int result) {
    gap = gapBefore;
    levels = levelsBefore;
    return looked(result) >= 0;
  }

  /** The same for a match that opens no level. */
  protected final boolean holds(long gapBefore, int result) {
    return holds(gapBefore, levels, result);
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

  /** Notes the result of a match that {@link #nest} has checked. */
  protected final void unnest(int p, int result) {
    int stop = Math.max(result, reach);
    if (stop - p > LongCalls.LEAST) {
      if (longCalls == null) {
        longCalls = new LongCalls();
      }
      longCalls.note(p, stop);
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

  /**
   * Counts a call as work, and gives its result if a careful run knows that. After {@link
   * #UNKNOWN}, {@link #remember} follows.
   */
  protected final int recall(String name, int p) {
    spend(1);
    return careful ? packrat().recall(name, p) : UNKNOWN;
  }

  /** Passes on the result of a call, which a careful run may keep. */
  protected final int remember(int result) {
    return careful ? packrat().remember(result) : result;
  }

  /** Begins a loop that goes through the memo table. */
  protected final void beginLoop(String name, int p) {
    packrat().beginLoop(name, p);
  }

  /** Takes the result of a round, and tells whether another is to be tried from there. */
  protected final boolean goesOn(int result) {
    return packrat().goesOn(result);
  }

  /** Ends a loop, and gives the end of its match. */
  protected final int endLoop() {
    return packrat().endLoop();
  }

  /** Repeats a step within a count, through the memo table. */
  protected final int repeated(String name, int p, int min, int max, IntUnaryOperator step) {
    return packrat().counted(name, p, min, max, step);
  }

  /** Matches a rule through the memo table, for parsers of version 1. */
  protected final int memoized(String name, int p, IntUnaryOperator rule) {
    int known = packrat().recall(name, p);
    return known != UNKNOWN ? known : remember(rule.applyAsInt(p));
  }

  /** Repeats a step as often as it matches, through the memo table. */
  protected final int repeated(String name, int p, IntUnaryOperator step) {
    beginLoop(name, p);
    int last = p;
    do {
      last = step.applyAsInt(last);
    } while (goesOn(last));
    return endLoop();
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
    return list == null
        ? new Items<>(item)
        : list instanceof Items<T> items ? items.append(item) : ((Rope<T>) list).append(item);
  }

  /** Adds the value of the call that has just been made, unless that has failed. */
  protected final <T> @Nullable List<T> take(@Nullable List<T> list, T item) {
    return end < 0 ? list : add(list, item);
  }

  /** Adds several. */
  protected static <T> @Nullable List<T> addAll(
      @Nullable List<T> list, @Nullable List<? extends T> items) {
    if (items == null) {
      return list;
    } else if (items.size() >= Rope.LEAST_PART
        && (items instanceof Items || items instanceof Rope)) {
      return Rope.join(list, items);
    }
    List<T> longer = list;
    for (int i = 0; i < items.size(); i++) {
      longer = add(longer, items.get(i));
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
    if (list instanceof Items<?> items) {
      items.cut(size);
    } else if (list != null) {
      ((Rope<?>) list).cut(size);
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

  /** Adds an operand to the operator stack, less what is skipped at its end. */
  protected final void pushOperand(@Nullable Object value, int start, int stop) {
    operators().add(null, 0, 0, value, start, trim(start, stop));
  }

  /** Adds an operator to the operator stack, with what its own expression has bound. */
  protected final void pushOperator(
      String name, int fixity, int level, @Nullable Object arguments, int start, int stop) {
    operators().add(name, fixity, level, arguments, start, trim(start, stop));
  }

  /** Adds an operator that binds nothing, and gives its end. */
  protected final int pushOperator(String name, int fixity, int level, int start, int stop) {
    pushOperator(name, fixity, level, null, start, stop);
    return stop;
  }

  /**
   * Takes the operator stack from an index on, and gives its value by the precedence of its
   * operators.
   */
  protected final <T> T reduce(int base) {
    return cast(operators().reduce(base, this));
  }

  /** Between two rounds of a chain, applies the operators from an index on that need not wait. */
  protected final void fold(int base) {
    operators().fold(base, this);
  }

  private OperatorStack operators() {
    if (operators == null) {
      operators = new OperatorStack();
    }
    return operators;
  }

  /** The place of a match. */
  protected Span span(int start, int stop) {
    return new Span(start, stop);
  }

  /** A node of a parse tree. */
  protected final Node node(String rule, int start, int stop, @Nullable List<Node> children) {
    return nodeOf(rule, start, stop, children);
  }

  Node nodeOf(String rule, int start, int stop, @Nullable Object children) {
    return Node.of(rule, characters, start, stop, children);
  }

  /** Ends a method with the node for its match, less what is skipped at its end. */
  protected Node tree(String rule, int start, int stop, @Nullable Object children) {
    end = stop;
    return nodeOf(rule, start, trim(start, stop), children);
  }

  /**
   * Adds the node that a call has just given, unless that has failed, to the children for {@link
   * #tree}: null, one node, or a list.
   */
  protected final @Nullable Object child(@Nullable Object children, @Nullable Node node) {
    if (node == null) {
      return end < 0 ? children : add(children == null ? null : Node.listOf(children), cast(null));
    }
    return children == null
        ? node
        : children instanceof Items
            ? Parser.<Items<Node>>cast(children).append(node)
            : children instanceof Node first ? new Items<>(first, node) : add(cast(children), node);
  }

  /** Adds several. */
  protected final @Nullable Object children(@Nullable Object children, @Nullable List<Node> nodes) {
    return size(nodes) == 1
        ? child(children, list(nodes).get(0))
        : size(nodes) == 0
            ? children
            : addAll(children == null ? null : Node.listOf(children), nodes);
  }

  /** How many children there are. */
  protected static int count(@Nullable Object children) {
    return children instanceof Node ? 1 : size(cast(children));
  }

  /** The first so many of them. */
  protected static @Nullable Object first(@Nullable Object children, int count) {
    if (count > 0 && !(children instanceof Node)) {
      cut(cast(children), count);
    }
    return count > 0 ? children : null;
  }

  /** The text of a match. */
  protected String string(int start, int stop) {
    if (strings == null) {
      if (characters.length() < Strings.LEAST_TEXT) {
        return characters.substring(start, stop);
      }
      strings = new Strings();
    }
    return strings.cut(characters, start, stop);
  }

  /** The one character of a match. */
  protected char toChar(int start, int stop) {
    if (stop - start != 1) {
      at = placeOf(start);
      throw new IllegalArgumentException(
          "'"
              + Excerpt.escaped(characters, start, stop, Excerpt.REACH)
              + "' does not fit in a char");
    }
    return characters.charAt(start);
  }

  /** The number that a match spells. */
  protected int toInt(int start, int stop) {
    try {
      return Numbers.toInt(characters, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells. */
  protected long toLong(int start, int stop) {
    try {
      return Numbers.toLong(characters, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells, correctly rounded. */
  protected double toDouble(int start, int stop) {
    try {
      return Numbers.toDouble(characters, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells. */
  protected BigInteger toBigInteger(int start, int stop) {
    try {
      return Numbers.toBigInteger(characters, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  /** The number that a match spells. */
  protected BigDecimal toBigDecimal(int start, int stop) {
    try {
      return Numbers.toBigDecimal(characters, start, stop);
    } catch (NumberFormatException e) {
      throw blame(start, e);
    }
  }

  private NumberFormatException blame(int start, NumberFormatException e) {
    at = placeOf(start);
    return e;
  }
}
