package dev.phipeg.processor.semantics;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;

/** Ways to give the rules of any grammar values, and what those values have to be. */
enum Typing {
  /** No rule has a value. */
  NONE {
    @Override
    String member(Grammar grammar, Rule rule) {
      return "void " + rule.name() + "();";
    }

    @Override
    String expected(Grammar grammar, Derivation match, String text) {
      return "void";
    }
  },

  /** Rules give nodes. */
  NODES {
    @Override
    String member(Grammar grammar, Rule rule) {
      return (hasValue(grammar, rule.name()) ? "Node " : "void ") + rule.name() + "();";
    }

    @Override
    String expected(Grammar grammar, Derivation match, String text) {
      return match.name()
          + span(match)
          + text.substring(match.start(), match.end())
          + values(grammar, match, text);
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
    String member(Grammar grammar, Rule rule) {
      if (!hasValue(grammar, rule.name())) {
        return NONE.member(grammar, rule);
      }
      boolean labeled = contains(rule.expr(), each -> each instanceof Expr.Labeled);
      boolean calls = contains(rule.expr(), each -> callsForValue(grammar, each));
      return """
      static StringBuilder %1$s(Span span%2$s%3$s) {
          if (span.end() - span.start() == %4$d) throw new IllegalStateException("%1$s");
          return new StringBuilder("%1$s<" + span.start() + "-" + span.end() + ">" + %5$s + %6$s);
        }\
      """
          .formatted(
              rule.name(),
              labeled ? ", List<String> x" : "",
              calls ? ", List<StringBuilder> parts" : "",
              fatalLength(grammar, rule.name()),
              labeled ? "x" : "\"[]\"",
              calls ? "parts" : "\"[]\"");
    }

    @Override
    String expected(Grammar grammar, Derivation match, String text) {
      List<String> labeled =
          match.parts().stream()
              .filter(part -> part.name().equals(LABEL))
              .map(part -> text.substring(part.start(), part.end()))
              .toList();
      return match.name() + span(match) + labeled + values(grammar, match, text);
    }

    @Override
    List<Derivation> throwing(Grammar grammar, Derivation match) {
      return match
          .all()
          .filter(each -> hasValue(grammar, each.name()))
          .filter(each -> each.end() - each.start() == fatalLength(grammar, each.name()))
          .toList();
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
        Expr expr = Objects.requireNonNull(grammar.rulesByName().get(line.name())).expr();
        boolean labels = hasValue(grammar, line.name()) && line.kind() != Case.Kind.IDENTIFIER;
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

  /** The declaration under a rule's annotation. */
  abstract String member(Grammar grammar, Rule rule);

  /** What {@link #describe} has to make of the value of a match. */
  abstract String expected(Grammar grammar, Derivation match, String text);

  String describe(Object value) {
    return value.toString();
  }

  /** The matches whose actions throw. */
  List<Derivation> throwing(Grammar grammar, Derivation match) {
    return List.of();
  }

  /** The grammar with the labels that its members take. */
  Case prepare(Case plain) {
    return Cases.read(plain.toString().replaceAll("\\b" + LABEL + ":", "")).get(0);
  }

  List<String> values(Grammar grammar, Derivation match, String text) {
    return match.parts().stream()
        .filter(part -> hasValue(grammar, part.name()))
        .map(part -> expected(grammar, part, text))
        .toList();
  }

  private static String span(Derivation match) {
    return "<" + match.start() + "-" + match.end() + ">";
  }

  /** In a grammar of four rules or more, one has no value. */
  private static boolean hasValue(Grammar grammar, String name) {
    return !name.equals(LABEL)
        && !name.equals(Derivation.SEPARATOR)
        && !(grammar.rules().size() > 3 && name.equals("R2"));
  }

  /** The length of the matches on which a rule's action throws; for most rules there is none. */
  private static int fatalLength(Grammar grammar, String name) {
    return name.equals("R" + (grammar.rules().size() > 3 ? 3 : grammar.rules().size() / 2))
        ? 2
        : -1;
  }

  private static boolean callsForValue(Grammar grammar, Expr expr) {
    return expr instanceof Expr.Ref ref && hasValue(grammar, ref.name());
  }

  /** Whether it or a part of it passes a test, predicates and separators aside. */
  private static boolean contains(Expr expr, Predicate<Expr> test) {
    List<Expr> parts =
        expr instanceof Expr.Separated list
            ? List.of(list.item())
            : expr instanceof Expr.Lookahead ? List.of() : expr.children();
    return test.test(expr) || parts.stream().anyMatch(part -> contains(part, test));
  }

  /** Leaves options and lists alone, since a label on them stands for their items. */
  private static Expr label(Grammar grammar, Expr expr, Random random) {
    if (expr instanceof Expr.Lookahead) {
      return expr;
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
