package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.reference.Interpreter.Mode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A match of a rule or a label in the one parse of a text, without skipped text at either end.
 *
 * @param parts the rules and labels right inside it, predicates aside
 */
public record Derivation(String name, int start, int end, List<Derivation> parts) {
  /** The name of a part that holds what a separator has matched. */
  public static final String SEPARATOR = "%";

  /** The text must be accepted in exactly one way. */
  public static Derivation of(Grammar grammar, String text) {
    Interpreter interpreter = new Interpreter(grammar, text);
    List<Derivation> root = new ArrayList<>();
    for (int from : interpreter.skip(0, Mode.TOP).keySet()) {
      Search search = new Search(interpreter);
      if (search.reaches(interpreter.start(), Mode.TOP, from, text.length())) {
        search.derive(interpreter.start(), Mode.TOP, from, text.length(), root);
      }
    }
    return root.get(0);
  }

  /** This and all inside it. */
  public Stream<Derivation> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Derivation::all));
  }

  /** Walks a match from left to right, asking the interpreter which way leads to its end. */
  private static final class Search {
    private final Interpreter interpreter;
    private final Set<Expr> separators = new HashSet<>();
    private int lastConsumed;

    Search(Interpreter interpreter) {
      this.interpreter = interpreter;
    }

    boolean reaches(Expr expr, Mode mode, int from, int to) {
      return interpreter.ends(expr, mode, from).containsKey(to);
    }

    void derive(Expr expr, Mode mode, int from, int to, List<Derivation> parts) {
      List<Derivation> out = parts;
      if (separators.contains(expr)) {
        out = new ArrayList<>();
        parts.add(new Derivation(SEPARATOR, from, to, out));
      }
      if (interpreter.isTerminal(expr)) {
        int end =
            interpreter.terminal(expr, mode, from).keySet().stream()
                .filter(each -> interpreter.skip(each, mode).containsKey(to))
                .findFirst()
                .orElseThrow();
        if (expr instanceof Expr.Ref token) {
          out.add(
              named(token.name(), interpreter.rule(token.name()).expr(), Mode.TOKEN, from, end));
        }
        lastConsumed = end > from ? end : lastConsumed;
      } else if (expr instanceof Expr.Ref e) {
        Rule rule = interpreter.rule(e.name());
        out.add(named(e.name(), rule.expr(), mode.inside(rule), from, to));
      } else if (expr instanceof Expr.Labeled e) {
        out.add(named(e.label(), e.body(), mode, from, to));
      } else if (expr instanceof Expr.Choice e) {
        Stream<Expr> fitting =
            e.alternatives().stream().filter(each -> reaches(each, mode, from, to));
        derive(fitting.findFirst().orElseThrow(), mode, from, to, out);
      } else if (expr instanceof Expr.Separated e) {
        separators.add(e.separator());
        derive(Interpreter.spelledOut(e), mode, from, to, out);
      } else if (expr instanceof Expr.Sequence e && !e.items().isEmpty()) {
        Expr rest = new Expr.Sequence(e.items().subList(1, e.items().size()), e.place());
        split(e.items().get(0), rest, mode, from, to, out);
      } else if (expr instanceof Expr.Repeat e && e.max() > 0) {
        int max = e.max() == Expr.UNBOUNDED ? e.max() : e.max() - 1;
        Expr rest = new Expr.Repeat(e.body(), Math.max(0, e.min() - 1), max, e.place());
        split(e.body(), rest, mode, from, to, out);
      }
    }

    private void split(Expr first, Expr rest, Mode mode, int from, int to, List<Derivation> out) {
      for (int middle : interpreter.ends(first, mode, from).keySet()) {
        if (reaches(rest, mode, middle, to)) {
          derive(first, mode, from, middle, out);
          derive(rest, mode, middle, to, out);
        }
      }
    }

    private Derivation named(String name, Expr body, Mode mode, int from, int to) {
      List<Derivation> parts = new ArrayList<>();
      derive(body, mode, from, to, parts);
      return new Derivation(name, from, Math.max(from, lastConsumed), parts);
    }
  }
}
