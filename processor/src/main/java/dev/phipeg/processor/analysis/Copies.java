package dev.phipeg.processor.analysis;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.facts.Linearity;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Proof;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A grammar in which some rules that do not nest have a copy for each call, so that each caller can
 * have guards of its own. The copies match what their rule matches.
 */
final class Copies {
  /** The most terms that copies may add, beside as many as the grammar has. */
  private static final int MAX_TERMS = 5_000;

  final Core core;
  private final CallGraph leftCalls;

  /** The production that each copy was first made from. */
  private final Map<String, String> origins;

  private final long room;

  private Copies(Core core, CallGraph leftCalls, Map<String, String> origins, long room) {
    this.core = core;
    this.leftCalls = leftCalls;
    this.origins = origins;
    this.room = room;
  }

  static Copies none(Core core, CallGraph leftCalls) {
    return new Copies(
        core,
        leftCalls,
        Map.of(),
        MAX_TERMS + core.productions().stream().mapToLong(each -> size(each.body())).sum());
  }

  private static long size(Term term) {
    return 1 + term.children().stream().mapToLong(Copies::size).sum();
  }

  static boolean canCopy(Production production, Linearity linearity) {
    Production.Role role = production.role();
    return role != Production.Role.START
        && role != Production.Role.SKIP
        && role != Production.Role.RECOVERY
        && !linearity.nests(production.name());
  }

  int count() {
    return origins.size();
  }

  private String origin(String name) {
    return origins.getOrDefault(name, name);
  }

  CallGraph leftCalls() {
    return origins.isEmpty()
        ? leftCalls
        : new CallGraph(
            core,
            production ->
                Core.callsIn(production.body()).stream()
                    .filter(
                        callee ->
                            leftCalls.callees(origin(production.name())).contains(origin(callee)))
                    .collect(Collectors.toCollection(LinkedHashSet::new)));
  }

  /** Copies each production up to its nearest caller that has several; none if none has. */
  Optional<Copies> split(Collection<String> productions) {
    Linearity linearity = new Linearity(core);
    CallGraph calls = CallGraph.of(core);
    Map<Integer, List<String>> callers = new HashMap<>();
    for (Production caller : core.productions()) {
      Set<Term> last = lastTerms(caller.body());
      Set<String> calledLast = new HashSet<>();
      caller
          .body()
          .walk(
              term -> {
                if (term instanceof Term.Call call
                    && calls.rank(call.name()) != calls.rank(caller.name())
                    && (!last.contains(call) || calledLast.add(call.name()))) {
                  callers
                      .computeIfAbsent(calls.rank(call.name()), key -> new ArrayList<>())
                      .add(caller.name());
                }
              });
    }
    Set<Integer> copied = new HashSet<>();
    for (String production : productions) {
      List<Integer> chain = new ArrayList<>();
      for (String name = production; canCopy(core.get(name), linearity); ) {
        List<String> own = callers.getOrDefault(calls.rank(name), List.of());
        chain.add(calls.rank(name));
        if (own.size() != 1) {
          copied.addAll(own.isEmpty() ? List.of() : chain);
          break;
        }
        name = own.get(0);
      }
    }
    try {
      return copied.isEmpty() ? Optional.empty() : Optional.of(new Splitting(calls, copied).run());
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /** The terms after which a body matches nothing more. As callers, they are all one. */
  private static Set<Term> lastTerms(Term body) {
    Set<Term> last = Collections.newSetFromMap(new IdentityHashMap<>());
    last.add(body);
    body.walk(
        term -> {
          List<Term> children = term.children();
          if (!last.contains(term) || children.isEmpty()) {
            return;
          } else if (term instanceof Term.Seq) {
            last.add(children.get(children.size() - 1));
          } else if ((term instanceof Term.Choice choice && !choice.ordered())
              || term instanceof Term.Wrapper
              || (term instanceof Term.Repeat loop && loop.max() == 1 && !loop.ordered())) {
            last.addAll(children);
          }
        });
    return last;
  }

  /** Productions that call each other are copied together. The first call keeps the originals. */
  private final class Splitting {
    private final CallGraph calls;
    private final Set<Integer> copied;
    private final Budget terms = new Budget(room);
    private final Set<Integer> taken = new HashSet<>();
    private final Map<String, Production> made = new LinkedHashMap<>();
    private final Map<String, String> sources = new HashMap<>(origins);

    Splitting(CallGraph calls, Set<Integer> copied) {
      this.calls = calls;
      this.copied = copied;
    }

    Copies run() {
      for (Production production : core.productions()) {
        if (!copied.contains(calls.rank(production.name()))) {
          define(production, "");
        }
      }
      // What is excluded calls the originals.
      core.productions().forEach(production -> made.putIfAbsent(production.name(), production));
      return new Copies(
          new Core(made.values(), core.starts()).reachable(),
          leftCalls,
          sources,
          room - terms.used());
    }

    private void define(Production production, String suffix) {
      int rank = calls.rank(production.name());
      String name = production.name() + suffix;
      if (!suffix.isEmpty()) {
        terms.spend(size(production.body()));
        sources.put(name, origin(production.name()));
      }
      Term fresh = production.body().copy();
      Set<Term> last = lastTerms(fresh);
      Map<String, String> calledLast = new HashMap<>();
      Term body =
          fresh.rewrite(
              term -> {
                if (!(term instanceof Term.Call call)
                    || !copied.contains(calls.rank(call.name()))) {
                  return term;
                }
                int callee = calls.rank(call.name());
                String own =
                    callee == rank
                        ? suffix
                        : last.contains(call)
                            ? calledLast.computeIfAbsent(call.name(), key -> copy(callee))
                            : copy(callee);
                return new Term.Call(call.name() + own, call.place());
              });
      made.put(
          name,
          (suffix.isEmpty() ? production : production.named(name).as(Production.Copy.BY_CALLER))
              .withBody(body));
    }

    private String copy(int rank) {
      String suffix = taken.add(rank) ? "" : "#" + (sources.size() + 1);
      calls.components().get(rank).forEach(name -> define(core.get(name), suffix));
      return suffix;
    }
  }

  /** With one production for the copies that have come out with the same guards. */
  Copies merged(IdentityHashMap<Term, List<Proof>> proofs) {
    Map<String, String> firsts =
        firstAlike(
            production -> List.of(origin(production.name()), guards(production.body(), proofs)));
    for (Map<String, String> coarser = Map.of(); !firsts.equals(coarser); ) {
      Map<String, String> classes = firsts;
      coarser = firsts;
      firsts =
          firstAlike(
              production -> {
                List<@Nullable String> own = new ArrayList<>();
                own.add(classes.get(production.name()));
                production
                    .body()
                    .walk(
                        term ->
                            own.add(
                                term instanceof Term.Call call ? classes.get(call.name()) : null));
                return own;
              });
    }
    Map<String, String> kept = firsts;
    Core merged =
        core.mapBodies(
                production ->
                    production
                        .body()
                        .rewrite(
                            term ->
                                term instanceof Term.Call call
                                    ? new Term.Call(
                                        Objects.requireNonNull(kept.get(call.name())), call.place())
                                    : term))
            .reachable();
    Map<String, String> left = new HashMap<>(origins);
    left.keySet().retainAll(new HashSet<>(kept.values()));
    return new Copies(merged, leftCalls, left, room);
  }

  /** For each production the first with the same signature, an original if there is one. */
  private Map<String, String> firstAlike(Function<Production, Object> signature) {
    Map<Object, String> firsts = new HashMap<>();
    Map<String, String> alike = new HashMap<>();
    core.productions().stream()
        .sorted(Comparator.comparing(production -> origins.containsKey(production.name())))
        .forEach(
            production ->
                alike.put(
                    production.name(),
                    firsts.computeIfAbsent(signature.apply(production), key -> production.name())));
    return alike;
  }

  /** A test of the next character differs from caller to caller, but one test serves them all. */
  private static List<Optional<Proof.Guard>> guards(
      Term body, IdentityHashMap<Term, List<Proof>> proofs) {
    List<Optional<Proof.Guard>> guards = new ArrayList<>();
    body.walk(
        term ->
            proofs
                .getOrDefault(term, List.of())
                .forEach(
                    proof ->
                        guards.add(proof.guard().filter(guard -> proof.rung() != Proof.Rung.LL1))));
    return guards;
  }
}
