package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.grammar.Reservation;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.SyntaxException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A grammar with its right results. {@link #toString} writes it as {@link Cases} reads it.
 *
 * @param rules the first is the start rule
 * @param options by the names that they have in a file
 * @param outcome empty, {@code CODE}, {@code compiles CODE} or {@code compiles CODE?}
 */
public record Case(
    String name,
    List<Line> rules,
    List<Extra> extras,
    Map<String, String> options,
    String outcome,
    List<String> accepted,
    List<String> rejected) {

  /** The directives that declare a rule. */
  public enum Kind {
    RULE("@Rule", Rule.Kind.RULE, Mode.CHECKED),
    PREFERRED("@Preferred @Rule", Rule.Kind.RULE, Mode.PREFERRED),
    ORDERED("@Ordered @Rule", Rule.Kind.RULE, Mode.ORDERED),
    TOKEN("@Token", Rule.Kind.TOKEN, Mode.CHECKED),
    NESTING("@Ordered @Token", Rule.Kind.TOKEN, Mode.ORDERED),
    IDENTIFIER("@Identifier @Token", Rule.Kind.IDENTIFIER, Mode.CHECKED);

    final String annotation;
    private final Rule.Kind declares;
    private final Mode mode;

    Kind(String annotation, Rule.Kind declares, Mode mode) {
      this.annotation = annotation;
      this.declares = declares;
      this.mode = mode;
    }

    public boolean isToken() {
      return declares != Rule.Kind.RULE;
    }
  }

  /** One rule as it is written. */
  public record Line(Kind kind, String name, String expr) {
    @Override
    public String toString() {
      return kind.name().toLowerCase(Locale.ROOT) + " " + name + " = " + expr;
    }
  }

  /** The directives that add something to a rule. */
  public enum Addition {
    PREFIX,
    POSTFIX,
    LEFT,
    RIGHT,
    NONE,
    RECOVER,
    SKIP,
    TITLE;

    public boolean isOperator() {
      return compareTo(NONE) <= 0;
    }

    /** Whether it is a member of the grammar, with a name of its own. */
    public boolean isMember() {
      return compareTo(RECOVER) <= 0;
    }

    private Operator.Fixity fixity() {
      return Operator.Fixity.valueOf(
          this == PREFIX || this == POSTFIX ? name() : "INFIX_" + name());
    }
  }

  /**
   * An operator or a recovery of a rule, its own skip, or its name for errors.
   *
   * @param name empty if it is no member
   * @param level counts only for an operator
   */
  public record Extra(Addition kind, String name, String rule, int level, String value) {
    public Extra withValue(String other) {
      return new Extra(kind, name, rule, level, other);
    }

    @Override
    public String toString() {
      return kind.name().toLowerCase(Locale.ROOT)
          + (kind.isMember() ? " " + name : "")
          + " of "
          + rule
          + (kind.isOperator() ? " at " + level : "")
          + " = "
          + value;
    }
  }

  public Case {
    rules = List.copyOf(rules);
    extras = List.copyOf(extras);
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** A grammar with nothing said about its results. */
  public static Case of(String name, String skip, List<Line> rules) {
    return new Case(name, rules, List.of(), Map.of(), "", List.of(), List.of()).with("skip", skip);
  }

  public Case withRules(List<Line> others) {
    return new Case(name, others, extras, options, outcome, accepted, rejected);
  }

  public Case withExtras(List<Extra> others) {
    return new Case(name, rules, others, options, outcome, accepted, rejected);
  }

  /** With an option set, or left out if the value is empty. */
  public Case with(String option, String value) {
    Map<String, String> others = new TreeMap<>(options);
    others.compute(option, (key, old) -> value.isEmpty() ? null : value);
    return new Case(name, rules, extras, others, outcome, accepted, rejected);
  }

  /** The value of an option, or the empty string. */
  public String option(String option) {
    return options.getOrDefault(option, "");
  }

  public boolean is(String option) {
    return option(option).equals("true");
  }

  public String skip() {
    return option("skip");
  }

  List<String> words(String option) {
    return option(option).isEmpty() ? List.of() : List.of(option(option).split("[ ,]+", -1));
  }

  Stream<Extra> extras(String rule, Predicate<Addition> kind) {
    return extras.stream()
        .filter(each -> each.rule().equals(rule) && kind.test(each.kind()))
        .sorted(Comparator.comparing(Extra::name));
  }

  public boolean compiles() {
    return outcome.isEmpty() || outcome.startsWith("compiles");
  }

  /** Throws {@link IllegalArgumentException} if an expression does not parse. */
  public Grammar toGrammar() {
    Options stated =
        new Options(
            "G",
            skip().isEmpty() ? Optional.empty() : Optional.of(read("skip", "skip", skip())),
            Integer.parseInt(options.getOrDefault("lookahead", "0")),
            1000,
            is("lexer"),
            is("backtrack"));
    List<Rule> declared = rules.stream().map(line -> toRule(line, stated)).toList();
    return new Grammar("G", declared, List.of(rules.get(0).name()), stated);
  }

  private Rule toRule(Line line, Options stated) {
    String rule = line.name();
    Mode usual = is("ordered") ? Mode.ORDERED : is("preferred") ? Mode.PREFERRED : Mode.CHECKED;
    return new Rule(
        rule,
        read(rule, rule, line.expr()),
        line.kind().declares,
        rule,
        line.kind() == Kind.RULE ? usual : line.kind().mode,
        false,
        extras(rule, Addition::isOperator)
            .map(each -> new Operator(each.name(), read(each), each.kind().fixity(), each.level()))
            .toList(),
        stated,
        "",
        extras(rule, Addition.TITLE::equals).map(Extra::value).findFirst(),
        extras(rule, Addition.SKIP::equals).map(Case::read).findFirst(),
        line.kind() == Kind.IDENTIFIER
            ? new Reservation(words("allow"), words("reserve"))
            : Reservation.KEYWORDS,
        extras(rule, Addition.RECOVER::equals)
            .map(each -> new Recovery(each.name(), read(each)))
            .toList());
  }

  private static Expr read(Extra extra) {
    return extra.kind().isMember()
        ? read(extra.name(), extra.name(), extra.value())
        : read(extra.rule() + " skip", extra.rule(), extra.value());
  }

  /** An expression that stands alone. */
  public static Expr read(String expr) {
    return read("", "", expr);
  }

  private static Expr read(String id, String owner, String expr) {
    Site site = new Site(id, owner, expr);
    try {
      return expr.isEmpty() ? new Expr.Sequence(List.of(), site.whole()) : Notation.read(site);
    } catch (SyntaxException e) {
      throw new IllegalArgumentException(owner + " = " + expr, e);
    }
  }

  /** A source file in the unnamed package, whose rules have no values. */
  public String toJava(String type) {
    return toJava(type, line -> "void " + line.name() + "();");
  }

  /** The same with the given member under each rule's annotation. */
  public String toJava(String type, Function<Line, String> member) {
    return toJava(type, member, extra -> "void " + extra.name() + "();");
  }

  /** The same with given members for operators and recoveries too. */
  public String toJava(String type, Function<Line, String> member, Function<Extra, String> added) {
    return new CaseSource(this).write(type, member, added);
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
    options.forEach((option, value) -> lines.append("  option " + option + " " + value + "\n"));
    rules.forEach(line -> lines.append("  ").append(line).append('\n'));
    extras.forEach(extra -> lines.append("  ").append(extra).append('\n'));
    return lines.toString();
  }
}
