package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the literals, classes and DFAs that generated parsers hold as text. */
final class OutlineReader {
  private final String text;

  /** The text again: a JVM that has just started reads an array several times as fast. */
  private final char[] chars;

  private final CharClass[] shared;
  private int at;

  OutlineReader(String[] pieces, CharClass... shared) {
    this.shared = shared;
    text = pieces.length == 1 ? pieces[0] : String.join("", pieces);
    chars = text.toCharArray();
  }

  int position() {
    return at;
  }

  String since(int start) {
    return text.substring(start, at);
  }

  /** The next character that is not blank, or 0 at the end. */
  char peek() {
    while (at < chars.length && chars[at] <= ' ') {
      at++;
    }
    return at < chars.length ? chars[at] : 0;
  }

  boolean take(char c) {
    boolean found = peek() == c;
    at += found ? 1 : 0;
    return found;
  }

  String word() {
    peek();
    int start = at;
    while (at < chars.length
        && chars[at] > ' '
        && chars[at] != ')'
        && chars[at] != ';'
        && chars[at] != '}') {
      at++;
    }
    return since(start);
  }

  int number() {
    int sign = take('-') ? -1 : 1;
    int value = 0;
    while (at < chars.length && chars[at] >= '0' && chars[at] <= '9') {
      value = 10 * value + chars[at++] - '0';
    }
    return sign * value;
  }

  /** {@code (version 2)}, which the first version lacks. */
  int version() {
    if (!take('(')) {
      return 1;
    }
    word();
    int version = number();
    take(')');
    return version;
  }

  /** {@code 'text'}. */
  String literal() {
    take('\'');
    int start = at;
    while (chars[at] != '\'' && chars[at] != '\\') {
      at++;
    }
    if (chars[at] == '\'') {
      return text.substring(start, at++);
    }
    StringBuilder literal = new StringBuilder(since(start));
    while (chars[at] != '\'') {
      literal.appendCodePoint(character());
    }
    at++;
    return literal.toString();
  }

  /**
   * {@code [a-z]}, {@code [^a-z]}, {@code .} for any character, or {@code $} for the end. {@code
   * %0} is the first shared class, and {@code %0^[a-z]} differs from that in the listed characters.
   * {@code <...>} is a packed class.
   */
  CharClass charClass() {
    if (take('%')) {
      int index = number();
      return take('^') ? shared[index].toggle(charClass()) : shared[index];
    } else if (take('<')) {
      return packedClass();
    } else if (take('.')) {
      return new CharClass(new int[] {0, CharClass.END});
    } else if (take('$')) {
      return new CharClass(new int[] {CharClass.END, CharClass.END + 1});
    }
    take('[');
    boolean negated = chars[at] == '^';
    at += negated ? 1 : 0;
    int[] bounds = new int[8];
    int size = negated ? 1 : 0;
    while (chars[at] != ']') {
      bounds = size + 3 > bounds.length ? Arrays.copyOf(bounds, 2 * size) : bounds;
      int first = character();
      int last = first;
      if (chars[at] == '-') {
        at++;
        last = character();
      }
      size = flip(bounds, flip(bounds, size, first), last + 1);
    }
    at++;
    return new CharClass(Arrays.copyOf(bounds, negated ? flip(bounds, size, CharClass.END) : size));
  }

  /** The distance to each bound from the last, in base 26, with its last digit in lower case. */
  private CharClass packedClass() {
    int end = text.indexOf('>', at);
    int[] bounds = new int[end - at];
    int size = 0;
    for (int bound = 0, distance = 0; at < end; at++) {
      char digit = chars[at];
      distance = 26 * distance + (digit | ' ') - 'a';
      if (digit >= 'a') {
        bound += distance;
        bounds[size++] = bound;
        distance = 0;
      }
    }
    at++;
    return new CharClass(Arrays.copyOf(bounds, size));
  }

  /** Adds a bound, or takes an equal one away, so that no range is empty or touches another. */
  static int flip(int[] bounds, int size, int bound) {
    if (size > 0 && bounds[size - 1] == bound) {
      return size - 1;
    }
    bounds[size] = bound;
    return size + 1;
  }

  /**
   * In braces, states apart by semicolons; each edge a class and a state or {@code +}, to accept.
   */
  Guard guard() {
    take('{');
    List<CharClass[]> edges = new ArrayList<>();
    List<int[]> targets = new ArrayList<>();
    do {
      List<CharClass> classes = new ArrayList<>();
      int[] own = {};
      while (peek() != ';' && peek() != '}') {
        classes.add(charClass());
        own = Arrays.copyOf(own, classes.size());
        own[own.length - 1] = take('+') ? Guard.ACCEPT : number();
      }
      edges.add(classes.toArray(new CharClass[0]));
      targets.add(own);
    } while (take(';'));
    take('}');
    return new Guard(edges.toArray(new CharClass[0][]), targets.toArray(new int[0][]));
  }

  private int character() {
    int c = chars[at] < Character.MIN_SURROGATE ? chars[at] : text.codePointAt(at);
    at += c > Character.MAX_VALUE ? 2 : 1;
    if (c != '\\') {
      return c;
    }
    char escape = chars[at++];
    if (escape == 'x') {
      int start = at + 1;
      at = text.indexOf('}', start) + 1;
      return Integer.parseInt(text, start, at - 1, 16);
    }
    return escape == 'n' ? '\n' : escape == 'r' ? '\r' : escape == 't' ? '\t' : escape;
  }
}
