package dev.phipeg.cli.antlr;

import static dev.phipeg.cli.model.Patterns.ANY;
import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.call;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.star;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.cli.regular.Determinizer;
import dev.phipeg.cli.regular.Dfa;
import dev.phipeg.cli.regular.HarmlessRecursion;
import dev.phipeg.cli.regular.NonGreedy;
import dev.phipeg.cli.regular.Overlaps;
import dev.phipeg.cli.regular.StateElimination;
import dev.phipeg.cli.regular.TooComplexException;
import dev.phipeg.cli.rewrite.EmptyLoops;
import dev.phipeg.cli.rewrite.LeftRecursion;
import dev.phipeg.cli.rewrite.RightRecursion;
import dev.phipeg.processor.facts.CallGraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Says each lexer rule in Phipeg's terms, which have no non-greedy loops, and nest only as a PEG.
 */
final class TokenBodies {
  /** A rule that nests and is no PEG is unrolled this often, if it does not grow too large. */
  private static final int MOST_LEVELS = 16;

  private static final int FEWEST_LEVELS = 2;
  private static final int MOST_UNROLLED_PARTS = 1_500;

  private final Rules source;
  private final Rules out = new Rules();
  private final Messages messages;
  private final CallGraph graph;
  private final Set<String> lazy;
  private final Set<String> nesting;
  private final Determinism determinism;
  private final Map<String, TokenBody> bodies = new HashMap<>();

  TokenBodies(Rules source, Messages messages) {
    this.source = source;
    this.messages = messages;
    LeftRecursion.find(source)
        .ifPresent(
            rule -> {
              throw new ImportException(
                  rule.place(), "the lexer rule " + rule.name() + " is left-recursive");
            });
    Predicate<String> hasLazyLoop = name -> NonGreedy.isIn(source.get(name).body());
    // Beside a non-greedy loop, the order of the ways matters.
    Set<String> prioritized =
        source.callGraph().reachedFrom(source.callGraph().callersOf(hasLazyLoop));
    for (Definition rule : source.all()) {
      if (!prioritized.contains(rule.name())) {
        source.put(
            rule.map(body -> RightRecursion.loop(body.rewrite(TokenBodies::absorb), rule.name())));
      }
    }
    HarmlessRecursion.remove(source, prioritized);
    EmptyLoops.remove(source);
    this.graph = source.callGraph();
    this.lazy = graph.callersOf(hasLazyLoop);
    this.nesting = graph.callersOf(graph::isRecursive);
    this.determinism = new Determinism(source);
    // A fragment that cannot stand by itself is left out, unless a token turns out to call it.
    source.all().forEach(rule -> out.put(isPlain(rule.name()) ? rule : rule.withBody(NEVER)));
  }

  Rules rules() {
    return out;
  }

  Dfa automaton(TokenBody body) {
    return Determinizer.of(body.cover(), source);
  }

  /** {@code (x | .)*} is {@code .*}, also where {@code x} nests. */
  private static Pattern absorb(Pattern part) {
    return part instanceof Pattern.Repeat loop
            && loop.min() == 0
            && loop.max() == Pattern.UNBOUNDED
            && loop.body().alternatives().contains(ANY)
        ? star(ANY)
        : part;
  }

  private boolean isPlain(String name) {
    return !lazy.contains(name) && !nesting.contains(name);
  }

  TokenBody of(String name) {
    TokenBody body = bodies.get(name);
    if (body == null) {
      Definition rule = source.get(name);

      try {
        body = translate(rule);
      } catch (TooComplexException e) {
        throw new ImportException(
            rule.place(), name + " cannot be carried over exactly: " + e.getMessage());
      }
      bodies.put(name, body);
      write(rule, body.pattern(), body.ordered());
    }
    return body;
  }

  private void write(Definition rule, Pattern body, boolean ordered) {
    out.put(
        rule.withBody(body)
            .withKind(ordered ? Definition.Kind.ORDERED_TOKEN : Definition.Kind.TOKEN));
  }

  private TokenBody translate(Definition rule) {
    Optional<NestedComment> comment = NestedComment.of(rule, source);
    if (comment.isPresent()) {
      return comment.get().translate(out);
    } else if (nesting.contains(rule.name()) && determinism.holds(rule.body())) {
      for (String name : graph.reachedFrom(rule.body().calls())) {
        if (nesting.contains(name)) {
          write(source.get(name), source.get(name).body(), true);
        }
      }
      return TokenBody.nesting(
          rule.body(), cover(rule.body(), Set.of(rule.name())), call(rule.name()), NEVER);
    }
    List<Pattern> alternatives = rule.body().alternatives();
    boolean recursive = graph.isRecursive(rule.name());
    if (!isPlain(rule.name()) && !recursive && areExclusive(alternatives)) {
      return TokenBody.anyOf(
          alternatives.stream()
              .map(
                  each ->
                      each instanceof Pattern.Call call
                          ? of(call.name()).calledBy(call)
                          : regular(rule, each))
              .toList());
    }
    return regular(rule, rule.body());
  }

  /** A regular pattern with at least these texts: a recursive call stands for any text. */
  private Pattern cover(Pattern pattern, Set<String> open) {
    return NonGreedy.greedy(pattern)
        .replaceCalls(
            call -> {
              Set<String> deeper = new HashSet<>(open);
              return isPlain(call.name())
                  ? call
                  : deeper.add(call.name())
                      ? cover(source.get(call.name()).body(), deeper)
                      : star(ANY);
            });
  }

  /** Whether no text begins with matches of two, so that none can cut another short. */
  private boolean areExclusive(List<Pattern> alternatives) {
    if (alternatives.size() == 1) {
      return true;
    }
    List<Dfa> starts =
        alternatives.stream()
            .map(each -> Determinizer.of(sequence(cover(each, Set.of()), star(ANY)), source))
            .toList();
    return Overlaps.of(starts).stream()
        .allMatch(
            tie ->
                Stream.concat(tie.plain().stream(), tie.throughEnd().stream()).distinct().count()
                    < 2);
  }

  /** What nests is unrolled, as deep as its automaton allows. */
  private TokenBody regular(Definition rule, Pattern pattern) {
    Pattern spelled = spellOut(pattern);
    if (spelled.calls().stream().noneMatch(graph::isRecursive)) {
      return ofCover(spelled);
    }
    int levels = FEWEST_LEVELS;
    TokenBody body = ofCover(unrolled(spelled, levels));
    try {
      for (; levels < MOST_LEVELS; levels *= 2) {
        body = ofCover(unrolled(spelled, 2 * levels));
      }
    } catch (TooComplexException e) {
      // The last depth stands.
    }
    if (!body.tooDeep().equals(NEVER)) {
      messages.warn(
          rule.place(),
          rule.name()
              + " is unrolled: a text in which it nests over "
              + levels
              + " deep is refused");
    }
    return body;
  }

  private TokenBody ofCover(Pattern cover) {
    Dfa dfa = Determinizer.of(cover, source);
    Pattern spelled =
        NonGreedy.isIn(cover)
            ? NonGreedy.remove(cover, dfa, source)
            : cover.replaceCalls(call -> call.equals(Determinizer.TOO_DEEP) ? NEVER : call);
    Pattern tooDeep =
        cover.parts().anyMatch(Determinizer.TOO_DEEP::equals)
            ? StateElimination.of(Determinizer.overflow(cover, source))
            : NEVER;
    return dfa.usesEnd()
        ? new TokenBody(
            spelled,
            false,
            cover,
            true,
            StateElimination.of(dfa.withoutEnd()),
            StateElimination.of(dfa.onlyThroughEnd()),
            tooDeep)
        : new TokenBody(spelled, false, cover, true, spelled, NEVER, tooDeep);
  }

  private Pattern unrolled(Pattern pattern, int levels) {
    if (pattern.parts().count() > MOST_UNROLLED_PARTS) {
      throw new TooComplexException("unrolled, it has over " + MOST_UNROLLED_PARTS + " parts");
    }
    Pattern deeper =
        pattern.replaceCalls(
            call ->
                !graph.isRecursive(call.name())
                    ? call
                    : levels == 0
                        ? Determinizer.TOO_DEEP
                        : spellOut(source.get(call.name()).body()));
    return levels == 0 ? deeper : unrolled(deeper, levels - 1);
  }

  /** With all calls spelled out but the plain and the recursive ones. */
  private Pattern spellOut(Pattern pattern) {
    return pattern.replaceCalls(
        call ->
            isPlain(call.name()) || graph.isRecursive(call.name())
                ? call
                : spellOut(source.get(call.name()).body()));
  }
}
