package dev.phipeg.cli.rewrite;

import static dev.phipeg.cli.model.Patterns.EMPTY;
import static dev.phipeg.cli.model.Patterns.END;
import static dev.phipeg.cli.model.Patterns.NEVER;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Splits a pattern into its empty matches and its others. */
public final class EmptyMatches {
  private final Rules rules;
  private final Map<String, Pattern> byRule = new HashMap<>();
  private final Pattern.Visitor<Pattern> empty = new Empty();

  public EmptyMatches(Rules rules) {
    this.rules = rules;
    rules
        .callGraph()
        .settle(
            name -> {
              Pattern found = empty(rules.get(name).language());
              return !found.equals(byRule.put(name, found));
            });
  }

  /** Where it matches the empty text: {@code NEVER}, at the {@code END}, or {@code EMPTY}. */
  Pattern empty(Pattern pattern) {
    return pattern.accept(empty);
  }

  public boolean isNullable(Pattern pattern) {
    return !empty(pattern).equals(NEVER);
  }

  /** Its other matches. For a rule that can be empty, this adds one that cannot. */
  Pattern nonEmpty(Pattern pattern) {
    return isNullable(pattern) ? pattern.accept(new NonEmpty(this::nonEmpty)) : pattern;
  }

  /** As {@link #nonEmpty}, but spelled so that no way begins with an item that can be empty. */
  Pattern solidStart(Pattern pattern) {
    return pattern.accept(new NonEmpty(this::solidStart));
  }

  private final class Empty implements Pattern.Visitor<Pattern> {
    @Override
    public Pattern literal(Pattern.Literal literal) {
      return NEVER;
    }

    @Override
    public Pattern chars(Pattern.Chars chars) {
      return NEVER;
    }

    @Override
    public Pattern call(Pattern.Call call) {
      return byRule.getOrDefault(call.name(), NEVER);
    }

    @Override
    public Pattern sequence(Pattern.Sequence sequence) {
      return firstFound(sequence, NEVER, EMPTY);
    }

    @Override
    public Pattern choice(Pattern.Choice choice) {
      return firstFound(choice, EMPTY, NEVER);
    }

    private Pattern firstFound(Pattern parent, Pattern decisive, Pattern neutral) {
      List<Pattern> found = parent.children().stream().map(EmptyMatches.this::empty).toList();
      return found.contains(decisive) ? decisive : found.contains(END) ? END : neutral;
    }

    @Override
    public Pattern repeat(Pattern.Repeat repeat) {
      return repeat.min() == 0 ? EMPTY : empty(repeat.body());
    }

    /** Any other predicate counts as part of the dot after it. */
    @Override
    public Pattern not(Pattern.Not not) {
      return not.equals(END) ? END : NEVER;
    }

    @Override
    public Pattern difference(Pattern.Difference difference) {
      return isNullable(difference.removed()) ? NEVER : empty(difference.kept());
    }
  }

  private final class NonEmpty implements Pattern.Visitor<Pattern> {
    private final UnaryOperator<Pattern> inner;

    NonEmpty(UnaryOperator<Pattern> inner) {
      this.inner = inner;
    }

    @Override
    public Pattern literal(Pattern.Literal literal) {
      return literal;
    }

    @Override
    public Pattern chars(Pattern.Chars chars) {
      return chars;
    }

    @Override
    public Pattern call(Pattern.Call call) {
      if (!isNullable(call)) {
        return call;
      }
      Definition rule = rules.get(call.name());
      Definition helper = rule.helper("non-empty", rule.kind(), rule.value(), NEVER);
      if (!rules.has(helper.name())) {
        // It is there before its body is, which may call it.
        rules.addHelper(rule, helper);
        rules.put(helper.withBody(nonEmpty(rule.language())));
      }
      return Patterns.call(helper.name());
    }

    @Override
    public Pattern sequence(Pattern.Sequence sequence) {
      List<Pattern> items = sequence.items();
      List<Pattern> ways = new ArrayList<>();
      for (int i = 0; i < items.size(); i++) {
        Pattern rest = Patterns.sequence(items.subList(i + 1, items.size()));
        ways.add(Patterns.sequence(inner.apply(items.get(i)), rest));
        if (!empty(items.get(i)).equals(EMPTY)) {
          break;
        }
      }
      return Patterns.choice(ways);
    }

    @Override
    public Pattern choice(Pattern.Choice choice) {
      return choice.map(inner);
    }

    @Override
    public Pattern repeat(Pattern.Repeat repeat) {
      boolean padded = empty(repeat.body()).equals(EMPTY);
      Pattern round = inner.apply(repeat.body());
      if (!padded && isNullable(repeat.body()) && repeat.min() > 1) {
        return Patterns.sequence(round, repeat.rest());
      }
      return Patterns.repeat(
          round, padded ? 1 : Math.max(repeat.min(), 1), repeat.max(), repeat.lazy());
    }

    @Override
    public Pattern not(Pattern.Not not) {
      return not.equals(END) ? NEVER : not;
    }

    @Override
    public Pattern difference(Pattern.Difference difference) {
      return Patterns.difference(inner.apply(difference.kept()), difference.removed());
    }
  }
}
