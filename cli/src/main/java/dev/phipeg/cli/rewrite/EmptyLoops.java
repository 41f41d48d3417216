package dev.phipeg.cli.rewrite;

import static dev.phipeg.cli.model.Patterns.EMPTY;
import static dev.phipeg.cli.model.Patterns.END;
import static dev.phipeg.cli.model.Patterns.plus;
import static dev.phipeg.cli.model.Patterns.star;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Rules;
import java.util.HashSet;
import java.util.Set;

/** Rewrites each loop whose body can be empty to one of the same texts whose body cannot. */
public final class EmptyLoops implements Pattern.PartialVisitor<Pattern> {
  private final Rules rules;
  private final EmptyMatches matches;

  private EmptyLoops(Rules rules) {
    this.rules = rules;
    this.matches = new EmptyMatches(rules);
  }

  public static void remove(Rules rules) {
    EmptyLoops loops = new EmptyLoops(rules);
    Set<String> done = new HashSet<>();
    // A rewrite can add rules, which have loops of their own.
    while (done.size() < rules.all().size()) {
      for (Definition rule : rules.all()) {
        if (done.add(rule.name())) {
          rules.put(
              loops
                  .plainIfNeeded(rule)
                  .map(pattern -> pattern.rewrite(part -> part.accept(loops))));
        }
      }
    }
  }

  /** Operators are loops too, and only as plain ones can those be rewritten. */
  private Definition plainIfNeeded(Definition rule) {
    boolean empty =
        rule.operators().stream()
            .anyMatch(
                operator ->
                    matches.isNullable(operator.sign())
                        && (!operator.fixity().isInfix() || matches.isNullable(rule.body())));
    return empty ? rule.withBody(rule.language()) : rule;
  }

  @Override
  public Pattern other(Pattern pattern) {
    return pattern;
  }

  @Override
  public Pattern repeat(Pattern.Repeat loop) {
    Pattern body = loop.body();
    if (loop.max() != Pattern.UNBOUNDED || !matches.isNullable(body)) {
      return loop;
    } else if (body instanceof Pattern.Call call && isStar(rules.get(call.name()).language())) {
      return body;
    }
    Pattern round = round(body);
    return loop.min() == 0 || matches.empty(body).equals(EMPTY)
        ? star(round)
        : Patterns.choice(plus(round), END);
  }

  private static boolean isStar(Pattern pattern) {
    return pattern instanceof Pattern.Repeat repeat
        && repeat.min() == 0
        && repeat.max() == Pattern.UNBOUNDED;
  }

  /** A body whose loop has the same texts: {@code (a? b*)*} is {@code (a | b)*}. */
  private Pattern round(Pattern body) {
    if (!matches.empty(body).equals(EMPTY)
        || body instanceof Pattern.Call
        || body instanceof Pattern.Difference) {
      return matches.nonEmpty(body);
    }
    return Patterns.choice(body.children().stream().map(this::round).toList());
  }

  /** The processor judges a difference by its left side. */
  @Override
  public Pattern difference(Pattern.Difference difference) {
    return matches.isNullable(difference)
        ? difference
        : Patterns.difference(matches.nonEmpty(difference.kept()), difference.removed());
  }
}
