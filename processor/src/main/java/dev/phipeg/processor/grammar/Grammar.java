package dev.phipeg.processor.grammar;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A grammar, with the rules of other grammars that it calls. Every call in it names one of its
 * rules.
 *
 * @param rules sorted by name
 * @param starts the names of the start rules, at least one, in the stated order
 * @param options its own options; a rule with others comes from another grammar
 */
public record Grammar(String name, List<Rule> rules, List<String> starts, Options options) {
  public Grammar {
    rules = rules.stream().sorted(Comparator.comparing(Rule::name)).toList();
    starts = List.copyOf(starts);
  }

  public Map<String, Rule> rulesByName() {
    Map<String, Rule> byName = new LinkedHashMap<>();
    rules.forEach(rule -> byName.put(rule.name(), rule));
    return byName;
  }

  public boolean declares(Rule rule) {
    return rule.options().owner().equals(options.owner());
  }

  public Grammar mapRules(UnaryOperator<Rule> change) {
    return new Grammar(name, rules.stream().map(change).toList(), starts, options);
  }
}
