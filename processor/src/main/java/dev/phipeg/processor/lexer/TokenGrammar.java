package dev.phipeg.processor.lexer;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The part of a lexer grammar that is matched against characters: a start rule for each terminal.
 */
public final class TokenGrammar {
  final Grammar source;
  final Terminals terminals;
  private final Grammar grammar;

  public TokenGrammar(Grammar source) {
    this.source = source;
    this.terminals = new Terminals(source);
    Options own = source.options();
    Options options = new Options(own.owner(), Optional.empty(), 0, own.maxDepth(), true, true);
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : source.rules()) {
      // Keywords apply to pieces, not to what a token matches.
      Rule plain = rule.isToken() ? rule.withKind(Rule.Kind.TOKEN) : rule;
      rules.add(source.declares(rule) ? plain.withOptions(options) : rule);
    }
    List<String> starts = new ArrayList<>();
    for (Terminal terminal : terminals.all()) {
      boolean isToken = terminal.role() == Terminal.Role.TOKEN;
      String name =
          isToken
              ? terminal.name()
              : "#" + (terminal.role() == Terminal.Role.SKIP ? "skip" : "text") + starts.size();
      if (!isToken) {
        rules.add(
            new Rule(
                name,
                terminal.expr(),
                Rule.Kind.TOKEN,
                terminal.name(),
                Mode.CHECKED,
                false,
                List.of(),
                options,
                ""));
      }
      starts.add(name);
    }
    this.grammar = new Grammar(source.name(), rules, starts, options);
  }

  /** Its start rules are in the order of the terminals. It skips nothing and has no keywords. */
  public Grammar grammar() {
    return grammar;
  }

  /** Finds the tokens that nest without saying so, for which "longest" would take a search. */
  public List<Problem> unmarkedNesting(Core core) {
    Linearity linearity = new Linearity(core);
    CallGraph calls = CallGraph.of(core);
    Set<Integer> reported = new HashSet<>();
    List<Problem> problems = new ArrayList<>();
    for (Production production : core.productions()) {
      if (production.isToken()
          && !production.rule().orElseThrow().ordered()
          && linearity.nests(production.name())
          && !hasOrderedToken(core, calls, production)
          && reported.add(calls.rank(production.name()))) {
        problems.add(
            Problem.of(
                Code.DECLARATION,
                production.body().place(),
                "token "
                    + production.writtenName()
                    + " nests, so a DFA cannot find its longest match",
                "Mark it @Ordered, which gives it the PEG meaning, and write / for each | in it."));
      }
    }
    return problems;
  }

  private static boolean hasOrderedToken(Core core, CallGraph calls, Production member) {
    return calls.components().get(calls.rank(member.name())).stream()
        .map(core::get)
        .anyMatch(each -> each.isToken() && each.rule().orElseThrow().ordered());
  }
}
