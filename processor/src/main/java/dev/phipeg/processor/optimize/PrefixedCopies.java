package dev.phipeg.processor.optimize;

import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Each level from which a chain is called has its own copy of the prefixed operand. This merges
 * those that have the same operators, so that the chains have parts in common.
 */
final class PrefixedCopies {
  private PrefixedCopies() {}

  /** The search calls the starts by name, so those stay. */
  static Core merge(Core core, Predicate<String> replayed) {
    Map<Object, String> byShape = new HashMap<>();
    Map<String, String> kept = new HashMap<>();
    core.productions().stream()
        .filter(each -> each.role() == Production.Role.PREFIXED)
        .filter(each -> !core.starts().contains(each.name()))
        .sorted(
            Comparator.comparing((Production each) -> each.copy()).thenComparing(Production::name))
        .forEach(
            each -> {
              Object shape = Terms.shape(renamed(each.body(), Map.of(each.name(), "")));
              kept.put(
                  each.name(),
                  byShape.computeIfAbsent(
                      List.of(each.binding(), replayed.test(each.name()), shape),
                      key -> each.name()));
            });
    return kept.size() == byShape.size()
        ? core
        : core.mapBodies(each -> renamed(each.body(), kept)).reachable();
  }

  private static Term renamed(Term body, Map<String, String> names) {
    return body.rewrite(
        term ->
            term instanceof Term.Call call
                ? new Term.Call(names.getOrDefault(call.name(), call.name()), call.place())
                : term);
  }
}
