package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds the first whole parse of a short text by plain backtracking. On a grammar that is the
 * preferred parse, and on a plan's plain PEG it is what the parser does.
 */
final class FirstParse {
  /**
   * @param solid the end of what was not skipped
   * @param trail the rules and terminals so far
   */
  private record At(int index, int solid, int levels, String trail) {
    At past(int length, Place place) {
      return new At(
          index + length,
          index + length,
          levels,
          trail + " " + place.site().id() + ":" + place.start() + "@" + index);
    }

    At with(int otherSolid, int otherLevels, String mark) {
      return new At(index, otherSolid, otherLevels, trail + mark);
    }
  }

  private interface Rest extends Function<At, Optional<String>> {}

  private final Core core;
  private final String text;
  private final Budget budget;

  private FirstParse(Core core, String text, Budget budget) {
    this.core = core;
    this.text = text;
    this.budget = budget;
  }

  /** Throws {@link Budget.Exhausted} where backtracking takes too long. */
  static Optional<String> of(Core core, String text) {
    return new FirstParse(core, text, new Budget(100_000))
        .whole(core.get(core.starts().get(0)).body());
  }

  private Optional<String> whole(Term term) {
    return match(
        term,
        new At(0, 0, 0, ""),
        end ->
            Optional.of(end.trail())
                .filter(trail -> end.index() == text.length() || term instanceof Term.Guard));
  }

  private boolean exists(Term term, At at) {
    return match(term, at, end -> Optional.of("")).isPresent();
  }

  private Optional<String> match(Term term, At at, Rest rest) {
    budget.spend(1);
    return term.accept(new Step(at, rest));
  }

  private Optional<String> items(List<Term> items, At at, Rest rest) {
    return items.isEmpty()
        ? rest.apply(at)
        : match(items.get(0), at, next -> items(items.subList(1, items.size()), next, rest));
  }

  private Optional<String> rounds(Term.Repeat loop, int count, At at, Rest rest) {
    if (count == loop.max()) {
      return rest.apply(at);
    }
    boolean[] matched = {false};
    return match(
            loop.body(),
            at,
            next -> {
              matched[0] = true;
              return rounds(loop, count + 1, next, rest);
            })
        .or(
            () ->
                count < loop.min() || (loop.ordered() && matched[0])
                    ? Optional.empty()
                    : rest.apply(at));
  }

  private final class Step implements Term.MatchVisitor<Optional<String>> {
    private final At at;
    private final Rest rest;

    Step(At at, Rest rest) {
      this.at = at;
      this.rest = rest;
    }

    private Optional<String> when(boolean holds, At next) {
      return holds ? rest.apply(next) : Optional.empty();
    }

    @Override
    public Optional<String> text(Term.Text literal) {
      return when(
          text.startsWith(literal.text(), at.index()),
          at.past(literal.text().length(), literal.place()));
    }

    @Override
    public Optional<String> chars(Term.Chars chars) {
      return when(
          at.index() < text.length() && chars.set().contains(text.charAt(at.index())),
          at.past(1, chars.place()));
    }

    @Override
    public Optional<String> call(Term.Call call) {
      Production callee = core.callee(call);
      boolean chain = callee.role() == Production.Role.CHAIN;
      return match(
          callee.body(),
          at.with(at.solid(), chain ? 0 : at.levels(), " (" + callee.binding()),
          end ->
              rest.apply(
                  end.with(
                      core.isSkip(call) ? at.solid() : end.solid(),
                      chain ? at.levels() : end.levels(),
                      ")")));
    }

    @Override
    public Optional<String> seq(Term.Seq seq) {
      return items(seq.items(), at, rest);
    }

    @Override
    public Optional<String> choice(Term.Choice choice) {
      boolean[] matched = {false};
      for (Term alternative : choice.alternatives()) {
        Optional<String> found =
            match(
                alternative,
                at,
                next -> {
                  matched[0] = true;
                  return rest.apply(next);
                });
        if (found.isPresent() || (choice.ordered() && matched[0])) {
          return found;
        }
      }
      return Optional.empty();
    }

    @Override
    public Optional<String> repeat(Term.Repeat loop) {
      return rounds(loop, 0, at, rest);
    }

    @Override
    public Optional<String> look(Term.Look look) {
      return when(exists(look.body(), at) == look.positive(), at);
    }

    @Override
    public Optional<String> except(Term.Except except) {
      return match(
          except.body(),
          at,
          end ->
              when(
                  new FirstParse(
                          core,
                          text.substring(at.index(), Math.max(at.index(), end.solid())),
                          budget)
                      .whole(except.excluded())
                      .isEmpty(),
                  end));
    }

    @Override
    public Optional<String> guard(Term.Guard guard) {
      int state = guard.dfa().start();
      for (int i = at.index(); state >= 0; i++) {
        state = guard.dfa().step(state, i < text.length() ? text.charAt(i) : CharSet.END);
      }
      return when(state == Dfa.ACCEPT, at);
    }

    @Override
    public Optional<String> level(Term.Level level) {
      return when(
          (at.levels() & level.sets()) == 0,
          at.with(at.solid(), (at.levels() & ~level.clears()) | level.sets(), ""));
    }
  }
}
