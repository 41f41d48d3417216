package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Rule;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What can be typed at the end of a text. Whether a token or a rule can stand there depends on all
 * that might follow, so the names are only bounded, by trying some continuations.
 *
 * @param sureNames those that match some continuation
 * @param possibleNames those that are tried on some continuation
 */
public record Completing(
    int start, Set<String> literals, Set<String> sureNames, Set<String> possibleNames) {

  public static Completing of(Interpreter in, List<String> continuations) {
    int start = in.text.length();
    while (start > 0 && isInWord(in.text.codePointBefore(start))) {
      start = in.text.offsetByCodePoints(start, -1);
    }
    Completing found = new Completing(start, new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
    String before = in.text.substring(0, start);
    String typed = in.text.substring(start);
    for (Expr terminal : Words.terminals(in.definitions.grammar)) {
      if (terminal instanceof Expr.Literal literal
          && literal.text().regionMatches(literal.ignoreCase(), 0, typed, 0, typed.length())) {
        found.offer(new Interpreter(in.definitions, before + literal.text()), literal);
      }
    }
    continuations.forEach(more -> found.addNames(new Interpreter(in.definitions, before + more)));
    if (in.definitions.grammar.options().lexer()
        && continuations.stream()
            .anyMatch(more -> found.isCutAcross(new Interpreter(in.definitions, before + more)))) {
      // The parser tries one text for each kind of piece, which may be one that merges with what is
      // there.
      found.sureNames.clear();
    }
    return found;
  }

  /** Whether something is typed at the start, and yet no piece begins there. */
  private boolean isCutAcross(Interpreter in) {
    return start > 0
        && in.text.length() > start
        && in.text.charAt(start) != ' '
        && in.pieces().stream().noneMatch(piece -> piece.start() == start);
  }

  private static boolean isInWord(int c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  private Stream<Failures.Attempt> attempts(Interpreter in) {
    return new Failures(in)
        .add(in.definitions.start, Position.of(0)).attempts.stream()
            .filter(each -> each.from().at() == start);
  }

  private void offer(Interpreter in, Expr.Literal literal) {
    Item item = new Item(Item.Kind.LITERAL, literal.text());
    if (attempts(in)
        .anyMatch(
            each ->
                each.form() instanceof Form.Step step
                    && step.item().equals(item)
                    && consumes(in, each))) {
      literals.add(literal.text());
    }
  }

  private void addNames(Interpreter in) {
    for (Failures.Attempt attempt : attempts(in).toList()) {
      Optional<String> name = name(in.definitions, attempt.form());
      name.ifPresent(possibleNames::add);
      name.filter(each -> consumes(in, attempt)).ifPresent(sureNames::add);
    }
  }

  /** An identifier and a lexer's token are amended, which decides whether they match. */
  private static Optional<String> name(Definitions definitions, Form form) {
    if (form instanceof Form.Amended amended && amended.item().kind() == Item.Kind.NAME) {
      return Optional.of(amended.item().text());
    } else if (form instanceof Form.Named named && named.role == Form.Role.TOKEN) {
      Rule token = definitions.rule(named.name);
      return Optional.of(token.label()).filter(each -> token.kind() == Rule.Kind.TOKEN);
    } else if (form instanceof Form.Named named
        && (named.role == Form.Role.RULE || named.role == Form.Role.OPERAND)) {
      return definitions.title(named);
    }
    return Optional.empty();
  }

  private boolean consumes(Interpreter in, Failures.Attempt attempt) {
    return in.ends(attempt.form(), attempt.from()).stream().anyMatch(end -> end.solid() > start);
  }
}
