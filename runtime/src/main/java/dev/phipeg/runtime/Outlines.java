package dev.phipeg.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** All the terms of a parser's {@link Outline}, read once for each generated class. */
final class Outlines {
  /** A count up to this is run round by round. */
  private static final int SMALL_COUNT = 256;

  private static final int BLOCK = 16;

  /** Reading them can take far longer than explaining a short text. */
  private static final ClassValue<AtomicReference<@Nullable Outlines>> READ =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Outlines> computeValue(Class<?> parser) {
          return new AtomicReference<>();
        }
      };

  final int version;

  /** By their ids. */
  final List<Outline> terms = new ArrayList<>();

  /** The body of each production, in the order of the text. */
  final List<Outline> productions = new ArrayList<>();

  /** The index of each production, by its name. */
  final Map<String, Integer> indexes = new HashMap<>();

  /** Whether any term has to know what was skipped at the end of a match. */
  boolean trims;

  /** How far a literal can look past the place where it is tried. */
  int longestLiteral;

  /** Made when it is first needed. Threads may race to make it, and any of theirs will do. */
  volatile @Nullable SearchProgram program;

  private volatile boolean summarized;

  private final List<Outline> wholes = new ArrayList<>();
  private final Map<String, Guard> guards = new HashMap<>();

  static Outlines of(Parser parser) {
    AtomicReference<@Nullable Outlines> known = READ.get(parser.getClass());
    Outlines outlines = known.get();
    if (outlines == null) {
      outlines = new Outlines(new OutlineReader(parser.outline(), parser.sharedClasses()));
      known.set(outlines);
    }
    return outlines;
  }

  Outlines(OutlineReader reader) {
    version = reader.version();
    Parser.requireVersion(version);
    while (reader.peek() != 0) {
      String name = reader.word();
      if (name.startsWith("?")) {
        guards.put(name, reader.guard());
      } else if (indexes.putIfAbsent(name, productions.size()) == null) {
        productions.add(read(reader));
      } else {
        productions.set(Objects.requireNonNull(indexes.get(name)), read(reader));
      }
    }
    link();
    Outline end = read(new OutlineReader(new String[] {"(! .)"}));
    for (Outline body : productions) {
      body.link();
      wholes.add(compound(Outline.SEQUENCE, body, end));
    }
    for (Outline term : terms) {
      term.mayBeEmpty();
    }
    for (Outline term : terms) {
      term.findBrackets();
    }
  }

  /** Works out what only the explanation of an error needs. */
  void summarize() {
    if (!summarized) {
      synchronized (this) {
        for (Outline term : terms) {
          term.summarize();
          term.flatten();
        }
        summarized = true;
      }
    }
  }

  /** The whole of a text by one of the start rules. */
  Outline whole(int start) {
    return wholes.get(start);
  }

  private void link() {
    boolean titled = false;
    for (Outline term : terms) {
      titled |= term.kind == Outline.TITLED;
    }
    for (Outline term : List.copyOf(terms)) {
      if (term.kind == Outline.CALL) {
        term.production = Objects.requireNonNull(indexes.get(term.text));
        term.children = new Outline[] {productions.get(term.production)};
      } else if (term.kind == Outline.OPERATORS && titled) {
        term.label = "an operator";
      } else if (term.kind == Outline.TEXT) {
        longestLiteral = Math.max(longestLiteral, term.text.length());
      } else if (term.kind == Outline.EXCEPT) {
        trims |= term.min != 0;
      } else if ((term.kind == Outline.GREEDY || term.kind == Outline.LOOP)
          && Math.max(term.min, term.max) > SMALL_COUNT) {
        Map<Integer, Outline> blocks = new HashMap<>();
        Outline optional =
            term.max < 0 ? loop(term, 0, -1) : upTo(term, term.max - term.min, blocks);
        term.inBlocks = compound(Outline.SEQUENCE, exactly(term, term.min, blocks), optional);
      }
    }
  }

  private Outline read(OutlineReader reader) {
    if (reader.take('(')) {
      return readCompound(reader);
    }
    char first = reader.peek();
    int start = reader.position();
    Outline term;
    if (first == Outline.GUARD || first == '?') {
      term = add(Outline.GUARD);
      term.guard = guard(reader);
    } else if (first == Outline.CLASS || first == '.' || first == '%') {
      term = add(Outline.CLASS);
      term.chars = reader.charClass();
      term.label = first == '.' ? "any character" : first == '%' ? "" : reader.since(start);
    } else {
      term = add(first == Outline.TEXT ? first : Outline.CALL);
      term.text = first == Outline.TEXT ? reader.literal() : reader.word();
      term.label = reader.since(start);
    }
    return term;
  }

  private Outline readCompound(OutlineReader reader) {
    char kind = reader.peek();
    reader.take(kind);
    if (kind == Outline.KEYWORD) {
      Outline word = read(reader);
      Outline named = compound(Outline.NAMED, compound(Outline.SEQUENCE, word, read(reader)));
      named.label = word.label;
      reader.take(')');
      return named;
    }
    Outline term = add(kind == Outline.IDENTIFIER ? Outline.TOKEN : kind);
    term.identifier = kind == Outline.IDENTIFIER;
    switch (term.kind) {
      case Outline.GREEDY, Outline.LOOP, Outline.LEVEL -> {
        term.min = reader.number();
        term.max = reader.number();
      }
      case Outline.NAMED, Outline.TOKEN, Outline.TITLED -> term.label = reader.literal();
      case Outline.AND, Outline.NOT ->
          term.guard =
              reader.peek() == Outline.GUARD || reader.peek() == '?' ? guard(reader) : null;
      case Outline.EXCEPT -> {
        term.min = reader.number();
        term.guard = guard(reader);
      }
      default -> {}
    }
    List<Outline> parts = new ArrayList<>();
    while (!reader.take(')')) {
      parts.add(read(reader));
    }
    term.children = parts.toArray(term.children);
    if (kind == Outline.NOT
        && parts.get(0).label.startsWith("any ")
        && parts.get(0).kind == Outline.CLASS) {
      term.label = "end of input";
    } else if (term.identifier && parts.get(0).kind == Outline.SEQUENCE) {
      Outline first = parts.get(0).children[0];
      first.identifier = first.kind == Outline.NOT;
    } else if (kind == Outline.NAMED
        && (parts.get(0).kind == Outline.TEXT || parts.get(0).kind == Outline.CLASS)) {
      parts.get(0).label = term.label;
      return parts.get(0);
    }
    return term;
  }

  private Guard guard(OutlineReader reader) {
    return reader.peek() == '?'
        ? Objects.requireNonNull(guards.get(reader.word()))
        : reader.guard();
  }

  /** So many rounds of a loop, as a call of two halves. */
  private Outline exactly(Outline loop, int count, Map<Integer, Outline> blocks) {
    if (count <= BLOCK) {
      return loop(loop, count, count);
    } else if (!blocks.containsKey(count)) {
      Outline halves =
          compound(
              Outline.SEQUENCE,
              exactly(loop, count / 2, blocks),
              exactly(loop, count - count / 2, blocks));
      blocks.put(count, compound(Outline.CALL, halves));
    }
    return Objects.requireNonNull(blocks.get(count));
  }

  /** At most so many rounds: half of them and then some more, or else fewer than half. */
  private Outline upTo(Outline loop, int count, Map<Integer, Outline> blocks) {
    if (count <= BLOCK) {
      return loop(loop, 0, count);
    } else if (!blocks.containsKey(-count)) {
      int half = (count + 1) / 2;
      Outline many =
          compound(Outline.SEQUENCE, exactly(loop, half, blocks), upTo(loop, count - half, blocks));
      char choice = loop.kind == Outline.GREEDY ? Outline.ORDERED : Outline.CHECKED;
      blocks.put(-count, compound(choice, many, upTo(loop, half - 1, blocks)));
    }
    return Objects.requireNonNull(blocks.get(-count));
  }

  private Outline loop(Outline model, int min, int max) {
    Outline loop = compound(model.kind, model.children);
    loop.min = min;
    loop.max = max;
    return loop;
  }

  private Outline compound(char kind, Outline... children) {
    Outline term = add(kind);
    term.children = children;
    return term;
  }

  private Outline add(char kind) {
    Outline term = new Outline(terms.size(), kind);
    terms.add(term);
    return term;
  }
}
