package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Reads an expression, in one pass.
 *
 * <pre>
 * choice   = sequence (('/' sequence)+ | ('|' sequence)+)?
 * sequence = (item ('-' item)*)*
 * item     = ('&amp;' | '!' | name ':') item | primary suffix?
 * suffix   = [?*+] | '{' count (',' count?)? '}' | '%' '+'? primary
 * primary  = name ('.' name)* ('&#64;' level)? | literal | class | '.' | '(' choice ')'
 * </pre>
 */
public final class Notation {
  /** How deep parentheses, predicates and labels may nest. */
  public static final int MAX_NESTING = 100;

  /** The largest count of a repetition. */
  public static final int MAX_COUNT = 100_000;

  private final Cursor cursor;
  private final Terminals terminals;
  private int nesting;

  private Notation(Site site) {
    cursor = new Cursor(site);
    terminals = new Terminals(cursor);
  }

  public static Expr read(Site site) throws SyntaxException {
    Notation notation = new Notation(site);
    Expr expr = notation.choice();
    if (notation.cursor.peek() != Cursor.END) {
      throw SyntaxHints.unexpected(notation.cursor);
    }
    return expr;
  }

  private Expr choice() throws SyntaxException {
    Expr first = sequence();
    int joint = cursor.peek();
    if (!isJoint(joint)) {
      return first;
    }
    List<Expr> alternatives = new ArrayList<>(List.of(first));
    Expr last = first;
    while (isJoint(cursor.peek())) {
      if (cursor.peek() != joint) {
        throw cursor.error(
            cursor.here(),
            "one choice mixes / and |",
            "Use just one of them, or put one of the choices in parentheses.");
      }
      SyntaxHints.refuseForeignJoint(cursor);
      cursor.next();
      last = sequence();
      alternatives.add(last);
    }
    return new Expr.Choice(
        List.copyOf(alternatives), joint == '|', first.place().through(last.place()));
  }

  private static boolean isJoint(int c) {
    return c == '/' || c == '|';
  }

  private Expr sequence() throws SyntaxException {
    List<Expr> items = new ArrayList<>();
    for (cursor.skipSpacing(); startsItem(cursor.peek()); cursor.skipSpacing()) {
      items.add(difference());
    }
    if (items.isEmpty()) {
      return new Expr.Sequence(List.of(), cursor.since(cursor.at()));
    }
    Expr first = items.get(0);
    Place place = first.place().through(items.get(items.size() - 1).place());
    return items.size() == 1 ? first : new Expr.Sequence(List.copyOf(items), place);
  }

  private Expr difference() throws SyntaxException {
    Expr expr = item();
    int outer = nesting;
    while (cursor.peek() == '-' && !cursor.sees("->")) {
      Place sign = cursor.here();
      cursor.next();
      Expr excluded = itemAfter(sign);
      Expr.Except except = new Expr.Except(expr, excluded, expr.place().through(excluded.place()));
      SyntaxHints.refuseDashedRange(cursor, except);
      descend(sign);
      expr = except;
    }
    nesting = outer;
    return expr;
  }

  private static boolean startsItem(int c) {
    return c == '&' || c == '!' || startsPrimary(c);
  }

  private static boolean startsPrimary(int c) {
    return c == '('
        || c == '\''
        || c == '"'
        || c == '['
        || c == '\\'
        || c == '.'
        || Cursor.isNameStart(c);
  }

  private Expr item() throws SyntaxException {
    int start = cursor.at();
    if (cursor.take("&") || cursor.take("!")) {
      Place sign = cursor.since(start);
      Expr body = itemAfter(sign);
      return new Expr.Lookahead(body, sign.text().equals("&"), sign.through(body.place()));
    }
    if (Cursor.isNameStart(cursor.peek())) {
      String name = cursor.takeWhile(Cursor::isNamePart);
      cursor.skipSpacing();
      if (!cursor.sees("::=") && cursor.take(":")) {
        Place label = cursor.since(start);
        Expr body = itemAfter(label);
        return new Expr.Labeled(name, body, label.through(body.place()));
      }
      cursor.backTo(start);
    }
    return suffixed(primary());
  }

  private Expr itemAfter(Place prefix) throws SyntaxException {
    cursor.skipSpacing();
    if (cursor.peek() == '~') {
      throw SyntaxHints.unexpected(cursor);
    } else if (!startsItem(cursor.peek())) {
      throw cursor.error(
          prefix,
          "an expression is missing after " + Printer.quote(prefix.text()),
          "Add one, or put the character in quotes to match it.");
    }
    descend(prefix);
    Expr item = item();
    nesting--;
    return item;
  }

  private void descend(Place opening) throws SyntaxException {
    if (++nesting > MAX_NESTING) {
      throw cursor.limit(
          opening,
          "expressions nest more than " + MAX_NESTING + " deep",
          "Move the inner part to a rule of its own.");
    }
  }

  private Expr suffixed(Expr primary) throws SyntaxException {
    cursor.skipSpacing();
    if (!startsSuffix(cursor.peek())) {
      return primary;
    }
    int start = primary.place().start();
    Expr suffixed =
        switch (cursor.next()) {
          case '?' -> new Expr.Repeat(primary, 0, 1, cursor.since(start));
          case '*' -> new Expr.Repeat(primary, 0, Expr.UNBOUNDED, cursor.since(start));
          case '+' -> new Expr.Repeat(primary, 1, Expr.UNBOUNDED, cursor.since(start));
          case '{' -> counted(primary);
          default -> separated(primary);
        };
    cursor.skipSpacing();
    if (startsSuffix(cursor.peek())) {
      throw SyntaxHints.secondSuffix(cursor, suffixed);
    }
    return suffixed;
  }

  private static boolean startsSuffix(int c) {
    return c == '?' || c == '*' || c == '+' || c == '{' || c == '%';
  }

  private Expr counted(Expr body) throws SyntaxException {
    int brace = cursor.at() - 1;
    cursor.skipSpacing();
    int min = count();
    int max = min;
    if (cursor.take(",")) {
      cursor.skipSpacing();
      max = cursor.sees("}") ? Expr.UNBOUNDED : count();
    }
    if (!cursor.take("}")) {
      throw malformedCount();
    }
    if (min > max) {
      throw cursor.error(
          cursor.since(brace), "the counts run backwards", "Write {" + max + "," + min + "}.");
    }
    return new Expr.Repeat(body, min, max, cursor.since(body.place().start()));
  }

  private int count() throws SyntaxException {
    int start = cursor.at();
    int count = 0;
    while (cursor.peek() >= '0' && cursor.peek() <= '9') {
      count = Math.min(count * 10 + cursor.next() - '0', MAX_COUNT + 1);
    }
    if (cursor.at() == start) {
      throw malformedCount();
    }
    if (count > MAX_COUNT) {
      throw cursor.limit(
          cursor.since(start),
          "a count is larger than 100,000",
          "Write * or +, and check the number in Java.");
    }
    cursor.skipSpacing();
    return count;
  }

  private SyntaxException malformedCount() {
    return cursor.error(
        cursor.here(),
        "a count is malformed",
        Cursor.isNameStart(cursor.peek())
            ? "Java code goes into the body of a static method that has the @Rule. To match a brace, write '{'."
            : "Write {n}, {n,} or {n,m}. To match a brace, write '{'.");
  }

  private Expr separated(Expr item) throws SyntaxException {
    int start = cursor.at() - 1;
    boolean required = cursor.take("+");
    Place sign = cursor.since(start);
    cursor.skipSpacing();
    if (!startsPrimary(cursor.peek())) {
      throw cursor.error(
          sign,
          "a separator is missing after " + sign.text(),
          "Write a literal, a class, a name or an expression in parentheses, as in item % ','.");
    }
    Expr separator = primary();
    return new Expr.Separated(item, separator, required, item.place().through(separator.place()));
  }

  private Expr primary() throws SyntaxException {
    int start = cursor.at();
    return switch (cursor.peek()) {
      case '(' -> group();
      case '\'', '"' -> terminals.literal();
      case '[' -> terminals.charClass();
      case '\\' -> terminals.escapedClass();
      case '.' -> {
        cursor.next();
        yield new Expr.CharClass(CharSet.ANY, cursor.since(start));
      }
      default -> call();
    };
  }

  private Expr call() throws SyntaxException {
    int start = cursor.at();
    cursor.takeWhile(Cursor::isNamePart);
    while (cursor.peek() == '.' && Cursor.isNameStart(cursor.peekSecond())) {
      cursor.next();
      cursor.takeWhile(Cursor::isNamePart);
    }
    String name = cursor.since(start).text();
    OptionalInt level = cursor.take("@") ? OptionalInt.of(level()) : OptionalInt.empty();
    return new Expr.Ref(name, level, cursor.since(start));
  }

  private int level() throws SyntaxException {
    int start = cursor.at();
    String sign = cursor.take("-") ? "-" : "";
    try {
      return Integer.parseInt(sign + cursor.takeWhile(c -> c >= '0' && c <= '9'));
    } catch (NumberFormatException e) {
      throw cursor.error(
          cursor.since(start - 1),
          "a level is malformed",
          "Write an int right after the @, as in expr@3. To match this character, write '@'.");
    }
  }

  private Expr group() throws SyntaxException {
    Place opening = cursor.here();
    cursor.next();
    descend(opening);
    Expr inner = choice();
    nesting--;
    if (cursor.peek() == Cursor.END) {
      throw cursor.error(
          opening, "a parenthesis is not closed", "Add the ), or write '(' to match one.");
    }
    if (!cursor.take(")")) {
      throw SyntaxHints.unexpected(cursor);
    }
    return inner.accept(new Relocation(cursor.since(opening.start())));
  }
}
