package dev.phipeg.processor.proof;

import static dev.phipeg.processor.proof.Precision.COARSE;
import static dev.phipeg.processor.proof.Precision.COARSEST;
import static dev.phipeg.processor.proof.Precision.Covering.ALL_CALLERS;
import static dev.phipeg.processor.proof.Precision.Covering.KNOWN_CALLERS;
import static dev.phipeg.processor.proof.Precision.DEEP;
import static dev.phipeg.processor.proof.Precision.USUAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The searches that may still prove an alternative, in the order in which they are made. Each is
 * first made with few steps, since what takes one of them long often takes another no time.
 *
 * @param inconclusive whether each search that could have told has run out of steps
 */
public record Agenda(List<Search> searches, boolean preferred, boolean inconclusive) {
  private static final int SHORT = 30_000;
  private static final int LONG = 400_000;

  /** For the searches that seldom succeed late. */
  private static final int MIDDLING = 120_000;

  static final Agenda NONE = new Agenda(List.of(), false, false);

  private static final Precision COVERED = USUAL.with(KNOWN_CALLERS);

  /** A search that runs out of its steps is made again with {@code most}. */
  record Search(Precision precision, int steps, int most) {
    Search(Precision precision, int most) {
      this(precision, SHORT, most);
    }
  }

  static Agenda of(boolean preferred) {
    List<Search> searches = new ArrayList<>(List.of(new Search(USUAL, LONG)));
    if (preferred) {
      searches.add(new Search(COVERED, MIDDLING));
      searches.add(new Search(COVERED.withBrackets(), LONG));
      searches.add(new Search(USUAL.withBrackets().with(ALL_CALLERS), MIDDLING));
      searches.add(new Search(COARSE.withBrackets().with(KNOWN_CALLERS), MIDDLING));
      searches.add(new Search(DEEP.with(ALL_CALLERS), MIDDLING));
    }
    searches.add(new Search(COARSE, LONG));
    return new Agenda(searches, preferred, true);
  }

  boolean isEmpty() {
    return searches.isEmpty();
  }

  Search next() {
    return searches.get(0);
  }

  boolean hasShort() {
    return !isEmpty() && next().steps() == SHORT;
  }

  boolean hasUsual() {
    return hasShort() && (next().precision().equals(USUAL) || next().precision().equals(COVERED));
  }

  /**
   * What is left once the next search has failed.
   *
   * @param finished whether it has found the two sides to overlap, within its steps
   * @param forgot whether more precision could have made a difference
   */
  Agenda afterFailure(boolean finished, boolean forgot) {
    Search failed = next();
    Precision precision = failed.precision();
    List<Search> left = new ArrayList<>(searches.subList(1, searches.size()));
    if (!finished && failed.steps() < failed.most()) {
      left.add(new Search(precision, failed.most(), failed.most()));
    }
    if (precision.equals(USUAL) && failed.steps() == SHORT && (forgot || !finished)) {
      left.add(new Search(USUAL.withBrackets(), LONG));
      left.add(new Search(DEEP, LONG));
    } else if (precision.equals(USUAL) && !finished) {
      left.add(new Search(COARSEST, LONG, LONG));
    }
    if (finished && precision.covering() != Precision.Covering.NONE) {
      // Without the cover, the same search has more paths that overlap.
      left.removeIf(each -> each.precision().equals(precision.with(Precision.Covering.NONE)));
    }
    // Where the usual search is too long, those that take larger steps come first.
    boolean hurries = precision.equals(USUAL) && !finished;
    left.sort(
        Comparator.comparingInt(Search::steps)
            .thenComparing(each -> hurries || each.steps() > SHORT ? haste(each.precision()) : 0));
    boolean tells =
        finished
            && precision.stepsOver() != Precision.StepsOver.ALL
            && preferred == (precision.covering() != Precision.Covering.NONE);
    return new Agenda(left, preferred, inconclusive && !tells);
  }

  private static int haste(Precision precision) {
    return !precision.brackets() && precision.stepsOver() != Precision.StepsOver.ALL
        ? 2
        : precision.covering() == Precision.Covering.NONE ? 0 : 1;
  }
}
