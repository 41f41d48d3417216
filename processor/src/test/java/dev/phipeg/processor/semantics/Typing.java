package dev.phipeg.processor.semantics;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Ways to give the rules of any grammar values, and what those values have to be. */
enum Typing {
  /** No rule has a value. */
  NONE {
    @Override
    String member(Grammar grammar, String name, Expr expr, Case.@Nullable Addition kind) {
      return "void " + name + "();";
    }

    @Override
    String expected(Grammar grammar, Derivation match, String text) {
      return "void";
    }
  },

  /** Rules give nodes. */
  NODES {
    @Override
    String member(Grammar grammar, String name, Expr expr, Case.@Nullable Addition kind) {
      return (hasValue(grammar, name) ? "Node " : "void ") + name + "();";
    }

    /** An empty child lies inside its parent, even where skipped text comes before it. */
    @Override
    String expected(Grammar grammar, Derivation match, String text) {
      List<Derivation> inside =
          match.parts().stream()
              .map(
                  part ->
                      new Derivation(
                          part.name(),
                          Math.min(part.start(), match.end()),
                          Math.min(part.end(), match.end()),
                          part.parts()))
              .toList();
      return match.name()
          + span(match)
          + text.substring(match.start(), match.end())
          + values(grammar, inside, text);
    }

    @Override
    String describe(Object node) {
      Object span = LoadedParser.get(node, "span");
      return "%s<%s-%s>%s%s"
          .formatted(
              LoadedParser.get(node, "rule"),
              LoadedParser.get(span, "start"),
              LoadedParser.get(span, "end"),
              LoadedParser.get(node, "text"),
              ((List<?>) LoadedParser.get(node, "children")).stream().map(this::describe).toList());
    }
  },

  /** Actions take their span, the texts of the label {@code x}, and the values of their calls. */
  ACTIONS {
    @Override
    String member(Grammar grammar, String name, Expr expr, Case.@Nullable Addition kind) {
      if (!hasValue(grammar, name)) {
        return NONE.member(grammar, name, expr, kind);
      }
      boolean isOperator = kind != null && kind.isOperator();
      boolean left = isOperator && kind != Case.Addition.PREFIX;
      boolean right = isOperator && kind != Case.Addition.POSTFIX;
      boolean labeled = contains(expr, each -> each instanceof Expr.Labeled);
      boolean calls = contains(expr, each -> callsForValue(grammar, each));
      return """
      static StringBuilder %1$s(%2$sSpan span%3$s%4$s%5$s) {
          if (span.end() - span.start() == %6$d) throw new IllegalStateException("%1$s");
          List<StringBuilder> all = new ArrayList<>(); %7$s%8$s%9$s
          return new StringBuilder("%1$s<" + span.start() + "-" + span.end() + ">" + %10$s + all);
        }\
      """
          .formatted(
              name,
              left ? "StringBuilder left, " : "",
              labeled ? ", List<String> x" : "",
              calls ? ", List<StringBuilder> parts" : "",
              right ? ", StringBuilder right" : "",
              fatalLength(grammar, name),
              left ? "all.add(left);" : "",
              calls ? "all.addAll(parts);" : "",
              right ? "all.add(right);" : "",
              labeled ? "x" : "\"[]\"");
    }

    @Override
    String expected(Grammar grammar, Derivation match, String text) {
      List<String> labeled =
          match.parts().stream()
              .filter(part -> part.name().equals(LABEL))
              .map(part -> text.substring(part.start(), part.end()))
              .toList();
      return match.name() + span(match) + labeled + values(grammar, match.parts(), text);
    }

    @Override
    boolean throwsOn(Grammar grammar, Derivation match) {
      return hasValue(grammar, match.name())
          && match.end() - match.start() == fatalLength(grammar, match.name());
    }

    @Override
    Case prepare(Case plain) {
      if (plain.toString().contains(LABEL + ":")) {
        return plain;
      }
      Grammar grammar = plain.toGrammar();
      Random random = new Random(plain.name().hashCode());
      List<Case.Line> lines = new ArrayList<>();
      for (Case.Line line : plain.rules()) {
        boolean labels = hasValue(grammar, line.name()) && line.kind() != Case.Kind.IDENTIFIER;
        Expr expr = Case.read(line.expr());
        lines.add(
            labels
                ? new Case.Line(
                    line.kind(), line.name(), Printer.print(label(grammar, expr, random)))
                : line);
      }
      return plain.withRules(lines);
    }
  };

  private static final String LABEL = "x";

  /** The declaration under the annotation of a rule, or of the given kind of addition to one. */
  abstract String member(Grammar grammar, String name, Expr expr, Case.@Nullable Addition kind);

  /** What {@link #describe} has to make of the value of a match. */
  abstract String expected(Grammar grammar, Derivation match, String text);

  String describe(Object value) {
    return value.toString();
  }

  /** Whether the action of this very match throws. */
  boolean throwsOn(Grammar grammar, Derivation match) {
    return false;
  }

  /** The grammar with the labels that its members take, and no others. */
  Case prepare(Case plain) {
    return Cases.read(plain.toString().replaceAll("\\b" + LABEL + ":", "")).get(0);
  }

  /** The source of a prepared grammar. */
  String source(Case prepared, String type) {
    Grammar grammar = prepared.toGrammar();
    return prepared.toJava(
        type,
        line -> member(grammar, line.name(), Case.read(line.expr()), null),
        extra ->
            member(
                grammar,
                extra.name(),
                Case.read(extra.kind().isOperator() ? extra.value() : ""),
                extra.kind()));
  }

  List<String> values(Grammar grammar, List<Derivation> parts, String text) {
    return parts.stream()
        .filter(part -> hasValue(grammar, part.name()))
        .map(part -> expected(grammar, part, text))
        .toList();
  }

  private static String span(Derivation match) {
    return "<" + match.start() + "-" + match.end() + ">";
  }

  /**
   * In a grammar of four rules or more, one has no value, nor have its operators and recoveries.
   */
  private static boolean hasValue(Grammar grammar, String name) {
    return !name.equals(LABEL)
        && !name.equals(Derivation.SEPARATOR)
        && (grammar.rules().size() < 4
            || grammar.rules().stream()
                .filter(rule -> rule.name().equals("R2"))
                .noneMatch(
                    rule ->
                        rule.name().equals(name)
                            || rule.operators().stream().anyMatch(each -> each.name().equals(name))
                            || rule.recoveries().stream()
                                .anyMatch(each -> each.name().equals(name))));
  }

  /** The length of the matches on which a rule's action throws; for most rules there is none. */
  private static int fatalLength(Grammar grammar, String name) {
    int size = grammar.rules().size();
    return Set.of("R" + (size > 3 ? 3 : size / 2), "T2", "o2").contains(name) ? 2 : -1;
  }

  private static boolean callsForValue(Grammar grammar, Expr expr) {
    return expr instanceof Expr.Ref ref && hasValue(grammar, ref.name());
  }

  /** Whether it or a part of it passes a test, predicates, separators and exclusions aside. */
  private static boolean contains(Expr expr, Predicate<Expr> test) {
    List<Expr> parts =
        expr instanceof Expr.Separated list
            ? List.of(list.item())
            : expr instanceof Expr.Except except
                ? List.of(except.body())
                : expr instanceof Expr.Lookahead ? List.of() : expr.children();
    return test.test(expr) || parts.stream().anyMatch(part -> contains(part, test));
  }

  /** Leaves options and lists alone, since a label on them stands for their items. */
  private static Expr label(Grammar grammar, Expr expr, Random random) {
    if (expr instanceof Expr.Lookahead) {
      return expr;
    } else if (expr instanceof Expr.Except except) {
      return new Expr.Except(
          label(grammar, except.body(), random), except.excluded(), expr.place());
    } else if (expr instanceof Expr.Separated list) {
      return new Expr.Separated(
          label(grammar, list.item(), random), list.separator(), list.required(), list.place());
    }
    boolean fits =
        !(expr instanceof Expr.Repeat loop && loop.max() == 1)
            && !contains(expr, each -> callsForValue(grammar, each));
    return fits && random.nextInt(3) == 0
        ? new Expr.Labeled(LABEL, expr, expr.place())
        : expr.mapChildren(child -> label(grammar, child, random));
  }
}
