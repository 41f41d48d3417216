package dev.phipeg.processor.explain;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.witness.Differences;
import java.util.List;
import java.util.Optional;

/**
 * A change that settles a decision.
 *
 * @param change as it is to be made in Java
 * @param effect what it does to the accepted texts
 */
record Fix(String change, String effect) {
  static final String BACKTRACK = "set backtrack = true";
  static final String SAME = "It accepts the same texts.";

  static String effect(Optional<Differences.Difference> difference) {
    return difference
        .map(
            found ->
                "It would then %s \"%s\"."
                    .formatted(found.gained() ? "accept" : "refuse", Quotes.escape(found.text())))
        .orElse("It may change the accepted texts.");
  }

  List<String> lines() {
    return List.of("fix: " + change, "     " + effect);
  }
}
