package dev.phipeg.cli.model;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Passes warnings on, and gathers errors, so that one run shows all that are independent. */
public final class Messages {
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private final Set<String> errors = new LinkedHashSet<>();

  public Messages(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Each text is given once, at its first place. */
  public void warn(Place place, String text) {
    if (warned.add(text)) {
      warnings.accept(place + ": warning: " + text);
    }
  }

  public void error(Place place, String text) {
    errors.add(place.describe("error: " + text));
  }

  public void stopIfErrors() {
    if (!errors.isEmpty()) {
      throw new ImportException(String.join("\n", errors));
    }
  }
}
