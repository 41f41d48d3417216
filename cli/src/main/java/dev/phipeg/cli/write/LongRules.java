package dev.phipeg.cli.write;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Rules;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Splits an expression that a class file could not hold over rules that leave no node. */
public final class LongRules {
  /** In characters, of three bytes at worst, and with room for indentation and longer names. */
  private static final int LONGEST = 16_000;

  private final Rules rules;
  private final Definition rule;
  private final NotationWriter notation;
  private int parts;

  private LongRules(Rules rules, Definition rule) {
    this.rules = rules;
    this.rule = rule;
    this.notation = new NotationWriter(name -> name, rule.kind());
  }

  public static void split(Rules rules) {
    rules.all().forEach(rule -> rules.put(rule.map(new LongRules(rules, rule)::shortened)));
  }

  private Pattern shortened(Pattern pattern) {
    if (notation.flat(pattern).length() <= LONGEST) {
      return pattern;
    }
    Pattern inner = pattern.map(this::shortened);
    if (notation.flat(inner).length() <= LONGEST) {
      return inner;
    } else if (inner.alternatives().size() > 1) {
      return halves(inner.alternatives(), Patterns::choice);
    }
    return inner.items().size() > 1 ? halves(inner.items(), Patterns::sequence) : inner;
  }

  private Pattern halves(List<Pattern> all, Function<List<Pattern>, Pattern> joint) {
    int half = all.size() / 2;
    return joint.apply(
        Stream.of(all.subList(0, half), all.subList(half, all.size()))
            .map(joint)
            .map(this::named)
            .toList());
  }

  private Pattern named(Pattern part) {
    Pattern body = shortened(part);
    boolean passesNodes =
        rule.kind() == Definition.Kind.RULE && rule.value() != Definition.Value.NONE;
    Definition.Kind kind =
        rule.kind() == Definition.Kind.IDENTIFIER ? Definition.Kind.TOKEN : rule.kind();
    parts++;
    return rules.addHelper(
        rule,
        rule.helper(
            "part " + parts,
            kind,
            passesNodes ? Definition.Value.NODES : Definition.Value.NONE,
            body));
  }
}
