package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Finds every match of an expression in one text, and counts the ways to it. The grammar must be
 * well-formed and have no operators.
 */
public final class Interpreter {
  /** Counts stop here, since only "none", "one" and "more" matter. */
  public static final int MANY = 2;

  /** Where an expression stands: whether decisions are Ford's, and skip and keywords apply. */
  record Mode(boolean ordered, boolean skips, boolean keywords) {
    static final Mode TOP = new Mode(false, true, true);
    static final Mode TOKEN = new Mode(true, false, false);

    Mode inside(Rule rule) {
      return rule.isToken() ? TOKEN : new Mode(rule.ordered(), skips, true);
    }
  }

  private record Call(String rule, Mode mode, int at) {}

  final Grammar grammar;
  final String text;
  private final Map<String, Rule> rules;
  private final Words words;
  private final Map<Call, Map<Integer, Integer>> known = new HashMap<>();

  public Interpreter(Grammar grammar, String text) {
    this.grammar = grammar;
    this.text = text;
    this.rules = grammar.rulesByName();
    this.words = new Words(grammar, text);
  }

  /** In how many ways the first start rule accepts the text: 0, 1 or {@link #MANY}. */
  public static int parses(Grammar grammar, String text) {
    Interpreter interpreter = new Interpreter(grammar, text);
    return then(
            interpreter.skip(0, Mode.TOP),
            at -> interpreter.ends(interpreter.start(), Mode.TOP, at))
        .getOrDefault(text.length(), 0);
  }

  /** Where the matches of a rule at the start of the text end, if nothing is skipped. */
  public Set<Integer> prefixes(String rule) {
    return call(rule(rule), Mode.TOKEN, 0).keySet();
  }

  /** For each end of a match, the number of ways to get there. */
  Map<Integer, Integer> ends(Expr expr, Mode mode, int at) {
    if (expr instanceof Expr.Literal e && e.text().isEmpty()) {
      return Map.of(at, 1);
    } else if (isTerminal(expr)) {
      return then(terminal(expr, mode, at), end -> skip(end, mode));
    } else if (expr instanceof Expr.Ref e) {
      return call(rule(e.name()), mode, at);
    } else if (expr instanceof Expr.Sequence e) {
      Map<Integer, Integer> ends = Map.of(at, 1);
      for (Expr item : e.items()) {
        ends = then(ends, next -> ends(item, mode, next));
      }
      return ends;
    } else if (expr instanceof Expr.Choice e) {
      Map<Integer, Integer> ends = new TreeMap<>();
      for (Expr alternative : e.alternatives()) {
        if (ends.isEmpty() || e.bar() || !mode.ordered()) {
          add(ends, ends(alternative, mode, at), 1);
        }
      }
      return ends;
    } else if (expr instanceof Expr.Repeat e) {
      return repeat(e, mode, at);
    } else if (expr instanceof Expr.Separated e) {
      return ends(spelledOut(e), mode, at);
    } else if (expr instanceof Expr.Lookahead e) {
      return ends(e.body(), mode, at).isEmpty() != e.positive() ? Map.of(at, 1) : Map.of();
    }
    return ends(expr.children().get(0), mode, at);
  }

  private Map<Integer, Integer> repeat(Expr.Repeat loop, Mode mode, int start) {
    Map<Integer, Integer> ends = new TreeMap<>();
    Map<Integer, Integer> reached = Map.of(start, 1);
    for (int count = 0; !reached.isEmpty(); count++) {
      if (loop.max() == Expr.UNBOUNDED && count > text.length() + loop.min()) {
        throw new IllegalStateException("an empty loop: " + loop.place().text());
      }
      Map<Integer, Integer> next = new TreeMap<>();
      for (Map.Entry<Integer, Integer> ways : reached.entrySet()) {
        int at = ways.getKey();
        Map<Integer, Integer> more = count < loop.max() ? ends(loop.body(), mode, at) : Map.of();
        add(next, more, ways.getValue());
        if (count >= loop.min() && (more.isEmpty() || !mode.ordered())) {
          add(ends, Map.of(at, 1), ways.getValue());
        }
      }
      reached = next;
    }
    return ends;
  }

  /** The ends of a literal, a class or a token, before skip. */
  Map<Integer, Integer> terminal(Expr expr, Mode mode, int at) {
    if (expr instanceof Expr.Ref e) {
      Rule token = rule(e.name());
      boolean reserved = token.kind() == Rule.Kind.IDENTIFIER && words.isKeywordAt(at);
      return reserved ? Map.of() : call(token, mode, at);
    }
    int end = words.end(expr, mode.keywords(), at);
    return end < 0 ? Map.of() : Map.of(end, 1);
  }

  Map<Integer, Integer> skip(int at, Mode mode) {
    return grammar
        .options()
        .skip()
        .filter(piece -> mode.skips())
        .map(piece -> repeat(star(piece), Mode.TOKEN, at))
        .orElse(Map.of(at, 1));
  }

  private Map<Integer, Integer> call(Rule rule, Mode caller, int at) {
    Call call = new Call(rule.name(), caller.inside(rule), at);
    Map<Integer, Integer> ends = known.get(call);
    if (ends == null) {
      ends = ends(rule.expr(), call.mode(), at);
      known.put(call, ends);
    }
    return ends;
  }

  boolean isTerminal(Expr expr) {
    return (expr instanceof Expr.Literal literal && !literal.text().isEmpty())
        || expr instanceof Expr.CharClass
        || (expr instanceof Expr.Ref ref && rule(ref.name()).isToken());
  }

  Rule rule(String name) {
    return Objects.requireNonNull(rules.get(name), name);
  }

  Expr start() {
    String name = grammar.starts().get(0);
    return new Expr.Ref(name, rule(name).expr().place());
  }

  /** {@code e %+ s} is {@code e (s e)*}, and {@code e % s} is {@code (e %+ s)?}. */
  static Expr spelledOut(Expr.Separated list) {
    Expr more = star(new Expr.Sequence(List.of(list.separator(), list.item()), list.place()));
    Expr some = new Expr.Sequence(List.of(list.item(), more), list.place());
    return list.required() ? some : new Expr.Repeat(some, 0, 1, list.place());
  }

  private static Expr.Repeat star(Expr body) {
    return new Expr.Repeat(body, 0, Expr.UNBOUNDED, body.place());
  }

  static Map<Integer, Integer> then(
      Map<Integer, Integer> first, IntFunction<Map<Integer, Integer>> second) {
    Map<Integer, Integer> ends = new TreeMap<>();
    first.forEach((at, ways) -> add(ends, second.apply(at), ways));
    return ends;
  }

  private static void add(Map<Integer, Integer> sum, Map<Integer, Integer> ends, int times) {
    ends.forEach(
        (end, ways) -> sum.put(end, Math.min(MANY, sum.getOrDefault(end, 0) + ways * times)));
  }
}
