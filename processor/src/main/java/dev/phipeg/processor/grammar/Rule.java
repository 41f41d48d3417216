package dev.phipeg.processor.grammar;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One rule.
 *
 * @param name unique in its grammar: the Java name of a member, {@code Enum.CONSTANT} for an enum
 *     constant, and a qualified name for a rule of another grammar
 * @param label what errors call it if it is a token
 * @param mode as annotations on it or on its grammar say; for a token, only its own count
 * @param valued whether it has a value
 * @param operators sorted by name; if there are any, {@code expr} is their operand
 * @param doc its Javadoc, or the empty string
 * @param title what errors call it if it is a {@code @Rule} with a name
 * @param skip its own {@code @Skip}; an empty sequence if that skips nothing
 * @param recoveries sorted by name
 * @param inferred if its choice is written nowhere, as that of an enum or a sealed interface, the
 *     names of its alternatives in the order that they have when it is preferred; else empty
 */
public record Rule(
    String name,
    Expr expr,
    Kind kind,
    String label,
    Mode mode,
    boolean valued,
    List<Operator> operators,
    Options options,
    String doc,
    Optional<String> title,
    Optional<Expr> skip,
    Reservation reservation,
    List<Recovery> recoveries,
    List<String> inferred) {

  /** The annotation that made the rule. */
  public enum Kind {
    RULE,
    TOKEN,
    /** A token with {@code @Identifier}. */
    IDENTIFIER
  }

  public Rule {
    operators = List.copyOf(operators);
  }

  /** A rule whose expression is written. */
  public Rule(
      String name,
      Expr expr,
      Kind kind,
      String label,
      Mode mode,
      boolean valued,
      List<Operator> operators,
      Options options,
      String doc,
      Optional<String> title,
      Optional<Expr> skip,
      Reservation reservation,
      List<Recovery> recoveries) {
    this(
        name,
        expr,
        kind,
        label,
        mode,
        valued,
        operators,
        options,
        doc,
        title,
        skip,
        reservation,
        recoveries,
        List.of());
  }

  /** A rule with no title, skip, reservation or recovery of its own. */
  public Rule(
      String name,
      Expr expr,
      Kind kind,
      String label,
      Mode mode,
      boolean valued,
      List<Operator> operators,
      Options options,
      String doc) {
    this(
        name,
        expr,
        kind,
        label,
        mode,
        valued,
        operators,
        options,
        doc,
        Optional.empty(),
        Optional.empty(),
        Reservation.KEYWORDS,
        List.of());
  }

  /** Whether its decisions are Ford's, as those of a token are unless a lexer cuts it. */
  public boolean ordered() {
    return mode == Mode.ORDERED || (isToken() && !options.lexer());
  }

  public Rule withMode(Mode other) {
    return copy(expr, kind, other, operators, options);
  }

  public Rule withKind(Kind other) {
    return copy(expr, other, mode, operators, options);
  }

  public Rule withOptions(Options other) {
    return copy(expr, kind, mode, operators, other);
  }

  /** This rule with a change made to its own expression and to those of its operators. */
  public Rule mapExpressions(UnaryOperator<Expr> change) {
    List<Operator> changed =
        operators.stream()
            .map(
                each ->
                    new Operator(
                        each.name(), change.apply(each.expr()), each.fixity(), each.level()))
            .toList();
    return copy(change.apply(expr), kind, mode, changed, options);
  }

  private Rule copy(Expr expr, Kind kind, Mode mode, List<Operator> operators, Options options) {
    return new Rule(
        name,
        expr,
        kind,
        label,
        mode,
        valued,
        operators,
        options,
        doc,
        title,
        skip,
        reservation,
        recoveries,
        inferred);
  }

  public Site site() {
    return expr.place().site();
  }

  public boolean isToken() {
    return kind != Kind.RULE;
  }

  /** Its own expression, then those of its operators. */
  public List<Expr> expressions() {
    return Stream.concat(Stream.of(expr), operators.stream().map(Operator::expr)).toList();
  }

  /**
   * Its {@link #expressions}, then those of its skip and its recoveries: all that can call a rule.
   */
  public List<Expr> allExpressions() {
    return Stream.of(expressions().stream(), skip.stream(), recoveries.stream().map(Recovery::expr))
        .flatMap(each -> each)
        .toList();
  }
}
