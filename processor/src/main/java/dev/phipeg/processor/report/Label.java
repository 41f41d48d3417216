package dev.phipeg.processor.report;

import java.util.Comparator;

/**
 * What a decision is called on the page.
 *
 * @param k how far it looks ahead, where its family counts that
 */
record Label(Family family, int k) implements Comparable<Label> {
  /** The proofs come first, from the easiest to the hardest. */
  enum Family {
    NEXT_SYMBOL("proved", "LL(1)", "The next %s tells which way is right."),
    TERMINALS(
        "proved",
        "strong-LL(k)",
        "The next k terminals tell: literals, classes or tokens, each taken whole. LL(1) sees a"
            + " single %s."),
    PROCEDURES(
        "proved",
        "LL(kp)",
        "The first k rules or terminals that a way calls (its procedures) tell, however much text"
            + " they read."),
    NO_CAPTURE(
        "proved",
        "no capture",
        "A way that matches is always right, so the ways are just tried in turn."),
    REGULAR(
        "guarded",
        "LL-regular",
        "A way can match and yet be wrong. A guard looks at the text ahead, and tells."),
    PREFERENCE(
        "preferred",
        "preferred",
        "Where two ways both lead to a whole parse, the earlier wins, or one more round. The"
            + " parser is proved to take the winner. Only a decision that needs its preference is"
            + " labelled so."),
    SEARCHED(
        "searched",
        "searched",
        "There is no proof, so the parser tries the ways in order, and goes back if the rest of the"
            + " text fails. This is why the grammar needs backtrack = true."),
    OUT_OF_STEPS(
        "plain",
        "not examined",
        "The analysis reached its step limit before it could tell. The search makes the decision."),
    PROVABLE(
        "plain",
        "provable",
        "It could be proved by itself. One missing proof voids all others, so the search makes this"
            + " decision too."),
    ORDERED(
        "ordered",
        "ordered",
        "As in a plain PEG, the first way that matches is the only one, and a loop gives nothing"
            + " back. There is nothing to prove. Tokens and @Ordered rules work so."),
    ANY_MATCH(
        "plain", "no proof needed", "Only predicates come here, and any match will do for them."),
    AUTOMATON("plain", "DFA", "Not a decision, but a predicate that runs as a finite automaton."),
    UNPROVED("error", "not proved", "No proof was found, so there is no parser.");

    private final String style;
    private final String text;
    private final String meaning;

    Family(String style, String text, String meaning) {
      this.style = style;
      this.text = text;
      this.meaning = meaning;
    }

    String badge() {
      return Html.badge(style, text);
    }

    String meaning(Symbols symbols) {
      return meaning.replace("%s", symbols.noun());
    }

    boolean isRung() {
      return compareTo(REGULAR) <= 0;
    }
  }

  Label(Family family) {
    this(family, 0);
  }

  String text() {
    return family.text.replace("(k", "(" + k);
  }

  String badge() {
    return Html.badge(family.style, text());
  }

  @Override
  public int compareTo(Label other) {
    return Comparator.comparing(Label::family).thenComparingInt(Label::k).compare(this, other);
  }
}
