package dev.phipeg.processor.declare;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.bind.Operators;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.SyntaxException;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.Lookup;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.Placement;
import dev.phipeg.processor.source.Scope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the expressions of a grammar and of all that it calls in others, and gives each rule and
 * operator a name of its own, which calls are rewritten to.
 */
final class Resolver {
  private final Scope own;
  private final Lookup lookup;
  private final Faults faults;
  private final StandIns standIns;

  private final Map<Member, String> names = new LinkedHashMap<>();
  private final Map<String, Member> byName = new HashMap<>();
  private final Map<Member, Expr> expressions = new HashMap<>();
  private final Map<Scope, Options> options = new LinkedHashMap<>();
  private final Map<Scope, Map<String, List<Member>>> operators = new HashMap<>();
  private final Map<String, Anchor> callers = new HashMap<>();
  private final Deque<Member> unread = new ArrayDeque<>();

  Resolver(Scope own, Lookup lookup, Faults faults, StandIns standIns) {
    this.own = own;
    this.lookup = lookup;
    this.faults = faults;
    this.standIns = standIns;
    own.rules().forEach(this::include);
  }

  /** Adds a rule that is called from a spot, and gives its name. */
  String call(Member rule, Anchor from) {
    callers.putIfAbsent(rule.scope().name(), callers.getOrDefault(from.grammar(), from));
    callers.remove(own.name());
    return include(rule);
  }

  private String include(Member member) {
    String known = names.get(member);
    if (known != null) {
      return known;
    }
    String plain = member.scope() == own ? member.name() : ElementNames.qualified(member.element());
    String name = plain;
    for (int n = 2; byName.containsKey(name); n++) {
      name = plain + n;
    }
    names.put(member, name);
    byName.put(name, member);
    unread.add(member);
    return name;
  }

  /** Reads all that has been added, and all that it calls. */
  void close() {
    options(own);
    while (!unread.isEmpty()) {
      Member member = unread.remove();
      options(member.scope());
      expressions.put(member, read(member, name(member)));
      operatorsOf(member).forEach(this::include);
    }
  }

  /** Adds the other rules of each called grammar that has keywords, as any of them may hold one. */
  void closeOverKeywords() {
    Set<Scope> done = new HashSet<>();
    while (done.size() < options.size()) {
      for (Scope scope : List.copyOf(options.keySet())) {
        if (done.add(scope) && !Placement.identifiers(scope).isEmpty()) {
          scope.rules().forEach(this::include);
        }
      }
      close();
    }
  }

  /** Reports the faults of an expression that cannot be part of the grammar. */
  void check(Member outcast) {
    standIns.noteLoss();
    read(outcast, outcast.name());
  }

  private Expr read(Member member, String name) {
    Optional<String> text =
        member.mark().isPresent()
            ? faults.string(member.element(), member.mark().get(), "value")
            : Optional.of(
                member.scope().constantsOf(member).stream()
                    .map(Member::name)
                    .collect(joining(" | ")));
    Site site = faults.site(member.anchor(), name, text.orElse(""));
    return text.isPresent() ? read(member.scope(), site) : standIns.replacing(site.whole());
  }

  private Expr read(Scope scope, Site site) {
    try {
      return resolve(scope, Notation.read(site), new HashSet<>());
    } catch (SyntaxException e) {
      faults.add(e.problem());
      return standIns.replacing(site.whole());
    }
  }

  private Expr resolve(Scope scope, Expr expr, Set<String> reported) {
    if (!(expr instanceof Expr.Ref call)) {
      return expr.mapChildren(child -> resolve(scope, child, reported));
    }
    Place place = call.place();
    Optional<Member> rule = lookup.rule(scope, call.name());
    if (rule.isPresent()) {
      return new Expr.Ref(call(rule.get(), faults.anchor(place.site())), place);
    }
    if (Lookup.mayBeType(call.name())) {
      faults.markUnresolved();
    }
    if (reported.add(call.name())) {
      faults.add(
          Problem.of(
              Code.UNDEFINED_RULE,
              place,
              place.site().owner() + " calls " + call.name() + ", which is no rule",
              place.site().text().startsWith("]i", place.start() - 1) && call.name().equals("i")
                  ? "Only a literal can ignore case. List both cases in the class."
                  : lookup
                      .remedy(scope, call.name())
                      .orElse(
                          "Declare it with @Rule or @Token, or write '%s' to match this text."
                              .formatted(call.name()))));
    }
    return standIns.replacing(place);
  }

  Options options(Scope scope) {
    Options known = options.get(scope);
    if (known == null) {
      known = GrammarOptions.read(scope, faults, site -> read(scope, site));
      options.put(scope, known);
    }
    return known;
  }

  List<Member> operatorsOf(Member rule) {
    if (rule.isOperator() || Operators.hostNamed(rule.scope(), rule.name()).isEmpty()) {
      return List.of();
    }
    return operators
        .computeIfAbsent(rule.scope(), Scope::operators)
        .getOrDefault(rule.name(), List.of());
  }

  /** The rules and operators, in the order in which they were met. */
  List<Member> members() {
    return new ArrayList<>(names.keySet());
  }

  String name(Member member) {
    return Objects.requireNonNull(names.get(member));
  }

  Member named(String name) {
    return Objects.requireNonNull(byName.get(name));
  }

  Expr expression(Member member) {
    return Objects.requireNonNull(expressions.get(member));
  }

  /** For each other grammar, the spot in this one that first leads to it. */
  Map<String, Anchor> callers() {
    return Map.copyOf(callers);
  }
}
