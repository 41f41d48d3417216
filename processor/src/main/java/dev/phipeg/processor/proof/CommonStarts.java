package dev.phipeg.processor.proof;

import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells alternatives apart by what comes after the items that both begin with, so that a choice of
 * hundreds like {@code 'status' 'code' '404'} needs no search for each pair.
 */
final class CommonStarts {
  /** In place of the number of a shape, for an item that has decisions of its own. */
  private static final int UNIQUE = -1;

  /**
   * The items of an alternative that consume.
   *
   * @param shapes equal for items that end at one place if they begin at one
   * @param certain how many of the first have but one match, whatever is proved of them
   * @param rests the alternative from each item on, once it is needed
   */
  private record Row(
      List<Term> items, List<Integer> shapes, int certain, Map<Integer, Term> rests) {
    Term from(int index) {
      return rests.computeIfAbsent(
          index, key -> new Term.Seq(items.subList(key, items.size()), items.get(key).place()));
    }
  }

  private final Network network;
  private final IdentityHashMap<Term, Row> rows = new IdentityHashMap<>();
  private final List<Term> shapes = new ArrayList<>();
  private final Map<Object, List<Integer>> shapesByLabel = new HashMap<>();

  CommonStarts(Network network) {
    this.network = network;
  }

  /**
   * Whether the two never both match at one place.
   *
   * @param parsed whether a call counts as having the one match that the parser finds
   */
  boolean differ(Term a, Term b, boolean parsed) {
    Row one = rows.computeIfAbsent(a, this::row);
    Row two = rows.computeIfAbsent(b, this::row);
    int both = Math.min(one.shapes().size(), two.shapes().size());
    int most = parsed ? both : Math.min(both, one.certain());
    int common = 0;
    while (common < most
        && one.shapes().get(common) != UNIQUE
        && one.shapes().get(common).equals(two.shapes().get(common))) {
      common++;
    }
    return common < both && network.prefixes.differ(one.from(common), two.from(common));
  }

  private Row row(Term alternative) {
    Term term = Terms.withoutValues(alternative);
    while (term instanceof Term.Call call
        && network.core.callee(call).role() == Production.Role.RULE) {
      term = Terms.withoutValues(network.core.callee(call).body());
    }
    List<Term> items =
        Terms.items(term).stream().filter(item -> !(item instanceof Term.Look)).toList();
    return new Row(
        items,
        items.stream().map(this::shape).toList(),
        (int) items.stream().takeWhile(network.reachesChecked.negate()).count(),
        new HashMap<>());
  }

  private int shape(Term item) {
    if (!(item instanceof Term.Call) && network.reachesChecked.test(item)) {
      return UNIQUE;
    }
    Object label =
        item instanceof Term.Call call
            ? call.name()
            : item instanceof Term.Chars chars ? chars.set() : item.place().text();
    List<Integer> alike = shapesByLabel.computeIfAbsent(label, key -> new ArrayList<>());
    for (int shape : alike) {
      if (Terms.same(shapes.get(shape), item)) {
        return shape;
      }
    }
    alike.add(shapes.size());
    shapes.add(item);
    return shapes.size() - 1;
  }
}
