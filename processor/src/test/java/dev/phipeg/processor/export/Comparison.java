package dev.phipeg.processor.export;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Holds all forms of grammars against right verdicts, and counts how often each form applied. */
final class Comparison {
  private final Map<Form, Integer> applied = new EnumMap<>(Form.class);

  /** Whether each of the texts, and the empty one, is accepted. */
  static Map<String, Boolean> verdicts(Collection<String> texts, Predicate<String> accepts) {
    Map<String, Boolean> verdicts = new LinkedHashMap<>(Map.of("", accepts.test("")));
    texts.forEach(text -> verdicts.put(text, accepts.test(text)));
    return verdicts;
  }

  /** Takes the verdicts of each start rule. */
  void check(Object source, Plan plan, List<Map<String, Boolean>> verdicts) {
    for (Form form : Form.values()) {
      try {
        Exported exported = new Exported(form, plan);
        exported.assertShape();
        for (int start = 0; start < verdicts.size(); start++) {
          exported.assertAgrees(source, start, verdicts.get(start));
        }
        applied.merge(form, 1, Integer::sum);
      } catch (ProblemException refusal) {
        boolean justified = isJustified(form, plan, refusal.problem(), verdicts);

        assertWithMessage("%s\n%s", source, refusal.getMessage()).that(justified).isTrue();
      }
    }
  }

  private static boolean isJustified(
      Form form, Plan plan, Problem refusal, List<Map<String, Boolean>> verdicts) {
    Linearity linearity = plan.automata().linearity();
    boolean needsGuards = form != Form.LINEAR && form != Form.CONTINUATION;
    boolean hardDifference =
        plan.core().productions().stream()
            .anyMatch(
                each ->
                    each.body()
                        .contains(
                            term ->
                                term instanceof Term.Except
                                    && (refusal.code() == Code.LIMIT
                                        || !linearity.isRegular(term))));
    return plan.lexicon().isPresent()
        || hardDifference
        || (needsGuards && plan.isSearched())
        || switch (form) {
          case GUARDED, GTDPL -> false;
          case PREDICATE_FREE, TDPL ->
              verdicts.stream().anyMatch(each -> each.getOrDefault("", false));
          case PHI_BEFORE, PHI_AFTER -> refusal.code() == Code.LOOKAHEAD;
          case LINEAR, CONTINUATION ->
              refusal.code() == Code.LIMIT
                  || !plan.core().starts().stream().allMatch(linearity::isRegular);
        };
  }

  /** A form that always refused would pass every comparison. */
  void assertEachFormApplied(int times) {
    for (Form form : Form.values()) {
      assertWithMessage(form.label()).that(applied.getOrDefault(form, 0)).isAtLeast(times);
    }
  }
}
