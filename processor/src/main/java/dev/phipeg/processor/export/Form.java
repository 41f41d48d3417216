package dev.phipeg.processor.export;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.DeepStack;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.witness.Matches;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The forms in which a grammar can be exported. */
public enum Form {
  GUARDED,
  PHI_BEFORE,
  PHI_AFTER,
  PREDICATE_FREE,
  TDPL,
  GTDPL,
  LINEAR,
  CONTINUATION;

  /** The most parts that an export may have, counting each name, operator, character and range. */
  static final int MAX_SIZE = 1_000_000;

  public static Optional<Form> named(String label) {
    return Arrays.stream(values()).filter(form -> form.label().equals(label)).findFirst();
  }

  /** Its name in options and file names. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The grammar in Ford's notation. Throws {@link ProblemException} if this form does not apply to
   * it.
   */
  public String export(Plan plan) {
    return DeepStack.call(
        () -> {
          try {
            return FordNotation.print(transform(plan), new Budget(MAX_SIZE));
          } catch (Budget.Exhausted e) {
            throw refusal(
                Code.LIMIT,
                placeOfStart(plan, 0),
                "it would be too large",
                "The limits are 200,000 rules and 1,000,000 names, characters and operators.",
                "Export a smaller grammar, or use smaller counts and fewer levels of Assoc.NONE.");
          }
        });
  }

  private PegGrammar transform(Plan plan) {
    if (plan.lexicon().isPresent()) {
      throw refusal(
          Code.DECLARATION,
          placeOfStart(plan, 0),
          "a PEG cannot express a lexer grammar",
          "It reads characters, and has no way to cut the text into the longest pieces first.",
          "Leave out -Aphipeg.export for this grammar, or write it without lexer = true.");
    }
    return switch (this) {
      case GUARDED -> guarded(plan);
      case PHI_BEFORE, PHI_AFTER ->
          PlainPeg.of(Phi.translate(requireProofs(plan), this), plan, this);
      case PREDICATE_FREE -> predicateFree(plan);
      case TDPL -> Reductions.toTdpl(predicateFree(plan));
      case GTDPL -> Reductions.toGtdpl(guarded(plan));
      case LINEAR -> LinearPeg.of(plan);
      case CONTINUATION -> ContinuationPeg.of(plan);
    };
  }

  private Plan requireProofs(Plan plan) {
    if (plan.isSearched()) {
      throw refusal(
          Code.DECLARATION,
          placeOfStart(plan, 0),
          "the grammar is parsed by a search",
          "Some decisions have no guard, and a PEG never goes back into a rule that has matched.",
          "The report shows them. If no rule nests, linear and continuation need no guards.");
    }
    return plan;
  }

  private PegGrammar guarded(Plan plan) {
    return PlainPeg.of(requireProofs(plan).guarded(), plan, this);
  }

  private PegGrammar predicateFree(Plan plan) {
    List<String> starts = plan.core().starts();
    for (int i = 0; i < starts.size(); i++) {
      if (new Matches(plan.core(), "", new Budget(Long.MAX_VALUE)).cover(starts.get(i))) {
        throw refusal(
            Code.DECLARATION,
            placeOfStart(plan, i),
            "rule " + plan.grammar().starts().get(i) + " accepts the empty text",
            "Without predicates, a PEG that succeeds on the empty text succeeds on every text.",
            "Make the rule need at least one character, or export gtdpl, which has no such limit.");
      }
    }
    return PredicateElimination.of(guarded(plan));
  }

  ProblemException refusal(Code code, Place place, String reason, String... details) {
    return new ProblemException(
        Problem.of(code, place, "cannot export " + label() + ": " + reason, details));
  }

  static Place placeOfStart(Plan plan, int index) {
    return plan.core().get(plan.core().starts().get(index)).body().place();
  }
}
