package dev.phipeg.cli.rewrite;

import static dev.phipeg.cli.model.Patterns.EMPTY;
import static dev.phipeg.cli.model.Patterns.NEVER;

import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The ways of a pattern, by whether they have a certain call at one edge.
 *
 * @param beside the ways that have, without that call
 * @param others the other ways
 */
record Split(Pattern beside, Pattern others) {
  /** The pattern is {@code name beside | others}. */
  static Split atStart(Pattern pattern, String name) {
    return pattern.accept(new Splitter(name, true));
  }

  /** The pattern is {@code beside name | others}. */
  static Split atEnd(Pattern pattern, String name) {
    return pattern.accept(new Splitter(name, false));
  }

  boolean isFound() {
    return !beside.equals(NEVER);
  }

  private record Splitter(String name, boolean atStart) implements Pattern.PartialVisitor<Split> {
    @Override
    public Split other(Pattern pattern) {
      return new Split(NEVER, pattern);
    }

    @Override
    public Split call(Pattern.Call call) {
      return call.name().equals(name) ? new Split(EMPTY, NEVER) : other(call);
    }

    @Override
    public Split sequence(Pattern.Sequence sequence) {
      List<Pattern> rest = new ArrayList<>(sequence.items());
      if (rest.isEmpty()) {
        return other(sequence);
      }
      Split edge = rest.remove(atStart ? 0 : rest.size() - 1).accept(this);
      return join(edge, Patterns.sequence(rest));
    }

    @Override
    public Split choice(Pattern.Choice choice) {
      List<Split> splits = choice.alternatives().stream().map(each -> each.accept(this)).toList();
      return new Split(
          Patterns.choice(splits.stream().map(Split::beside).toList()),
          Patterns.choice(splits.stream().map(Split::others).toList()));
    }

    /** At the end, only an option is opened: a call in a loop is no list's tail. */
    @Override
    public Split repeat(Pattern.Repeat repeat) {
      Split round = join(repeat.body().accept(this), repeat.rest());
      if (!round.isFound() || (!atStart && repeat.max() > 1)) {
        return other(repeat);
      }
      return repeat.min() > 0
          ? round
          : new Split(round.beside, Patterns.choice(round.others, EMPTY));
    }

    private Split join(Split edge, Pattern rest) {
      UnaryOperator<Pattern> joined =
          part -> atStart ? Patterns.sequence(part, rest) : Patterns.sequence(rest, part);
      return new Split(joined.apply(edge.beside), joined.apply(edge.others));
    }
  }
}
