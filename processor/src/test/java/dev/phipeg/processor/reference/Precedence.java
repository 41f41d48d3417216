package dev.phipeg.processor.reference;

import java.util.List;
import java.util.Optional;

/** A textbook precedence-climbing parser over one-character operators and the operand n. */
public final class Precedence {
  public enum Kind {
    PREFIX,
    POSTFIX,
    LEFT,
    RIGHT,
    NONE
  }

  public record Operator(char symbol, Kind kind, int level) {}

  private static final class Rejected extends Exception {
    private static final long serialVersionUID = 1;

    Rejected() {
      super(null, null, false, false);
    }
  }

  private final List<Operator> operators;
  private final String text;
  private int at;

  private Precedence(List<Operator> operators, String text) {
    this.operators = operators;
    this.text = text;
  }

  /** The text with each use of an operator in brackets, or nothing if it is no expression. */
  public static Optional<String> bracket(List<Operator> operators, String text) {
    Precedence parser = new Precedence(operators, text);
    try {
      return Optional.of(parser.expression(0)).filter(unused -> parser.at == text.length());
    } catch (Rejected e) {
      return Optional.empty();
    }
  }

  private String expression(int leastLevel) throws Rejected {
    String left = operand();
    Optional<Operator> previous = Optional.empty();
    for (Optional<Operator> next = next(false);
        next.isPresent() && next.get().level() >= leastLevel;
        next = next(false)) {
      Operator operator = next.get();
      if (operator.kind() == Kind.NONE
          && previous.filter(each -> each.level() == operator.level()).isPresent()) {
        throw new Rejected();
      }
      at++;
      String right =
          operator.kind() == Kind.POSTFIX
              ? ""
              : expression(operator.level() + (operator.kind() == Kind.RIGHT ? 0 : 1));
      left = "[" + left + operator.symbol() + right + "]";
      previous = next;
    }
    return left;
  }

  private String operand() throws Rejected {
    Optional<Operator> prefix = next(true);
    if (prefix.isPresent()) {
      at++;
      return "[" + prefix.get().symbol() + expression(prefix.get().level() + 1) + "]";
    } else if (take("n")) {
      return "n";
    } else if (take("(")) {
      String inner = expression(0);
      if (take(")")) {
        return inner;
      }
    }
    throw new Rejected();
  }

  private boolean take(String symbol) {
    boolean found = text.startsWith(symbol, at);
    at += found ? 1 : 0;
    return found;
  }

  private Optional<Operator> next(boolean prefix) {
    return operators.stream()
        .filter(each -> (each.kind() == Kind.PREFIX) == prefix)
        .filter(each -> text.startsWith(String.valueOf(each.symbol()), at))
        .findFirst();
  }
}
