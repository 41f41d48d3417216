package dev.phipeg.cli.regular;

import static dev.phipeg.cli.model.Patterns.EMPTY;
import static dev.phipeg.cli.model.Patterns.END;
import static dev.phipeg.cli.model.Patterns.call;
import static dev.phipeg.cli.model.Patterns.repeat;

import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.notation.CaseFolding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The subset construction as ANTLR's lexer does it. Paths are kept in order of priority, and once
 * one accepts, those after it that have passed a non-greedy loop are dropped.
 */
public final class Determinizer {
  /** Stands where unrolling has cut off a recursive call. It matches nothing. */
  public static final Pattern TOO_DEEP = call(" too deep");

  private static final int MOST_STATES = 2_000;

  /** For a rule that is unrolled, and can be unrolled less deep. */
  private static final int MOST_UNROLLED_PATHS = 60_000;

  /** What a path has yet to match. Equal stacks are one object. */
  private static final class Stack {
    final Pattern top;
    final @Nullable Stack below;
    private final IdentityHashMap<Pattern, Stack> above = new IdentityHashMap<>(2);

    Stack(Pattern top, @Nullable Stack below) {
      this.top = top;
      this.below = below;
    }

    Stack push(Pattern pattern) {
      return above.computeIfAbsent(pattern, unused -> new Stack(pattern, this));
    }
  }

  /** A predicate that is not yet decided: the path dies if this DFA accepts. */
  private record Ban(int dfa, int state) {}

  private record Path(Stack stack, boolean lazy, Set<Ban> bans) {}

  /** The paths that wait for a character or the end: a list where their order matters, or a set. */
  private record Subset(Collection<Path> paths, boolean accepts, boolean tooDeep) {}

  private final Rules rules;
  private final Stack bottom = new Stack(EMPTY, null);
  private final IdentityHashMap<Pattern, Pattern> expansions = new IdentityHashMap<>();
  private final IdentityHashMap<Pattern, Integer> banNumbers = new IdentityHashMap<>();
  private final List<Dfa> banned = new ArrayList<>();
  private boolean prioritized;
  private boolean looksPastMatch;

  private Determinizer(Rules rules) {
    this.rules = rules;
  }

  /** The pattern must be regular, and call no rule that has a non-greedy loop. */
  public static Dfa of(Pattern pattern, Rules rules) {
    return new Determinizer(rules).run(pattern, false);
  }

  /** The shortest texts at which a path that is still alive reaches {@link #TOO_DEEP}. */
  public static Dfa overflow(Pattern pattern, Rules rules) {
    return new Determinizer(rules).run(pattern, true);
  }

  /** Whether a pattern with predicates has just these texts, whatever follows them. */
  static boolean spells(Pattern pattern, Dfa texts, Rules rules) {
    Determinizer determinizer = new Determinizer(rules);
    return determinizer.run(pattern, false).matchesLike(texts) && !determinizer.looksPastMatch;
  }

  private Dfa run(Pattern pattern, boolean overflow) {
    prioritized = NonGreedy.isIn(pattern);
    Closure first = new Closure(false);
    first.follow(new Path(bottom.push(pattern), false, Set.of()));
    List<Subset> subsets = new ArrayList<>(List.of(first.subset()));
    Map<Subset, Integer> numbers = new HashMap<>(Map.of(subsets.get(0), 0));
    List<Dfa.State> states = new ArrayList<>();
    long pathsLeft =
        pattern.parts().anyMatch(TOO_DEEP::equals) ? MOST_UNROLLED_PATHS : Long.MAX_VALUE;
    while (states.size() < subsets.size()) {
      checkSize(subsets.size());
      Subset subset = subsets.get(states.size());
      pathsLeft -= subset.paths().size();
      if (pathsLeft < 0) {
        throw new TooComplexException("its automaton has too many paths");
      }
      Map<Integer, CharSet> edges = new HashMap<>();
      for (CharSet on :
          overflow && subset.tooDeep() ? List.<CharSet>of() : Dfa.partition(setsIn(subset))) {
        int target =
            numbers.computeIfAbsent(
                step(subset, on.first(0)),
                added -> {
                  subsets.add(added);
                  return subsets.size() - 1;
                });
        edges.merge(target, on, CharSet::union);
      }
      states.add(
          overflow
              ? new Dfa.State(subset.tooDeep(), false, edges)
              : new Dfa.State(subset.accepts(), acceptsEnd(subset), edges));
    }
    return Dfa.minimal(states);
  }

  static void checkSize(int states) {
    if (states > MOST_STATES) {
      throw new TooComplexException("its automaton has over " + MOST_STATES + " states");
    }
  }

  private Stream<CharSet> setsIn(Subset subset) {
    return subset.paths().stream()
        .flatMap(
            path ->
                Stream.concat(
                    Stream.of(awaited(path)),
                    path.bans().stream().flatMap(ban -> state(ban).edges().values().stream())));
  }

  private static CharSet awaited(Path path) {
    return path.stack().top instanceof Pattern.Chars chars ? chars.set() : CharSet.NONE;
  }

  private Dfa.State state(Ban ban) {
    return banned.get(ban.dfa()).state(ban.state());
  }

  private Subset step(Subset subset, int character) {
    Closure closure = new Closure(false);
    for (Path path : subset.paths()) {
      if (awaited(path).contains(character)) {
        Set<Ban> bans =
            path.bans().stream()
                .map(ban -> new Ban(ban.dfa(), state(ban).next(character)))
                .filter(ban -> ban.state() != Dfa.DEAD)
                .collect(Collectors.toSet());
        closure.follow(new Path(Objects.requireNonNull(path.stack().below), path.lazy(), bans));
      }
    }
    return closure.subset();
  }

  private boolean acceptsEnd(Subset subset) {
    Closure closure = new Closure(true);
    subset.paths().forEach(closure::follow);
    return closure.accepts;
  }

  /** Follows paths, in order, as far as they go without a character. */
  private final class Closure {
    private final boolean atEnd;
    private final Set<Path> seen = new HashSet<>();
    private final List<Path> waiting = new ArrayList<>();
    private boolean accepts;
    private boolean acceptsUnlessBanned;
    private boolean tooDeep;

    Closure(boolean atEnd) {
      this.atEnd = atEnd;
    }

    Subset subset() {
      looksPastMatch |= acceptsUnlessBanned && !accepts;
      return new Subset(prioritized ? waiting : new LinkedHashSet<>(waiting), accepts, tooDeep);
    }

    void follow(Path path) {
      boolean isBanned =
          path.bans().stream()
              .map(Determinizer.this::state)
              .anyMatch(state -> state.accepts() || (atEnd && state.acceptsEnd()));
      if (isBanned || (accepts && path.lazy()) || !seen.add(path)) {
        return;
      }
      Stack rest = path.stack().below;
      if (rest != null) {
        path.stack().top.accept(new Successors(path, rest)).forEach(this::follow);
      } else if (atEnd || path.bans().isEmpty()) {
        accepts = true;
      } else {
        acceptsUnlessBanned = true;
      }
    }

    private final class Successors implements Pattern.Visitor<List<Path>> {
      private final Path path;
      private final Stack rest;

      Successors(Path path, Stack rest) {
        this.path = path;
        this.rest = rest;
      }

      private Path on(Stack stack) {
        return new Path(stack, path.lazy(), path.bans());
      }

      private List<Path> await() {
        waiting.add(path);
        return List.of();
      }

      @Override
      public List<Path> literal(Pattern.Literal literal) {
        return List.of(
            on(rest.push(expansions.computeIfAbsent(literal, unused -> spelledOut(literal)))));
      }

      @Override
      public List<Path> chars(Pattern.Chars chars) {
        return await();
      }

      @Override
      public List<Path> call(Pattern.Call call) {
        tooDeep |= call.equals(TOO_DEEP);
        return call.equals(TOO_DEEP)
            ? List.of()
            : List.of(on(rest.push(rules.get(call.name()).body())));
      }

      @Override
      public List<Path> sequence(Pattern.Sequence sequence) {
        Stack stack = rest;
        for (int i = sequence.items().size() - 1; i >= 0; i--) {
          stack = stack.push(sequence.items().get(i));
        }
        return List.of(on(stack));
      }

      @Override
      public List<Path> choice(Pattern.Choice choice) {
        return expansions
            .computeIfAbsent(choice, Patterns::withClassesJoined)
            .alternatives()
            .stream()
            .map(each -> on(rest.push(each)))
            .toList();
      }

      @Override
      public List<Path> repeat(Pattern.Repeat repeat) {
        boolean star = repeat.min() == 0 && repeat.max() == Pattern.UNBOUNDED;
        Pattern later = star ? repeat : expansions.computeIfAbsent(repeat, unused -> repeat.rest());
        Stack more = rest.push(later).push(repeat.body());
        if (repeat.min() > 0) {
          return List.of(on(more));
        }
        return repeat.lazy()
            ? List.of(new Path(rest, true, path.bans()), new Path(more, true, path.bans()))
            : List.of(on(more), on(rest));
      }

      @Override
      public List<Path> not(Pattern.Not not) {
        if (not.equals(END)) {
          return atEnd ? List.of(on(rest)) : await();
        }
        Set<Ban> bans = new HashSet<>(path.bans());
        bans.add(
            new Ban(
                banNumbers.computeIfAbsent(
                    not,
                    unused -> {
                      banned.add(of(not.body(), rules));
                      return banned.size() - 1;
                    }),
                0));
        return List.of(new Path(rest, path.lazy(), bans));
      }

      @Override
      public List<Path> difference(Pattern.Difference difference) {
        Pattern spelled =
            expansions.computeIfAbsent(
                difference,
                unused ->
                    StateElimination.of(
                        of(difference.kept(), rules).minus(of(difference.removed(), rules))));
        return List.of(on(rest.push(spelled)));
      }
    }
  }

  /** A literal as a sequence of classes. */
  public static Pattern spelledOut(Pattern.Literal literal) {
    return new Pattern.Sequence(
        literal
            .text()
            .codePoints()
            .<Pattern>mapToObj(
                c ->
                    new Pattern.Chars(
                        literal.ignoreCase() ? CaseFolding.variants(c) : CharSet.of(c),
                        Optional.empty()))
            .toList());
  }
}
