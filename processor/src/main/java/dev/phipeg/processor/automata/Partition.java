package dev.phipeg.processor.automata;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits characters into the classes that a list of sets cannot tell apart. */
public final class Partition {
  private static final int MAX_REFINED = 12;
  private static final int RANGES_PER_STEP = 64;

  private Partition() {}

  /** Characters that lie in just the sets whose indexes are in {@code members}. */
  public record Block(CharSet chars, BitSet members) {}

  /** The blocks that lie in at least one set, ordered by their lowest character. */
  public static List<Block> of(List<CharSet> sets, Budget budget) {
    Map<CharSet, BitSet> distinct = new LinkedHashMap<>();
    for (int i = 0; i < sets.size(); i++) {
      distinct.computeIfAbsent(sets.get(i), set -> new BitSet()).set(i);
    }
    return distinct.size() <= MAX_REFINED
        ? refine(distinct, budget)
        : sweep(distinct, sets.size(), budget);
  }

  /** Splits the blocks by one set after another, which is quick for a few sets of many ranges. */
  private static List<Block> refine(Map<CharSet, BitSet> distinct, Budget budget) {
    List<Block> blocks = new ArrayList<>();
    distinct.forEach(
        (set, indexes) -> {
          CharSet left = set;
          for (int i = blocks.size() - 1; i >= 0 && !left.isEmpty(); i--) {
            Block block = blocks.get(i);
            if (block.chars().intersects(left)) {
              budget.spend((block.chars().rangeCount() + left.rangeCount()) / RANGES_PER_STEP);
              BitSet both = (BitSet) block.members().clone();
              both.or(indexes);
              blocks.set(i, new Block(block.chars().intersect(left), both));
              blocks.add(new Block(block.chars().minus(left), block.members()));
              left = left.minus(block.chars());
            }
          }
          blocks.add(new Block(left, indexes));
          blocks.removeIf(block -> block.chars().isEmpty());
          budget.spend(1);
        });
    blocks.sort(Comparator.comparingInt(block -> block.chars().first(0)));
    return blocks;
  }

  /** Passes once along the borders of all sets. */
  private static List<Block> sweep(Map<CharSet, BitSet> distinct, int count, Budget budget) {
    List<BitSet> indexes = new ArrayList<>(distinct.values());
    long[] borders = borders(distinct.keySet());
    budget.spend(1 + (count + borders.length * (1L + indexes.size() / 256)) / 8);

    Map<BitSet, List<CharSet>> ranges = new LinkedHashMap<>();
    BitSet inside = new BitSet();
    for (int i = 0; i + 1 < borders.length; i++) {
      inside.flip((int) borders[i]);
      int from = (int) (borders[i] >> 32);
      int to = (int) (borders[i + 1] >> 32);
      if (from < to && !inside.isEmpty()) {
        ranges
            .computeIfAbsent((BitSet) inside.clone(), key -> new ArrayList<>())
            .add(CharSet.range(from, to - 1));
      }
    }
    List<Block> blocks = new ArrayList<>();
    ranges.forEach(
        (within, pieces) -> {
          BitSet members = new BitSet();
          for (int i = within.nextSetBit(0); i >= 0; i = within.nextSetBit(i + 1)) {
            members.or(indexes.get(i));
          }
          blocks.add(new Block(CharSet.unionOf(pieces), members));
        });
    return blocks;
  }

  /** Each place where a set begins or ends, above the index of that set, in order. */
  private static long[] borders(Collection<CharSet> sets) {
    int count = 0;
    for (CharSet set : sets) {
      count += 2 * set.rangeCount();
    }
    long[] borders = new long[count];
    int index = 0;
    for (CharSet set : sets) {
      for (int range = 0; range < set.rangeCount(); range++) {
        borders[--count] = (long) set.first(range) << 32 | index;
        borders[--count] = (set.last(range) + 1L) << 32 | index;
      }
      index++;
    }
    Arrays.sort(borders);
    return borders;
  }
}
