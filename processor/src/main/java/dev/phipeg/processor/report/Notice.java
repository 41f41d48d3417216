package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import java.util.Optional;

/**
 * An error or a warning.
 *
 * @param text as the compiler shows it, the headline first
 */
public record Notice(Code code, Optional<Place> place, String text) {
  /** This notice without its details. */
  Notice headline() {
    return new Notice(code, place, text.lines().findFirst().orElse(""));
  }

  String html() {
    String headline = headline().text();
    return Html.tag(
        "pre",
        code.isError() ? "notice error" : "notice warning",
        Html.tag("b", Html.text(headline)) + Html.text(text.substring(headline.length())));
  }
}
