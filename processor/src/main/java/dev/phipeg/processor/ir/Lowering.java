package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Yield;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Spells out what a grammar implies: skip, keywords, separators, case and operators. The result has
 * the same matches, one for one, and a production for each rule, used or not.
 */
public final class Lowering {
  /** Each {@code %} doubles its item, so nesting them is what gets here. */
  private static final int MAX_TERMS = 500_000;

  private final Grammar grammar;
  final Map<String, Rule> rules;
  final Optional<Pieces> pieces;
  final Skips skips;
  private final Map<String, Keywords> keywords = new LinkedHashMap<>();
  private final Map<String, Production> productions = new LinkedHashMap<>();
  private final Set<String> requested = new HashSet<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();

  private final Set<String> skipNames = new HashSet<>();

  /** The productions that must not skip after their last terminal, each with its skip. */
  private final Map<String, String> unpadded = new LinkedHashMap<>();

  private int size;

  private Lowering(Grammar grammar, Optional<Pieces> pieces) {
    this.pieces = pieces;
    this.grammar = grammar;
    this.rules = grammar.rulesByName();
    this.skips = pieces.isPresent() ? Skips.none() : Skips.of(grammar);
  }

  /** Throws {@link ProblemException} for a wrong {@code @Identifier} or a grammar past a limit. */
  public static Core lower(Grammar grammar) {
    return new Lowering(grammar, Optional.empty()).run();
  }

  /** The rules of a lexer grammar over its pieces, where skip and keywords have been dealt with. */
  public static Core lower(Grammar grammar, Pieces pieces) {
    return new Lowering(grammar, Optional.of(pieces)).run();
  }

  private Core run() {
    for (Rule rule : grammar.rules()) {
      if (rule.kind() == Rule.Kind.IDENTIFIER && pieces.isEmpty()) {
        keywords.put(rule.name(), new Keywords(rule, rules));
      }
    }
    List<String> starts = grammar.starts().stream().map(this::start).toList();
    grammar.rules().forEach(rule -> request(rule, skips.of(rule)));

    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    LastSkips.remove(productions, unpadded, this::count);
    return new Core(productions.values(), starts);
  }

  private String start(String name) {
    Place place = rule(name).expr().place();
    Context context =
        new Context(
            grammar.options(),
            Mode.CHECKED,
            skips.of(grammar.options()),
            Context.Kind.RULE,
            Optional.empty());
    Expr ref = new Expr.Ref(name, place);
    Term call =
        lower(rule(name).valued() ? new Expr.Bound(0, Yield.VALUE, ref, place) : ref, context);
    Term body = Terms.seq(List.of(skip(context, place), call), place);
    add(new Production(name + "#start", Production.Role.START, body, name, Optional.empty()));
    return name + "#start";
  }

  Rule rule(String name) {
    return Objects.requireNonNull(rules.get(name), name);
  }

  private void add(Production production) {
    productions.put(production.name(), production);
  }

  /** Has a rule lowered with a skip, and gives the name of that production. */
  private String request(Rule rule, Optional<Skips.Skip> skip) {
    Production.Copy copy = copy(rule, skip);
    String suffix =
        copy == Production.Copy.ORIGINAL ? "" : skip.map(Skips.Skip::suffix).orElse("#tight");
    String name = rule.name() + suffix;
    rule.recoveries().forEach(recovery -> request(rule, recovery, skip, recovery.name() + suffix));
    Context context = context(rule, skip, Optional.empty());
    define(
        name,
        rule,
        context,
        copy,
        () -> {
          Term body = body(rule, context);
          return rule.operators().isEmpty()
              ? List.of(
                  new Production(name, Production.Role.RULE, body, rule.name(), Optional.of(rule)))
              : Chains.lower(name, rule, body, expr -> lower(expr, context));
        });
    return name;
  }

  /** The same, with only the operators from a level on. */
  String request(Rule rule, Optional<Skips.Skip> skip, int level) {
    String whole = request(rule, skip);
    OptionalInt below =
        rule.operators().stream().mapToInt(Operator::level).filter(each -> each < level).max();
    if (below.isEmpty()) {
      return whole;
    }
    String name = whole + "#above" + below.getAsInt();
    Context context = context(rule, skip, Optional.empty());
    define(
        name,
        rule,
        context,
        Production.Copy.FROM_LEVEL,
        () -> Chains.lowerFrom(level, name, whole, rule, expr -> lower(expr, context)));
    return name;
  }

  /** A recovery skips what the copy of its rule does. */
  private void request(Rule rule, Recovery recovery, Optional<Skips.Skip> skip, String name) {
    Context context =
        new Context(rule.options(), Mode.ORDERED, skip, Context.Kind.RECOVERY, Optional.empty());
    define(
        name,
        rule,
        context,
        copy(rule, skip),
        () ->
            List.of(
                new Production(
                    name,
                    Production.Role.RECOVERY,
                    lower(recovery.expr(), context),
                    recovery.name(),
                    Optional.of(rule))));
  }

  private void define(
      String name,
      Rule rule,
      Context context,
      Production.Copy copy,
      Supplier<List<Production>> lowering) {
    if (requested.add(name)) {
      pending.add(() -> lowering.get().forEach(production -> add(production.as(copy))));
      if (rule.skip().isPresent()) {
        context.skip().ifPresent(skip -> unpadded.put(name, request(skip)));
      }
    }
  }

  private Production.Copy copy(Rule rule, Optional<Skips.Skip> skip) {
    return skip.equals(skips.of(rule))
        ? Production.Copy.ORIGINAL
        : skip.isEmpty() ? Production.Copy.IN_TOKEN : Production.Copy.IN_SKIP;
  }

  private Context context(
      Rule rule, Optional<Skips.Skip> skip, Optional<Context.Inlining> inlining) {
    Mode mode =
        rule.ordered()
            ? Mode.ORDERED
            : rule.mode() == Mode.PREFERRED ? Mode.PREFERRED : unordered(rule.options());
    return new Context(
        rule.options(),
        mode,
        skip,
        rule.isToken() ? Context.Kind.TOKEN : Context.Kind.RULE,
        inlining);
  }

  /** The mode of a decision that is neither ordered nor marked as preferred. */
  Mode unordered(Options options) {
    return options.backtrack() || grammar.options().backtrack() ? Mode.PREFERRED : Mode.CHECKED;
  }

  private Term body(Rule rule, Context context) {
    if (pieces.isPresent() && rule.isToken()) {
      Place place = rule.expr().place();
      return new Term.Chars(
          pieces.get().terminal(new Expr.Ref(rule.name(), place), false), "", place);
    }
    Term body = lower(rule.expr(), context);
    Keywords own = keywords.get(rule.name());
    return own == null || context.ignoresKeywords() ? body : own.withoutReserved(body);
  }

  Term inline(Rule rule, Context.Inlining inlining) {
    inlining.open().add(rule.name());
    Term body = body(rule, context(rule, Optional.empty(), Optional.of(inlining)));
    inlining.open().remove(rule.name());
    return Terms.withoutValues(body);
  }

  /** The keywords that hold in a context. */
  List<Keywords> keywords(Context context) {
    return context.kind() == Context.Kind.TOKEN || context.ignoresKeywords()
        ? List.of()
        : keywords.values().stream()
            .filter(each -> each.identifier().options().owner().equals(context.options().owner()))
            .toList();
  }

  boolean isSkip(Term.Call call) {
    return skipNames.contains(call.name());
  }

  Term skip(Context context, Place place) {
    return context
        .skip()
        .<Term>map(skip -> new Term.Call(request(skip), place))
        .orElseGet(() -> Terms.empty(place));
  }

  private String request(Skips.Skip skip) {
    if (skipNames.add(skip.name())) {
      pending.add(
          () -> {
            Term piece = lower(skip.piece(), Context.ofToken(skip.options(), Optional.empty()));
            Term body = new Term.Repeat(piece, 0, Expr.UNBOUNDED, Mode.ORDERED, piece.place());
            add(new Production(skip.name(), Production.Role.SKIP, body, "", Optional.empty()));
          });
    }
    return skip.name();
  }

  Term lower(Expr expr, Context context) {
    count(expr.place());
    return expr.accept(new FormLowering(this, context));
  }

  void count(Place place) {
    if (++size > MAX_TERMS) {
      throw new ProblemException(
          Problem.of(
              Code.LIMIT,
              place,
              "the grammar has more than 500,000 parts once it is spelled out",
              "Give the items of nested % lists rules of their own, or split the grammar."));
    }
  }
}
