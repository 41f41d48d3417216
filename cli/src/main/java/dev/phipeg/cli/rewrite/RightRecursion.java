package dev.phipeg.cli.rewrite;

import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.choice;
import static dev.phipeg.cli.model.Patterns.optional;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.thenLoop;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.processor.facts.CallGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Turns right recursion into loops, so that a long list does not count as nesting. */
public final class RightRecursion {
  /** With more ways to end, as {@code 'while' cond statement} has, a rule is taken for no list. */
  private static final int MOST_ENDINGS = 3;

  private static final int LONGEST_CYCLE = 4;

  private RightRecursion() {}

  /** Only for what looks like a list, since a loop flattens the tree. */
  static void loopLists(Rules rules) {
    rules.all().forEach(rule -> loopList(rules, rule, rule.body(), true));
    CallGraph tails = rules.callGraph(RightRecursion::tailCalls);
    List<String> order = rules.all().stream().map(Definition::name).toList();
    for (List<String> cycle : tails.components()) {
      if (cycle.size() > 1 && cycle.size() <= LONGEST_CYCLE) {
        for (String name : order.stream().filter(cycle::contains).toList()) {
          if (loopList(rules, rules.get(name), inlineTails(rules, name, cycle), false)) {
            break;
          }
        }
      }
    }
  }

  private static Set<String> tailCalls(Pattern pattern) {
    Set<String> calls = pattern.calls();
    calls.removeIf(name -> !Split.atEnd(pattern, name).isFound());
    return calls;
  }

  /** A rule's body, with the other rules of a cycle spelled out at its end. */
  private static Pattern inlineTails(Rules rules, String name, List<String> cycle) {
    Pattern body = rules.get(name).body();
    for (int round = 1; round < cycle.size(); round++) {
      for (String other : cycle) {
        Split split = Split.atEnd(body, other);
        if (!other.equals(name) && split.isFound()) {
          body = choice(sequence(split.beside(), rules.get(other).language()), split.others());
        }
      }
    }
    return body;
  }

  private static boolean loopList(Rules rules, Definition rule, Pattern body, boolean direct) {
    Split split = Split.atEnd(body, rule.name());
    Pattern endings = split.others();
    if (!split.isFound() || !rule.operators().isEmpty()) {
      return false;
    }
    boolean optional = endings.equals(optional(endings));
    List<Pattern> ways = (optional ? choice(endings.children()) : endings).alternatives();
    boolean nests = choice(split.beside(), endings).calls().contains(rule.name());
    boolean endsWithItem =
        split.beside().alternatives().stream()
            .allMatch(more -> ways.stream().anyMatch(last -> sharedItems(more, last) > 0));
    boolean list =
        endsWithItem || (ways.size() <= MOST_ENDINGS && (optional || (direct && !nests)));
    if (list) {
      rules.put(rule.withBody(loop(split)));
    }
    return list;
  }

  /** A token's body, with all its recursion at the end made a loop. */
  public static Pattern loop(Pattern body, String name) {
    // a = x (y a)* has the texts of a = x (y a)?.
    List<Pattern> items = new ArrayList<>(body.items());
    if (items.size() > 1
        && items.get(items.size() - 1) instanceof Pattern.Repeat last
        && last.min() == 0
        && Split.atEnd(last.body(), name).others().equals(NEVER)) {
      items.set(items.size() - 1, optional(last.body()));
    }
    Split split = Split.atEnd(sequence(items), name);
    return split.isFound() ? loop(split) : body;
  }

  /** {@code (x s)* x y} is written {@code x (s x)* y}, which needs less lookahead. */
  private static Pattern loop(Split split) {
    List<Pattern> more = split.beside().items();
    List<Pattern> last = split.others().items();
    int shared = sharedItems(split.beside(), split.others());
    Pattern item = sequence(more.subList(0, shared));
    Pattern separator = sequence(more.subList(shared, more.size()));
    return sequence(
        thenLoop(item, sequence(separator, item)), sequence(last.subList(shared, last.size())));
  }

  private static int sharedItems(Pattern one, Pattern other) {
    int mismatch = Arrays.mismatch(one.items().toArray(), other.items().toArray());
    return mismatch < 0 ? one.items().size() : mismatch;
  }
}
