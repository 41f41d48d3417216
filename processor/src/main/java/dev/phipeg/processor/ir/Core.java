package dev.phipeg.processor.ir;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A grammar as productions. */
public final class Core {
  private final Map<String, Production> productions = new LinkedHashMap<>();
  private final List<String> starts;

  public Core(Collection<Production> productions, List<String> starts) {
    productions.forEach(production -> this.productions.put(production.name(), production));
    this.starts = List.copyOf(starts);
  }

  public Collection<Production> productions() {
    return Collections.unmodifiableCollection(productions.values());
  }

  /**
   * The names of the {@link Production.Role#START} productions, in the order of the start rules.
   */
  public List<String> starts() {
    return starts;
  }

  public Production get(String name) {
    return Objects.requireNonNull(productions.get(name), name);
  }

  public Production callee(Term.Call call) {
    return get(call.name());
  }

  public boolean isSkip(Term term) {
    return term instanceof Term.Call call && callee(call).role() == Production.Role.SKIP;
  }

  public Core mapBodies(Function<Production, Term> change) {
    return new Core(
        productions.values().stream().map(each -> each.withBody(change.apply(each))).toList(),
        starts);
  }

  /** What the start rules use, each production after its first caller. */
  public Core reachable() {
    Map<String, Production> reached = new LinkedHashMap<>();
    starts.forEach(start -> reach(start, reached));
    return new Core(reached.values(), starts);
  }

  private void reach(String name, Map<String, Production> reached) {
    if (reached.putIfAbsent(name, get(name)) == null) {
      callsIn(get(name).body()).forEach(callee -> reach(callee, reached));
    }
  }

  /** The names that a term calls, also in its probes and in what it excludes. */
  public static Set<String> callsIn(Term term) {
    Set<String> names = new LinkedHashSet<>();
    term.walk(
        each -> {
          if (each instanceof Term.Call call) {
            names.add(call.name());
          } else if (each instanceof Term.Attempt attempt) {
            names.addAll(callsIn(attempt.probe()));
          } else if (each instanceof Term.Except except) {
            names.addAll(callsIn(except.excluded()));
          }
        });
    return names;
  }
}
