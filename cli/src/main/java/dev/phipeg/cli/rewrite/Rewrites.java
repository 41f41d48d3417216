package dev.phipeg.cli.rewrite;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Rules;

/** The rewrites of context-free rules, in order. */
public final class Rewrites {
  private Rewrites() {}

  /** Afterwards a rule that matches nothing has the body {@link Patterns#NEVER}, and no caller. */
  public static void apply(Rules rules, String start, Messages messages) {
    for (Definition dead : Unproductive.remove(rules)) {
      if (dead.name().equals(start)) {
        throw new ImportException(dead.place(), "the start rule " + start + " matches no text");
      }
      messages.warn(dead.place(), dead.name() + " matches no text, and is left out");
    }
    LeftRecursion.remove(rules);
    RightRecursion.loopLists(rules);
    EmptyLoops.remove(rules);
    Unproductive.remove(rules);
    rules.dropUnusedHelpers();
  }
}
