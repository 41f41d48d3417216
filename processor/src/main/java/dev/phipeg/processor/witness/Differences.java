package dev.phipeg.processor.witness;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Network;
import dev.phipeg.processor.proof.Point;
import dev.phipeg.processor.proof.Prover;
import dev.phipeg.processor.proof.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Looks for a short text on which a changed grammar disagrees with the grammar of a network. */
public final class Differences {
  private static final int SAMPLES = 150;
  private static final int LONGEST_SAMPLE = 40;
  private static final int STEPS_PER_TEXT = 10_000;

  /** A confirmed text, which the changed grammar accepts or else refuses, unlike the original. */
  public record Difference(String text, boolean gained) {}

  private final Network network;
  private final Language original;
  private final Stepper stepper;
  private final List<String> samples = new ArrayList<>();

  public Differences(Network network) {
    this.network = network;
    this.original = new Language(network.core, network.spelling);
    this.stepper = new Stepper(network);
  }

  /**
   * It tries some given texts, then texts on which the ways of a decision overlap, then the given
   * ones less a character, then any.
   */
  public Optional<Difference> find(
      Language changed,
      List<String> suspects,
      Term decision,
      List<Prover.Contest> contests,
      Budget budget) {
    try {
      return first(suspects, changed, budget)
          .or(
              () ->
                  new OverlapSearch(
                          stepper,
                          OverlapSearch.splits(network.forksOf(decision), contests),
                          budget.share(Witnesses.STEPS_EACH / 4))
                      .first(
                          (overlap, reading, start, steps) -> test(overlap.text(), changed, steps)))
          .or(() -> first(lessOne(suspects), changed, budget))
          .or(() -> first(samples(budget), changed, budget))
          .map(found -> shortened(found, changed, budget));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /** Such a text often keeps only the reading that a change gives up, as "a--a" of "a--+a". */
  private static List<String> lessOne(List<String> texts) {
    Set<String> shorter = new LinkedHashSet<>();
    for (String text : texts) {
      for (int at = 0; text.length() <= LONGEST_SAMPLE && at < text.length(); ) {
        int next = text.offsetByCodePoints(at, 1);
        shorter.add(text.substring(0, at) + text.substring(next));
        at = next;
      }
    }
    return List.copyOf(shorter);
  }

  /** Leaves out as much of its text as it can. */
  private Difference shortened(Difference found, Language changed, Budget budget) {
    Difference best = found;
    try {
      for (int length = best.text().length() - 1; length > 0; length--) {
        for (int from = 0; from + length <= best.text().length(); from++) {
          String shorter = best.text().substring(0, from) + best.text().substring(from + length);
          Optional<Difference> still =
              shorter.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)
                  ? Optional.empty()
                  : test(shorter, changed, budget);
          if (still.isPresent()) {
            best = still.get();
            from--;
          }
        }
      }
      return best;
    } catch (Budget.Exhausted e) {
      return best;
    }
  }

  private Optional<Difference> first(List<String> texts, Language changed, Budget budget) {
    return texts.stream()
        .map(text -> test(text, changed, budget))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Difference> test(String text, Language changed, Budget whole) {
    whole.spend(1);
    try {
      Budget budget = whole.share(STEPS_PER_TEXT);
      boolean accepted = changed.contains(text, budget);
      return accepted == original.contains(text, budget)
          ? Optional.empty()
          : Optional.of(new Difference(text, accepted));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /** The same on every machine, the shortest first. */
  private List<String> samples(Budget budget) {
    if (samples.isEmpty()) {
      Random random = new Random(0);
      Set<String> drawn =
          new TreeSet<>(
              Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
      List<String> literals =
          network.states.stream()
              .map(state -> state.term)
              .flatMap(
                  term ->
                      term instanceof Term.Text literal
                          ? Stream.of(literal.text())
                          : Stream.empty())
              .distinct()
              .toList();
      for (int i = 0; i < SAMPLES; i++) {
        network
            .spelling
            .text(draw(random, 1 + i * LONGEST_SAMPLE / SAMPLES / 2, literals, budget))
            .ifPresent(drawn::add);
      }
      samples.addAll(drawn);
    }
    return samples;
  }

  /**
   * Walks at random up to a length, and then to the end. Now and then a literal stands for a token.
   */
  private String draw(Random random, int length, List<String> literals, Budget budget) {
    StringBuilder text = new StringBuilder();
    Point point = stepper.start(network.root);
    for (int steps = 0;
        point.state().kind != State.Kind.FINAL
            && steps < 50 * LONGEST_SAMPLE
            && text.length() < LONGEST_SAMPLE;
        steps++) {
      budget.spend(1);
      State state = point.state();
      if (state.kind == State.Kind.CHAR) {
        if (!state.on.isEmpty() && !state.on.contains(CharSet.END)) {
          text.appendCodePoint(network.spelling.sample(state.on));
        }
        point = point.past();
      } else if (state.kind == State.Kind.CALL
          && state.routine().production.isToken()
          && !literals.isEmpty()
          && random.nextInt(4) == 0) {
        text.append(literals.get(random.nextInt(literals.size())));
        point = point.past();
      } else {
        List<Point> ways = stepper.successors(point);
        point =
            text.length() < length
                ? ways.get(random.nextInt(ways.size()))
                : Collections.min(ways, Comparator.comparingInt(stepper::distance));
      }
    }
    return text.toString();
  }
}
