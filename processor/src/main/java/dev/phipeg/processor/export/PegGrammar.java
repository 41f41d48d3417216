package dev.phipeg.processor.export;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** A plain PEG under construction. It hands out names that Ford's notation can write. */
final class PegGrammar {
  /** With those of its predecessors. This many fit into a heap of 256 MB. */
  private static final int MAX_RULES = 200_000;

  private static final Pattern UNWRITABLE = Pattern.compile("\\W");

  private final Map<String, Peg> rules = new HashMap<>();
  private final List<String> entries = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<CharSet, Peg.Call> classes = new HashMap<>();

  /** An empty grammar with the same entries, whose new names are none of this one's. */
  PegGrammar successor() {
    PegGrammar next = new PegGrammar();
    next.entries.addAll(entries);
    next.taken.addAll(taken);
    return next;
  }

  /** The rules that match a whole text, one for each start rule. */
  List<String> entries() {
    return entries;
  }

  /** A name that is not yet in use, as close to the wish as may be. */
  String fresh(String wish) {
    String stem =
        UNWRITABLE.matcher(wish.startsWith("#") ? wish.substring(1) : wish).replaceAll("_");
    String name = stem;
    while (!taken.add(name)) {
      name = stem + "_" + counts.merge(stem, 1, Integer::sum);
    }
    if (taken.size() > MAX_RULES) {
      throw new Budget.Exhausted();
    }
    return name;
  }

  void define(String name, Peg body) {
    rules.put(name, body);
  }

  /** Gives an expression a rule of its own. */
  Peg.Call add(String wish, Peg body) {
    String name = fresh(wish);
    define(name, body);
    return new Peg.Call(name);
  }

  /** A class such as {@code \p{L}} has hundreds of ranges, so it is written once and called. */
  Peg chars(CharSet set) {
    Peg chars = Peg.chars(set);
    return set.isEmpty() || chars.isShortTerminal()
        ? chars
        : classes.computeIfAbsent(set, key -> add("chars", chars));
  }

  Peg get(String name) {
    return Objects.requireNonNull(rules.get(name), name);
  }

  /** The entries, then the rules that they use, each after its first caller. */
  Set<String> used() {
    Set<String> names = new LinkedHashSet<>(entries);
    entries.forEach(entry -> collectCalls(get(entry), names));
    return names;
  }

  private void collectCalls(Peg peg, Set<String> names) {
    if (peg instanceof Peg.Call call && names.add(call.name())) {
      collectCalls(get(call.name()), names);
    }
    for (Peg child : peg.children()) {
      collectCalls(child, names);
    }
  }
}
