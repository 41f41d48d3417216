package dev.phipeg.processor.explain;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.notation.Printer;
import java.util.List;
import java.util.Optional;

/**
 * The change by which a list at the end of the text gets no empty item after its last separator, as
 * the last line end of a file does not begin a line. A preference would do the opposite.
 *
 * <p>A round is ruled out only where stopping leads to a whole parse, so no text is lost.
 *
 * @param rule the changed rule, whose places are still those of the old text
 * @param text its new expression
 */
record LastSeparator(Rule rule, String text) {
  private static final Expr ANY = new Expr.CharClass(CharSet.ANY, new Site("", "", ".").whole());

  /** For {@code x (s x)* s?}, {@code (x % s) s?} and {@code (x s)* x?}. */
  static Optional<LastSeparator> of(Grammar grammar, Core core, Conflict conflict) {
    Optional<Rule> owner =
        conflict
            .production()
            .rule()
            .filter(rule -> !rule.ordered() && endsTheText(rule, grammar, core));
    if (owner.isEmpty()
        || !(conflict.decision() instanceof Term.Repeat loop)
        || !(owner.get().expr().bare() instanceof Expr.Sequence whole)
        || whole.items().size() < 2) {
      return Optional.empty();
    }
    Expr list = whole.items().get(whole.items().size() - 2).bare();
    Expr option = whole.items().get(whole.items().size() - 1);
    if (!(option.bare() instanceof Expr.Repeat last) || last.min() != 0 || last.max() != 1) {
      return Optional.empty();
    }
    List<Expr> round =
        list instanceof Expr.Separated separated
            ? List.of(separated.separator())
            : list instanceof Expr.Repeat rounds && rounds.min() == 0
                ? items(rounds.body())
                : List.of();
    if (round.isEmpty() || !plain(round.get(0)).equals(plain(last.body()))) {
      return Optional.empty();
    } else if (loop.place().equals(last.place())) {
      return Optional.of(notAtTheEnd(owner.get(), option, last.body()));
    }
    return loop.place().equals(list.place()) && loop.max() > 1
        ? Optional.of(notTheLast(owner.get(), round.get(0)))
        : Optional.empty();
  }

  /** Whether it is a start rule that no rule calls. */
  private static boolean endsTheText(Rule rule, Grammar grammar, Core core) {
    return rule.operators().isEmpty()
        && rule.skip().isEmpty()
        && grammar.starts().contains(rule.name())
        && core.productions().stream()
            .filter(each -> each.role() != Production.Role.START)
            .flatMap(each -> Core.callsIn(each.body()).stream())
            .noneMatch(callee -> core.get(callee).binding().equals(rule.name()));
  }

  private static List<Expr> items(Expr expr) {
    return expr.bare() instanceof Expr.Sequence sequence ? sequence.items() : List.of(expr);
  }

  private static String plain(Expr expr) {
    return Printer.print(expr.rewrite(Expr::bare));
  }

  /** Turns {@code label:x?} into {@code (&. label:x)?}, so that the label keeps its value. */
  private static LastSeparator notAtTheEnd(Rule rule, Expr option, Expr body) {
    Place whole = option.place();
    String label = option instanceof Expr.Labeled labeled ? labeled.label() + ":" : "";
    return new LastSeparator(
        guard(rule, body, new Expr.Lookahead(ANY, true, whole)),
        rewritten(whole, "(&. " + label + body.place().text() + ")?"));
  }

  private static LastSeparator notTheLast(Rule rule, Expr separator) {
    Place place = separator.place();
    Expr end = new Expr.Lookahead(ANY, false, place);
    Expr last = new Expr.Sequence(List.of(separator.rewrite(Expr::bare), end), place);
    Expr test = new Expr.Lookahead(last, false, place);
    return new LastSeparator(
        guard(rule, separator, test),
        rewritten(place, "(" + Printer.print(test) + " " + place.text() + ")"));
  }

  private static String rewritten(Place place, String text) {
    String old = place.site().text();
    return old.substring(0, place.start()) + text + old.substring(place.end());
  }

  private static Rule guard(Rule rule, Expr guarded, Expr test) {
    Expr both = new Expr.Sequence(List.of(test, guarded), guarded.place());
    return rule.mapExpressions(expr -> replace(expr, guarded, both));
  }

  private static Expr replace(Expr expr, Expr old, Expr by) {
    return expr.equals(old) ? by : expr.mapChildren(child -> replace(child, old, by));
  }
}
