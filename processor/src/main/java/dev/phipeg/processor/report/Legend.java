package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Explains the labels that a page uses, and its diagrams and terms. */
final class Legend {
  private static final String TERMS =
      Html.entry(
              "decision",
              "A spot where the parser has more than one way to go on: the alternatives of a choice,"
                  + " or one more round of a loop against none.")
          + Html.entry(
              "guard",
              "A test of the text ahead, which Phipeg adds where a way can match and yet be wrong.")
          + Html.entry(
              "plain PEG",
              "A parser that takes the first way that matches and never comes back, with no guards.")
          + Html.entry(
              "diagram",
              "Follow the rail from left to right. Rounded boxes are terminals, and square ones"
                  + " rules. A dashed frame is a test that consumes nothing. A diamond marks a"
                  + " decision with an error (red), a search (violet), a preference (teal) or a"
                  + " guard (amber), here and in the index.")
          + Html.entry(
              "FIRST",
              "The terminals that a rule can begin with. Skipped text is left out and predicates are"
                  + " taken to hold, so the set can be too large.")
          + Html.entry("FOLLOW", "Likewise, the terminals that can come after it.")
          + Html.entry(
              "memoized",
              "Its results are kept, so that going back never takes more than linear time.");

  private Legend() {}

  static Card of(List<Decision> decisions, Symbols symbols) {
    String labels =
        decisions.stream()
            .map(decision -> decision.verdict().label().family())
            .distinct()
            .sorted()
            .map(family -> Html.entry(family.badge(), Html.text(family.meaning(symbols))))
            .collect(joining());
    return new Card(
        "legend",
        "Legend",
        Html.tag("dl", "labels", labels)
            + Html.folded("Diagrams and terms", Html.tag("dl", "labels", TERMS)));
  }
}
