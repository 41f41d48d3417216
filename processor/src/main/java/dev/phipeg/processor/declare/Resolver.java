package dev.phipeg.processor.declare;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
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
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.Scope;
import dev.phipeg.processor.source.UndefinedNames;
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
import java.util.OptionalInt;
import java.util.Set;
import javax.lang.model.element.Element;

/**
 * Reads the expressions of a grammar and of all that it calls in others, and gives each rule and
 * operator a name of its own, which calls are rewritten to.
 */
final class Resolver {
  private static final String LEXER_CALLS =
      "A grammar with lexer = true may call the @Tokens of others. No other call crosses its border.";

  private final Scope own;
  private final Lookup lookup;
  private final Faults faults;
  private final StandIns standIns;
  private final Additions additions;
  private final Alternatives alternatives;

  private final Map<Member, String> names = new LinkedHashMap<>();
  private final Map<String, Member> byName = new HashMap<>();
  private final Map<Member, Expr> expressions = new HashMap<>();
  private final Map<Scope, Options> options = new LinkedHashMap<>();
  private final Map<Member, Expr> skips = new HashMap<>();

  private final Map<String, Anchor> callers = new HashMap<>();
  private final Deque<Member> unread = new ArrayDeque<>();

  Resolver(Scope own, Lookup lookup, Additions additions, Faults faults, StandIns standIns) {
    this.additions = additions;
    this.alternatives = new Alternatives(lookup, faults);
    this.own = own;
    this.lookup = lookup;
    this.faults = faults;
    this.standIns = standIns;
    own.rules().forEach(this::include);
  }

  /** Adds a rule that is called from a spot, and gives its name. */
  private String call(Member rule, Anchor from) {
    callers.putIfAbsent(rule.scope().name(), callers.getOrDefault(from.grammar(), from));
    callers.remove(own.name());
    return include(rule);
  }

  String include(Member member) {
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
      readSkip(member).ifPresent(skip -> skips.put(member, skip));
      additions.of(member).forEach(this::include);
    }
  }

  /** Adds the other rules of each called grammar that has keywords, as any of them may hold one. */
  void closeOverKeywords() {
    Set<Scope> done = new HashSet<>();
    while (done.size() < options.size()) {
      for (Scope scope : List.copyOf(options.keySet())) {
        if (done.add(scope) && !scope.identifiers().isEmpty()) {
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
    if (member.mark().isEmpty()) {
      return choiceOf(member, name);
    }
    Optional<String> text = faults.string(member.element(), member.mark().get(), "value");
    Site site = faults.site(member.anchor(), name, text.orElse(""));
    return text.isPresent() ? read(member.scope(), site) : standIns.replacing(site.whole());
  }

  /**
   * Spells out the choice that an enum or a sealed interface stands for, so that messages can quote
   * it.
   */
  private Expr choiceOf(Member member, String name) {
    Scope scope = member.scope();
    boolean preferred =
        member.mode() == Mode.PREFERRED || options(scope).backtrack() || options(own).backtrack();
    List<Member> rules =
        member.isInferred()
            ? alternatives.ofSealed(member).orElse(List.of())
            : alternatives.ofEnum(member, preferred);
    Site site =
        faults.site(
            member.anchor(), name, rules.stream().map(Member::name).collect(joining(" | ")));
    List<Expr> calls = new ArrayList<>();
    int start = 0;
    for (Member rule : rules) {
      Place place = new Place(site, start, start + rule.name().length());
      calls.add(call(scope, rule, OptionalInt.empty(), place));
      start = place.end() + " | ".length();
    }
    return calls.isEmpty()
        ? standIns.replacing(site.whole())
        : calls.size() == 1
            ? calls.get(0)
            : new Expr.Choice(List.copyOf(calls), true, site.whole());
  }

  private Optional<Expr> readSkip(Member member) {
    Element element = member.element();
    if (!Mark.SKIP.isOn(element) || !member.isRule() || member.is(Mark.TOKEN)) {
      return Optional.empty();
    }
    Anchor anchor = Anchor.of(element, Mark.SKIP, "value").in(member.scope());
    if (options(member.scope()).lexer()) {
      faults.declaration(
          anchor,
          member + " has @Skip, but its grammar has lexer = true",
          "A lexer skips the same everywhere. Make the rule a @Token, or do without the lexer.");
      return Optional.empty();
    }
    return faults
        .string(element, Mark.SKIP, "value")
        .map(text -> faults.site(anchor, "the skip of " + name(member), text))
        .flatMap(site -> GrammarOptions.skip(site, faults, text -> read(member.scope(), text)));
  }

  private Expr read(Scope scope, Site site) {
    try {
      return Notation.read(site)
          .rewrite(expr -> expr instanceof Expr.Ref call ? resolve(scope, call) : expr);
    } catch (SyntaxException e) {
      faults.add(e.problem());
      return standIns.replacing(site.whole());
    }
  }

  private Expr resolve(Scope scope, Expr.Ref call) {
    Place place = call.place();
    Optional<Member> rule = lookup.rule(scope, call.name());
    if (rule.isPresent()) {
      return call(scope, rule.get(), call.level(), place);
    }
    if (UndefinedNames.mayBeType(call.name())) {
      faults.markUnresolved();
    }
    if (faults.isFirstMiss(scope, call.name())) {
      faults.add(
          Problem.of(
              Code.UNDEFINED_RULE,
              place,
              place.site().owner() + " calls " + call.name() + ", which is no rule",
              UndefinedNames.remedy(lookup, scope, call)));
    }
    return standIns.replacing(place);
  }

  private Expr call(Scope from, Member rule, OptionalInt level, Place place) {
    Optional<Problem> refusal =
        level.isPresent() && additions.operatorsOf(rule).isEmpty()
            ? Optional.of(
                Problem.of(
                    Code.DECLARATION,
                    place,
                    place.site().owner()
                        + " calls "
                        + rule.name()
                        + " at a level, but that rule has no operators",
                    "Remove the @" + level.getAsInt() + "."))
            : lexerRefusal(from, rule, place.site().owner())
                .map(headline -> Problem.of(Code.DECLARATION, place, headline, LEXER_CALLS));
    refusal.ifPresent(faults::add);
    return refusal.isPresent()
        ? standIns.replacing(place)
        : new Expr.Ref(call(rule, faults.anchor(place.site())), level, place);
  }

  /** Adds a start rule, and gives its name unless it cannot be called. */
  Optional<String> start(Member rule, Anchor from) {
    Optional<String> refusal = lexerRefusal(own, rule, "start");
    refusal.ifPresent(headline -> faults.declaration(from, headline, LEXER_CALLS));
    return refusal.isPresent() ? Optional.empty() : Optional.of(call(rule, from));
  }

  /** What is wrong with a call, if it crosses the border of a lexer grammar where none may. */
  private Optional<String> lexerRefusal(Scope from, Member rule, String caller) {
    boolean outOf = GrammarOptions.hasLexer(from);
    if (rule.scope() == from
        || (outOf ? rule.is(Mark.TOKEN) : !GrammarOptions.hasLexer(rule.scope()))) {
      return Optional.empty();
    }
    return Optional.of(
        caller
            + " calls "
            + ElementNames.qualified(rule.element())
            + (outOf
                ? ", which is no token, from a lexer grammar"
                : ", which is in a lexer grammar"));
  }

  Options options(Scope scope) {
    Options known = options.get(scope);
    if (known == null) {
      known = GrammarOptions.read(scope, faults, site -> read(scope, site));
      options.put(scope, known);
    }
    return known;
  }

  /** The alternatives of a choice that is written nowhere, in the order of preference. */
  List<String> inferred(Member rule) {
    List<Member> ordered =
        rule.mark().isPresent()
            ? List.of()
            : rule.isInferred()
                ? alternatives.ofSealed(rule).orElse(List.of())
                : alternatives.ofEnum(rule, true);
    return ordered.stream().filter(this::has).map(this::name).toList();
  }

  Optional<Expr> skip(Member rule) {
    return Optional.ofNullable(skips.get(rule));
  }

  /** The rules, operators and recoveries, in the order in which they were met. */
  List<Member> members() {
    return new ArrayList<>(names.keySet());
  }

  boolean has(Member member) {
    return names.containsKey(member);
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
