package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Keywords;
import dev.phipeg.processor.lexer.Kind;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.lexer.Terminal;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists the keywords of a grammar, and the terminals of its lexer. */
final class Vocabulary {
  private static final int MAX_UNFOLDED = 80;

  private final Grammar grammar;
  private final StringBuilder rows = new StringBuilder();

  private Vocabulary(Grammar grammar) {
    this.grammar = grammar;
  }

  /** None for a grammar with neither keywords nor a lexer. */
  static Optional<Card> of(Plan plan) {
    Vocabulary vocabulary = new Vocabulary(plan.grammar());
    plan.lexicon().ifPresentOrElse(vocabulary::addTerminals, vocabulary::addKeywords);
    String rows = Html.tag("dl", "facts", vocabulary.rows.toString());
    if (plan.lexicon().isPresent()) {
      String how =
          "The text is cut into pieces before the rules see it. At each place, the piece is the"
              + " longest text that one of these matches.";
      return Optional.of(new Card("terminals", "Terminals", Html.tag("p", how) + rows));
    }
    return vocabulary.rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new Card("keywords", "Keywords", rows));
  }

  private void addKeywords() {
    for (Rule identifier : identifiers()) {
      Keywords keywords = new Keywords(identifier, grammar.rulesByName());
      SortedSet<String> refused = new TreeSet<>();
      keywords.reserved().forEach(word -> refused.add(Printer.print(word)));
      SortedSet<String> allowed = new TreeSet<>();
      for (Rule rule : grammar.rules()) {
        if (!rule.isToken() && rule.options().owner().equals(identifier.options().owner())) {
          rule.expressions().forEach(expr -> collect(expr, keywords, allowed));
        }
      }
      allowed.removeAll(refused);
      addWords(identifier.name(), refused, allowed);
    }
  }

  private static void collect(Expr expr, Keywords keywords, Collection<String> words) {
    expr.walk(
        each -> {
          if (each instanceof Expr.Literal literal && keywords.includes(literal)) {
            words.add(Printer.print(literal));
          }
        });
  }

  private List<Rule> identifiers() {
    return grammar.rules().stream().filter(rule -> rule.kind() == Rule.Kind.IDENTIFIER).toList();
  }

  private void addWords(String token, Collection<String> refused, Collection<String> allowed) {
    add("Keywords", "Never read as " + Part.link(token) + ":", codes(refused), "word");
    add("Soft keywords", "Also read as " + Part.link(token) + ":", codes(allowed), "word");
  }

  private void addTerminals(Lexicon lexicon) {
    Map<Terminal.Role, List<String>> byRole = new LinkedHashMap<>();
    for (Terminal terminal : lexicon.terminals()) {
      byRole.computeIfAbsent(terminal.role(), key -> new ArrayList<>()).add(written(terminal));
    }
    SortedSet<String> literals =
        new TreeSet<>(byRole.getOrDefault(Terminal.Role.LITERAL, List.of()));
    List<String> tokens = byRole.getOrDefault(Terminal.Role.TOKEN, List.of());
    for (Rule identifier : identifiers()) {
      if (tokens.contains(identifier.name()) && grammar.declares(identifier)) {
        literals.removeAll(addKeywords(identifier, lexicon));
      }
    }
    add("Literals", "", codes(literals), "literal");
    add("Classes", "", codes(byRole.getOrDefault(Terminal.Role.CLASS, List.of())), "class");
    add("Tokens", "", tokens.stream().sorted().map(Part::link).toList(), "token");
    add("Skipped", "", codes(byRole.getOrDefault(Terminal.Role.SKIP, List.of())), "expression");
    rows.append(
        Html.entry("Cut by", "A DFA of " + Html.count(lexicon.product().states().size(), "state")));
  }

  /** Gives the words that it has listed. */
  private List<String> addKeywords(Rule identifier, Lexicon lexicon) {
    Keywords keywords = new Keywords(identifier, grammar.rulesByName());
    SortedSet<String> refused = new TreeSet<>();
    SortedSet<String> allowed = new TreeSet<>();
    for (Kind kind : lexicon.kinds()) {
      List<Terminal> own = kind.terminals().stream().mapToObj(lexicon.terminals()::get).toList();
      boolean isName = own.stream().anyMatch(each -> written(each).equals(identifier.name()));
      for (Terminal terminal : own) {
        if (terminal.expr() instanceof Expr.Literal word
            && ((terminal.cuts() && keywords.includes(word))
                || identifier.reservation().reserve().contains(word.text()))) {
          (isName ? allowed : refused).add(Printer.print(word));
        }
      }
    }
    addWords(identifier.name(), refused, allowed);
    List<String> all = new ArrayList<>(refused);
    all.addAll(allowed);
    return all;
  }

  private static String written(Terminal terminal) {
    return switch (terminal.role()) {
      case LITERAL -> Printer.print(terminal.expr());
      case SKIP -> Part.oneLine(terminal.expr().place());
      case CLASS, TOKEN, OBSERVER -> terminal.name();
    };
  }

  private static List<String> codes(Collection<String> texts) {
    return texts.stream().map(Html::code).toList();
  }

  private void add(String title, String leadHtml, List<String> items, String noun) {
    if (!items.isEmpty()) {
      rows.append(Html.entry(title, leadHtml + " " + Html.list(items, noun, MAX_UNFOLDED)));
    }
  }
}
