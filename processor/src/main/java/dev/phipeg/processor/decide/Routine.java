package dev.phipeg.processor.decide;

import dev.phipeg.processor.core.Production;
import dev.phipeg.processor.grammar.CharSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The states of one production. */
final class Routine {
  final Production production;
  final State entry;
  final State exit;

  /** Where each of its calls goes on. */
  final List<State> continuations = new ArrayList<>();

  /** What can come right after it, from any call. */
  CharSet follow = CharSet.NONE;

  /** The entry to its minimal DFA, or else {@link #entry}; filled in by {@link Network#enter}. */
  @Nullable State compact;

  Routine(Production production, State entry, State exit) {
    this.production = production;
    this.entry = entry;
    this.exit = exit;
  }

  String name() {
    return production.name();
  }

  boolean isSkip() {
    return production.role() == Production.Role.SKIP;
  }
}
