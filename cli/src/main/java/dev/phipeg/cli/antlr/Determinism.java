package dev.phipeg.cli.antlr;

import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.cli.regular.Determinizer;
import dev.phipeg.cli.rewrite.EmptyMatches;
import dev.phipeg.processor.grammar.CharSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Tells whether the next character settles each decision of a token. Then the text has one path,
 * and the PEG meaning gives the longest match.
 */
final class Determinism {
  private record Context(String rule, CharSet follow) {}

  private final Rules rules;
  private final EmptyMatches matches;
  private final Map<String, CharSet> firsts = new HashMap<>();

  Determinism(Rules rules) {
    this.rules = rules;
    this.matches = new EmptyMatches(rules);
    rules
        .callGraph()
        .settle(
            name -> {
              CharSet first = first(rules.get(name).body());
              return !first.equals(firsts.put(name, first));
            });
  }

  boolean holds(Pattern token) {
    return token.accept(new Check(CharSet.NONE, new HashSet<>()));
  }

  private CharSet first(Pattern pattern) {
    return pattern.accept(
        new Pattern.PartialVisitor<CharSet>() {
          @Override
          public CharSet other(Pattern other) {
            return CharSet.unionOf(other.children().stream().map(Determinism.this::first).toList());
          }

          @Override
          public CharSet literal(Pattern.Literal literal) {
            return first(Determinizer.spelledOut(literal));
          }

          @Override
          public CharSet chars(Pattern.Chars chars) {
            return chars.set();
          }

          @Override
          public CharSet call(Pattern.Call call) {
            return firsts.getOrDefault(call.name(), CharSet.NONE);
          }

          @Override
          public CharSet sequence(Pattern.Sequence sequence) {
            CharSet next = CharSet.NONE;
            for (int i = sequence.items().size() - 1; i >= 0; i--) {
              next = before(sequence.items().get(i), next);
            }
            return next;
          }
        });
  }

  /** The first characters of a pattern and what follows it. */
  private CharSet before(Pattern pattern, CharSet follow) {
    return matches.isNullable(pattern) ? first(pattern).union(follow) : first(pattern);
  }

  private final class Check implements Pattern.PartialVisitor<Boolean> {
    private final CharSet follow;
    private final Set<Context> checked;

    Check(CharSet follow, Set<Context> checked) {
      this.follow = follow;
      this.checked = checked;
    }

    /** A predicate is the end, whose ties with other rules need an automaton. */
    @Override
    public Boolean other(Pattern pattern) {
      return pattern.children().isEmpty();
    }

    @Override
    public Boolean call(Pattern.Call call) {
      return !checked.add(new Context(call.name(), follow))
          || rules.get(call.name()).body().accept(this);
    }

    @Override
    public Boolean sequence(Pattern.Sequence sequence) {
      CharSet next = follow;
      for (int i = sequence.items().size() - 1; i >= 0; i--) {
        if (!sequence.items().get(i).accept(new Check(next, checked))) {
          return false;
        }
        next = before(sequence.items().get(i), next);
      }
      return true;
    }

    @Override
    public Boolean choice(Pattern.Choice choice) {
      CharSet taken = CharSet.NONE;
      boolean settled = false;
      for (Pattern alternative : choice.alternatives()) {
        if (settled || before(alternative, follow).intersects(taken) || !alternative.accept(this)) {
          return false;
        }
        taken = taken.union(first(alternative));
        settled = matches.isNullable(alternative);
      }
      return true;
    }

    @Override
    public Boolean repeat(Pattern.Repeat repeat) {
      CharSet first = first(repeat.body());
      return !repeat.lazy()
          && !matches.isNullable(repeat.body())
          && !first.intersects(follow)
          && repeat
              .body()
              .accept(new Check(repeat.max() > 1 ? follow.union(first) : follow, checked));
    }
  }
}
