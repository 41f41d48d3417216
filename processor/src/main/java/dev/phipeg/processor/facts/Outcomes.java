package dev.phipeg.processor.facts;

import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Ford's abstract simulation: whether a term may succeed without consuming, succeed by consuming,
 * or fail. It errs by allowing outcomes that no text brings about.
 */
public final class Outcomes {
  private static final int EMPTY = 1;
  private static final int CONSUMES = 2;
  private static final int FAILS = 4;
  private static final int SUCCEEDS = EMPTY | CONSUMES;

  private final Map<String, Integer> ofProduction = new HashMap<>();
  private final Simulation simulation = new Simulation();

  public Outcomes(Core core) {
    CallGraph.of(core)
        .settle(
            name -> {
              int now = of(core.get(name).body());
              return !Objects.equals(ofProduction.put(name, now), now);
            });
  }

  public boolean mayBeEmpty(Term term) {
    return (of(term) & EMPTY) != 0;
  }

  public boolean maySucceed(Term term) {
    return (of(term) & SUCCEEDS) != 0;
  }

  public boolean mayConsume(Term term) {
    return (of(term) & CONSUMES) != 0;
  }

  public boolean mayFail(Term term) {
    return (of(term) & FAILS) != 0;
  }

  private int of(Term term) {
    return term.accept(simulation);
  }

  private final class Simulation implements Term.MatchVisitor<Integer> {
    @Override
    public Integer text(Term.Text text) {
      return CONSUMES | FAILS;
    }

    @Override
    public Integer chars(Term.Chars chars) {
      return chars.set().isEmpty() ? FAILS : CONSUMES | FAILS;
    }

    @Override
    public Integer call(Term.Call call) {
      return ofProduction.getOrDefault(call.name(), 0);
    }

    @Override
    public Integer seq(Term.Seq seq) {
      int outcomes = EMPTY;
      for (Term item : seq.items()) {
        outcomes = sequence(outcomes, of(item));
      }
      return outcomes;
    }

    @Override
    public Integer choice(Term.Choice choice) {
      int outcomes = FAILS;
      for (Term alternative : choice.alternatives()) {
        outcomes = either(outcomes, of(alternative), choice.ordered());
      }
      return outcomes;
    }

    @Override
    public Integer repeat(Term.Repeat loop) {
      int body = of(loop.body());
      int optional = loop.min() == loop.max() ? EMPTY : either(body, EMPTY, loop.ordered());
      return sequence(loop.min() == 0 ? EMPTY : body, optional);
    }

    @Override
    public Integer look(Term.Look look) {
      int body = of(look.body());
      int matched = (body & SUCCEEDS) == 0 ? 0 : look.positive() ? EMPTY : FAILS;
      return matched | ((body & FAILS) == 0 ? 0 : look.positive() ? FAILS : EMPTY);
    }

    @Override
    public Integer except(Term.Except except) {
      int body = of(except.body());
      return body == 0 ? 0 : body | FAILS;
    }

    @Override
    public Integer guard(Term.Guard guard) {
      return EMPTY | FAILS;
    }

    @Override
    public Integer level(Term.Level level) {
      return EMPTY | FAILS;
    }
  }

  private static int sequence(int first, int second) {
    int outcomes = first & FAILS;
    if ((first & EMPTY) != 0) {
      outcomes |= second;
    }
    if ((first & CONSUMES) != 0) {
      outcomes |= (second & FAILS) | ((second & SUCCEEDS) == 0 ? 0 : CONSUMES);
    }
    return outcomes;
  }

  private static int either(int first, int second, boolean ordered) {
    return (first & SUCCEEDS) | ((first & FAILS) != 0 ? second : ordered ? 0 : second & SUCCEEDS);
  }
}
