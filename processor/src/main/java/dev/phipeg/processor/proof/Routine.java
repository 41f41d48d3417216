package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Production;
import java.util.ArrayList;
import java.util.List;

/** The states of one production. */
public final class Routine {
  public final Production production;
  public final State entry;
  public final State exit;

  /** Where each of its calls goes on. */
  public final List<State> continuations = new ArrayList<>();

  /** What can come right after it, from any call. */
  CharSet follow = CharSet.NONE;

  Routine(Production production, State entry, State exit) {
    this.production = production;
    this.entry = entry;
    this.exit = exit;
  }

  public String name() {
    return production.name();
  }

  public boolean isSkip() {
    return production.role() == Production.Role.SKIP;
  }
}
