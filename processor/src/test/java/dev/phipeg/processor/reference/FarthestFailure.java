package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.reference.Interpreter.Mode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The farthest failure on any way through a text, and what was expected there.
 *
 * <p>Failures under {@code !}, under a {@code &} that holds, in skip and in a token that matches do
 * not count. A token that fails counts under its name at its start, or by what failed inside it if
 * that lies farther than all else. A {@code !} that fails counts at its position, with no item.
 */
public record FarthestFailure(int offset, List<String> expected) {
  private static final String END = "end of input";
  private static final int NO_TOKEN = -1;

  /** The text must be rejected. */
  public static FarthestFailure of(Grammar grammar, String text) {
    Interpreter interpreter = new Interpreter(grammar, text);
    Walk walk = new Walk(interpreter);
    for (int from : interpreter.skip(0, Mode.TOP).keySet()) {
      walk.visit(interpreter.start(), Mode.TOP, from, NO_TOKEN)
          .forEach(end -> walk.fail(end, END, NO_TOKEN));
    }
    boolean inToken = !walk.inside.isEmpty() && walk.inside.lastKey() > walk.outside.lastKey();
    Map.Entry<Integer, Set<String>> last = (inToken ? walk.inside : walk.outside).lastEntry();
    return new FarthestFailure(
        last.getKey(), last.getValue().stream().filter(item -> !item.isEmpty()).toList());
  }

  private static final class Walk {
    private record Call(String rule, Mode mode, int at, int tokenStart) {}

    private final Interpreter interpreter;
    private final Set<Call> visited = new HashSet<>();
    private final TreeMap<Integer, Set<String>> outside = new TreeMap<>();
    private final TreeMap<Integer, Set<String>> inside = new TreeMap<>();

    Walk(Interpreter interpreter) {
      this.interpreter = interpreter;
    }

    void fail(int at, String item, int tokenStart) {
      if (at > tokenStart) {
        (tokenStart >= 0 ? inside : outside).computeIfAbsent(at, key -> new TreeSet<>()).add(item);
      }
    }

    /** Notes the failures of an expression, and gives the ends of its matches. */
    Set<Integer> visit(Expr expr, Mode mode, int at, int tokenStart) {
      Set<Integer> ends = interpreter.ends(expr, mode, at).keySet();
      if (interpreter.isTerminal(expr)) {
        if (ends.isEmpty()) {
          fail(at, label(expr), tokenStart);
          if (expr instanceof Expr.Ref e && interpreter.rule(e.name()).kind() == Rule.Kind.TOKEN) {
            call(e, mode, at, at);
          }
        }
      } else if (expr instanceof Expr.Ref e) {
        call(e, mode, at, tokenStart);
      } else if (expr instanceof Expr.Lookahead e) {
        if (ends.isEmpty() && e.positive()) {
          visit(e.body(), mode, at, tokenStart);
        } else if (ends.isEmpty()) {
          fail(at, isDot(e.body()) ? END : "", tokenStart);
        }
      } else if (expr instanceof Expr.Choice e) {
        for (Expr alternative : e.alternatives()) {
          if (!visit(alternative, mode, at, tokenStart).isEmpty() && mode.ordered() && !e.bar()) {
            break;
          }
        }
      } else if (expr instanceof Expr.Repeat e) {
        Set<Integer> reached = Set.of(at);
        for (int count = 0; count < e.max() && !reached.isEmpty(); count++) {
          reached = visitAll(e.body(), mode, reached, tokenStart);
        }
      } else if (expr instanceof Expr.Separated e) {
        visit(Interpreter.spelledOut(e), mode, at, tokenStart);
      } else {
        Set<Integer> reached = Set.of(at);
        for (Expr item : expr.children()) {
          reached = visitAll(item, mode, reached, tokenStart);
        }
      }
      return ends;
    }

    private Set<Integer> visitAll(Expr expr, Mode mode, Set<Integer> starts, int tokenStart) {
      Set<Integer> ends = new TreeSet<>();
      starts.forEach(start -> ends.addAll(visit(expr, mode, start, tokenStart)));
      return ends;
    }

    private void call(Expr.Ref ref, Mode caller, int at, int tokenStart) {
      Rule rule = interpreter.rule(ref.name());
      if (visited.add(new Call(ref.name(), caller.inside(rule), at, tokenStart))) {
        visit(rule.expr(), caller.inside(rule), at, tokenStart);
      }
    }

    private static String label(Expr terminal) {
      return terminal instanceof Expr.Literal literal
          ? Printer.quote(literal.text())
          : isDot(terminal) ? "any character" : written(terminal);
    }

    private static String written(Expr terminal) {
      String text = terminal.place().text();
      return terminal instanceof Expr.CharClass && text.startsWith("[")
          ? text
          : Printer.print(terminal);
    }

    private static boolean isDot(Expr expr) {
      return expr instanceof Expr.CharClass chars && chars.set().equals(CharSet.ANY);
    }
  }
}
