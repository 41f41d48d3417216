package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.SyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * A grammar with its right results. {@link #toString} writes it as {@link Cases} reads it.
 *
 * @param rules the first is the start rule
 * @param skip empty if nothing is skipped
 * @param outcome empty, {@code CODE}, {@code compiles CODE} or {@code compiles CODE?}
 */
public record Case(
    String name,
    List<Line> rules,
    String skip,
    int lookahead,
    boolean ordered,
    String outcome,
    List<String> accepted,
    List<String> rejected) {

  /** The directives that declare a rule. */
  public enum Kind {
    RULE("@Rule", Rule.Kind.RULE),
    ORDERED("@Ordered @Rule", Rule.Kind.RULE),
    TOKEN("@Token", Rule.Kind.TOKEN),
    IDENTIFIER("@Identifier @Token", Rule.Kind.IDENTIFIER);

    private final String annotation;
    private final Rule.Kind declares;

    Kind(String annotation, Rule.Kind declares) {
      this.annotation = annotation;
      this.declares = declares;
    }
  }

  /** One rule as it is written. */
  public record Line(Kind kind, String name, String expr) {
    @Override
    public String toString() {
      return kind.name().toLowerCase(Locale.ROOT) + " " + name + " = " + expr;
    }
  }

  /** A grammar with nothing said about its results. */
  public static Case of(String name, String skip, List<Line> rules) {
    return new Case(name, List.copyOf(rules), skip, 0, false, "", List.of(), List.of());
  }

  public Case withRules(List<Line> others) {
    return new Case(
        name, List.copyOf(others), skip, lookahead, ordered, outcome, accepted, rejected);
  }

  public boolean compiles() {
    return outcome.isEmpty() || outcome.startsWith("compiles");
  }

  /** Throws {@link IllegalArgumentException} if an expression does not parse. */
  public Grammar toGrammar() {
    Optional<Expr> piece = skip.isEmpty() ? Optional.empty() : Optional.of(read("skip", skip));
    Options options = new Options("G", piece, lookahead, 1000);
    List<Rule> declared = new ArrayList<>();
    for (Line line : rules) {
      declared.add(
          new Rule(
              line.name(),
              read(line.name(), line.expr()),
              line.kind().declares,
              line.name(),
              (ordered && line.kind() == Kind.RULE) || line.kind() == Kind.ORDERED
                  ? Mode.ORDERED
                  : Mode.CHECKED,
              false,
              List.of(),
              options,
              ""));
    }
    return new Grammar("G", declared, List.of(rules.get(0).name()), options);
  }

  private static Expr read(String owner, String expr) {
    try {
      return Notation.read(new Site(owner, owner, expr));
    } catch (SyntaxException e) {
      throw new IllegalArgumentException(owner + " = " + expr, e);
    }
  }

  /** A source file in the unnamed package, whose rules have no values. */
  public String toJava(String type) {
    return toJava(type, line -> "void " + line.name() + "();");
  }

  /** A source file in the unnamed package, with the given member under each rule's annotation. */
  public String toJava(String type, Function<Line, String> member) {
    StringBuilder java = new StringBuilder();
    java.append("import dev.phipeg.*;\nimport dev.phipeg.runtime.*;\nimport java.util.*;\n\n");
    java.append("@Grammar(start = ").append(quote(rules.get(0).name()));
    java.append(skip.isEmpty() ? "" : ", skip = " + quote(skip));
    java.append(lookahead == 0 ? "" : ", lookahead = " + lookahead);
    java.append(ordered ? ")\n@Ordered\n" : ")\n");
    java.append("public interface ").append(type).append(" {\n");
    for (Line line : rules) {
      java.append("  ").append(line.kind().annotation).append('(').append(quote(line.expr()));
      java.append(") ").append(member.apply(line)).append('\n');
    }
    return java.append("}\n").toString();
  }

  /** A string literal, in ASCII, that both Java and JSON read. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = "\"\\\n\r\t".indexOf(c);
      if (escape >= 0) {
        quoted.append('\\').append("\"\\nrt".charAt(escape));
      } else {
        quoted.append(c < ' ' || c > '~' ? String.format("\\u%04x", (int) c) : String.valueOf(c));
      }
    }
    return quoted.append('"').toString();
  }

  @Override
  public String toString() {
    StringBuilder lines = new StringBuilder("case " + name + "\n");
    lines.append(skip.isEmpty() ? "" : "  option skip " + skip + "\n");
    lines.append(lookahead == 0 ? "" : "  option lookahead " + lookahead + "\n");
    lines.append(ordered ? "  option ordered true\n" : "");
    rules.forEach(line -> lines.append("  ").append(line).append('\n'));
    return lines.toString();
  }
}
