package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What each rule of a grammar skips. Skips that are written alike are one, so that they share
 * copies of rules.
 */
final class Skips {
  /**
   * One skip.
   *
   * @param name that of its production
   * @param suffix what tells the copy of a rule with this skip from the rule
   * @param options those of the grammar that it is written in
   */
  record Skip(String name, String suffix, Expr piece, Options options) {}

  private final Map<String, Skip> ofGrammars = new HashMap<>();
  private final Map<String, Skip> ofRules = new HashMap<>();

  private Skips() {}

  static Skips none() {
    return new Skips();
  }

  static Skips of(Grammar grammar) {
    Skips skips = new Skips();
    Map<List<String>, Skip> byText = new HashMap<>();
    skips.add("#skip", grammar.options(), byText);
    for (Rule rule : grammar.rules()) {
      Options options = rule.options();
      skips.add(options.owner() + "#skip", options, byText);
      rule.skip()
          .filter(Skips::skipsAnything)
          .map(piece -> new Skip(rule.name() + "#own#skip", "#in#" + rule.name(), piece, options))
          .ifPresent(own -> skips.ofRules.put(rule.name(), first(own, byText)));
    }
    return skips;
  }

  private void add(String name, Options options, Map<List<String>, Skip> byText) {
    options
        .skip()
        .ifPresent(
            piece ->
                ofGrammars.computeIfAbsent(
                    options.owner(), unused -> first(new Skip(name, "", piece, options), byText)));
  }

  private static Skip first(Skip skip, Map<List<String>, Skip> byText) {
    return byText.computeIfAbsent(
        List.of(skip.options().owner(), Printer.print(skip.piece())), unused -> skip);
  }

  static boolean skipsAnything(Expr skip) {
    return !(skip instanceof Expr.Sequence sequence && sequence.items().isEmpty());
  }

  Optional<Skip> of(Options options) {
    return Optional.ofNullable(ofGrammars.get(options.owner()));
  }

  /** What a rule skips unless a caller passes on another skip. */
  Optional<Skip> of(Rule rule) {
    return rule.isToken()
        ? Optional.empty()
        : rule.skip().isPresent()
            ? Optional.ofNullable(ofRules.get(rule.name()))
            : of(rule.options());
  }
}
