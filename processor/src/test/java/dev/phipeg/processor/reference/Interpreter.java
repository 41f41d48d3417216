package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds every match of a form in one text. The grammar must be well-formed. */
public final class Interpreter {
  /** The verdict on a text that shows its grammar to be ambiguous. */
  public static final int MANY = 2;

  private record Call(Form.Named form, Position from) {}

  public final Definitions definitions;
  public final String text;

  /** What {@link Pieces} has found out about this text. */
  final Map<Integer, Integer> pieceEnds = new HashMap<>();

  private final Map<Call, Set<Position>> known = new HashMap<>();
  private final Ends ends = new Ends();

  public Interpreter(Grammar grammar, String text) {
    this(new Definitions(grammar), text);
  }

  /** For many texts of one grammar. */
  public Interpreter(Definitions definitions, String text) {
    this.definitions = definitions;
    this.text = text;
  }

  /** See {@link #parses()}. */
  public static int parses(Grammar grammar, String text) {
    return new Interpreter(grammar, text).parses();
  }

  /**
   * 0 if the first start rule refuses the text, {@link #MANY} if two of its parses part at a
   * checked decision, and else 1: it has one parse, or a preferred one.
   */
  public int parses() {
    return !accepts() ? 0 : Ambiguity.isShownBy(this) ? MANY : 1;
  }

  public boolean accepts() {
    return !ends(definitions.start, Position.of(0)).isEmpty();
  }

  /**
   * The pieces of the text in a lexer grammar, each named after its literal, or else its first
   * terminal. Where nothing can be cut, they end in an empty one.
   */
  public List<Derivation> pieces() {
    return definitions.pieces.all(this);
  }

  /** Where the matches of a rule at the start of the text end, if nothing is skipped. */
  public Set<Integer> prefixes(String rule) {
    return ends(definitions.tight(definitions.rule(rule)), Position.of(0)).stream()
        .map(Position::at)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The ends of the matches, in order of preference. */
  Set<Position> ends(Form form, Position from) {
    return form.accept(ends, from);
  }

  Set<Position> ends(Form form, Set<Position> starts) {
    if (starts.size() == 1) {
      return ends(form, starts.iterator().next());
    }
    Set<Position> all = new LinkedHashSet<>();
    starts.forEach(start -> all.addAll(ends(form, start)));
    return all;
  }

  /** The end of the longest match, or -1. */
  int longest(Form form, int start) {
    return ends(form, Position.of(start)).stream().mapToInt(Position::at).max().orElse(-1);
  }

  /** The ways that a decision may try: an ordered one stops at the first that has a match. */
  List<Form> open(Form.Either either, Position from) {
    List<Form> ways = either.ways();
    for (int i = 0; either.mode() == Mode.ORDERED && i < ways.size(); i++) {
      if (!ends(ways.get(i), from).isEmpty()) {
        return ways.subList(0, i + 1);
      }
    }
    return ways;
  }

  /** The text of a match. */
  String between(Position start, Position end) {
    return text.substring(start.at(), end.endSince(start));
  }

  private final class Ends implements Form.Visitor<Set<Position>> {
    @Override
    public Set<Position> step(Form.Step step, Position from) {
      return step.move().apply(Interpreter.this, from).map(Set::of).orElse(Set.of());
    }

    @Override
    public Set<Position> then(Form.Then then, Position from) {
      return ends(then.second(), ends(then.first(), from));
    }

    @Override
    public Set<Position> either(Form.Either either, Position from) {
      Set<Position> all = new LinkedHashSet<>();
      for (Form way : either.ways()) {
        if (all.isEmpty() || either.mode() != Mode.ORDERED) {
          all.addAll(ends(way, from));
        }
      }
      return all;
    }

    @Override
    public Set<Position> look(Form.Look look, Position from) {
      return ends(look.body(), from).isEmpty() != look.positive() ? Set.of(from) : Set.of();
    }

    @Override
    public Set<Position> amended(Form.Amended amended, Position from) {
      Set<Position> kept = new LinkedHashSet<>();
      for (Position end : ends(amended.body(), from)) {
        amended.amendment().apply(Interpreter.this, from, end).ifPresent(kept::add);
      }
      return kept;
    }

    @Override
    public Set<Position> named(Form.Named named, Position from) {
      Call call = new Call(named, from);
      Set<Position> found = known.get(call);
      if (found == null) {
        found = ends(named.body(), from);
        known.put(call, found);
      }
      return found;
    }
  }
}
