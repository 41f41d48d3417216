package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.notation.CaseFolding;
import dev.phipeg.processor.notation.Printer;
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
 * Spells out what a grammar implies: skip, keywords, separators, case and operators. The result has
 * the same matches, one for one, and a production for each rule, used or not.
 */
public final class Lowering {
  /** Each {@code %} doubles its item, so nesting them is what gets here. */
  private static final int MAX_TERMS = 500_000;

  /** Marks the copy of a rule that runs inside a token, where nothing is skipped. */
  private static final String TIGHT = "#tight";

  private static final int MAX_LABEL = 60;

  private final Grammar grammar;
  private final Map<String, Rule> rules;
  private final Map<String, Keywords> keywords = new HashMap<>();
  private final Map<String, Production> productions = new LinkedHashMap<>();
  private final Set<String> requested = new HashSet<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Set<String> skips = new HashSet<>();
  private int size;

  /** What applies to an expression because of where it stands. */
  private record Context(Options options, Mode mode, boolean tight, boolean hasKeywords) {}

  private Lowering(Grammar grammar) {
    this.grammar = grammar;
    this.rules = grammar.rulesByName();
  }

  /** Throws {@link ProblemException} for a wrong {@code @Identifier} or a grammar past a limit. */
  public static Core lower(Grammar grammar) {
    return new Lowering(grammar).run();
  }

  private Core run() {
    for (Rule rule : grammar.rules()) {
      if (rule.kind() == Rule.Kind.IDENTIFIER) {
        keywords.put(rule.options().owner(), new Keywords(rule, rules));
      }
    }
    List<String> starts = grammar.starts().stream().map(this::start).toList();
    grammar.rules().forEach(rule -> request(rule, false));
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    return new Core(productions.values(), starts);
  }

  private String start(String name) {
    Place place = rule(name).expr().place();
    Context context = new Context(grammar.options(), Mode.CHECKED, false, false);
    Expr ref = new Expr.Ref(name, place);
    Term call =
        lower(rule(name).valued() ? new Expr.Bound(0, Yield.VALUE, ref, place) : ref, context);
    Term body = Terms.seq(List.of(skip(context, place), call), place);
    add(new Production(name + "#start", Production.Role.START, body, name, Optional.empty()));
    return name + "#start";
  }

  private Rule rule(String name) {
    return Objects.requireNonNull(rules.get(name), name);
  }

  private void add(Production production) {
    productions.put(production.name(), production);
  }

  private String request(Rule rule, boolean insideToken) {
    boolean copy = insideToken && !rule.isToken() && rule.options().skip().isPresent();
    String name = rule.name() + (copy ? TIGHT : "");
    if (requested.add(name)) {
      Context context =
          new Context(
              rule.options(),
              rule.ordered() ? Mode.ORDERED : rule.mode(),
              copy || rule.isToken(),
              !rule.isToken());
      pending.add(() -> define(name, rule, context));
    }
    return name;
  }

  private void define(String name, Rule rule, Context context) {
    Term body = lower(rule.expr(), context);
    if (rule.kind() == Rule.Kind.IDENTIFIER) {
      body = Terms.seq(List.of(noKeyword(rule), body), body.place());
    }
    Production.Copy copy =
        context.tight() && !rule.isToken() ? Production.Copy.IN_TOKEN : Production.Copy.ORIGINAL;
    List<Production> made =
        rule.operators().isEmpty()
            ? List.of(
                new Production(name, Production.Role.RULE, body, rule.name(), Optional.of(rule)))
            : Chains.lower(name, rule, body, expr -> lower(expr, context));
    made.forEach(production -> add(production.as(copy)));
  }

  private Term noKeyword(Rule identifier) {
    Place place = identifier.expr().place();
    Keywords reserved = Objects.requireNonNull(keywords.get(identifier.options().owner()));
    List<Term> words = new ArrayList<>();
    for (Expr.Literal word : reserved.all()) {
      Term spelled = spell(new Expr.Literal(word.text(), word.ignoreCase(), place));
      words.add(
          new Term.Word(
              Terms.seq(List.of(spelled, reserved.boundary(place)), place),
              Printer.quote(word.text()),
              place));
    }
    return words.isEmpty()
        ? Terms.empty(place)
        : new Term.Look(Terms.choice(words, Mode.ORDERED, place), false, place);
  }

  private Term skip(Context context, Place place) {
    Options options = context.options();
    if (context.tight() || options.skip().isEmpty()) {
      return Terms.empty(place);
    }
    String name =
        options.owner().equals(grammar.options().owner()) ? "#skip" : options.owner() + "#skip";
    if (skips.add(name)) {
      pending.add(
          () -> {
            Term piece =
                lower(options.skip().get(), new Context(options, Mode.ORDERED, true, false));
            Term body = new Term.Repeat(piece, 0, Expr.UNBOUNDED, Mode.ORDERED, piece.place());
            add(new Production(name, Production.Role.SKIP, body, "", Optional.empty()));
          });
    }
    return new Term.Call(name, place);
  }

  private Term lower(Expr expr, Context context) {
    Place place = expr.place();
    if (++size > MAX_TERMS) {
      throw new ProblemException(
          Problem.of(
              Code.LIMIT,
              place,
              "the grammar has more than 500,000 parts once it is spelled out",
              "Give the items of nested % lists rules of their own, or split the grammar."));
    }
    return expr.accept(new InContext(context));
  }

  /** Lowers each form of the notation. */
  private final class InContext implements Expr.Visitor<Term> {
    private final Context context;

    InContext(Context context) {
      this.context = context;
    }

    @Override
    public Term literal(Expr.Literal literal) {
      return literal.text().isEmpty()
          ? Terms.empty(literal.place())
          : terminal(word(literal, context), context);
    }

    @Override
    public Term charClass(Expr.CharClass chars) {
      return terminal(new Term.Chars(chars.set(), label(chars), chars.place()), context);
    }

    @Override
    public Term ref(Expr.Ref ref) {
      Rule callee = rule(ref.name());
      boolean own = callee.options().owner().equals(context.options().owner());
      Term call = new Term.Call(request(callee, own && context.tight()), ref.place());
      return own && !callee.isToken() ? call : terminal(call, context);
    }

    @Override
    public Term sequence(Expr.Sequence sequence) {
      return Terms.seq(lowerAll(sequence.items(), context), sequence.place());
    }

    @Override
    public Term choice(Expr.Choice choice) {
      Mode mode = context.mode() == Mode.ORDERED && choice.bar() ? Mode.CHECKED : context.mode();
      return new Term.Choice(lowerAll(choice.alternatives(), context), mode, choice.place());
    }

    @Override
    public Term repeat(Expr.Repeat loop) {
      return loop.max() == 0
          ? Terms.empty(loop.place())
          : new Term.Repeat(
              lower(loop.body(), context), loop.min(), loop.max(), context.mode(), loop.place());
    }

    @Override
    public Term separated(Expr.Separated list) {
      Place place = list.place();
      Term next = Terms.seq(lowerAll(List.of(list.separator(), list.item()), context), place);
      Term more = new Term.Repeat(next, 0, Expr.UNBOUNDED, context.mode(), place);
      Term some = Terms.seq(List.of(lower(list.item(), context), more), place);
      return list.required() ? some : new Term.Repeat(some, 0, 1, context.mode(), place);
    }

    @Override
    public Term lookahead(Expr.Lookahead look) {
      List<Term> body = Terms.items(lower(look.body(), context));
      Term withoutSkip =
          Terms.seq(body.subList(0, body.size() - trailingSkips(body)), look.body().place());
      return new Term.Look(withoutSkip, look.positive(), look.place());
    }

    @Override
    public Term except(Expr.Except except) {
      Term excluded =
          lower(except.excluded(), new Context(context.options(), Mode.ORDERED, true, false));
      return new Term.Except(lower(except.body(), context), excluded, except.place());
    }

    @Override
    public Term labeled(Expr.Labeled labeled) {
      return lower(labeled.body(), context);
    }

    @Override
    public Term bound(Expr.Bound bound) {
      return capture(bound, Terms.items(lower(bound.body(), context)));
    }
  }

  private List<Term> lowerAll(List<Expr> exprs, Context context) {
    List<Term> terms = new ArrayList<>();
    for (Expr expr : exprs) {
      terms.add(lower(expr, context));
    }
    return List.copyOf(terms);
  }

  /** Leaves the last skip outside, so that most captures need no trimming. */
  private Term capture(Expr.Bound bound, List<Term> body) {
    int kept = body.size() - trailingSkips(body);
    Term inner = Terms.seq(body.subList(0, kept), bound.place());
    List<Term> items = new ArrayList<>();
    items.add(new Term.Capture(inner, bound.slot(), bound.yields(), bound.place()));
    items.addAll(body.subList(kept, body.size()));
    return Terms.seq(items, bound.place());
  }

  private int trailingSkips(List<Term> items) {
    boolean skipped =
        !items.isEmpty()
            && items.get(items.size() - 1) instanceof Term.Call call
            && skips.contains(call.name());
    return skipped ? 1 : 0;
  }

  private Term terminal(Term terminal, Context context) {
    return Terms.seq(List.of(terminal, skip(context, terminal.place())), terminal.place());
  }

  private Term word(Expr.Literal literal, Context context) {
    Place place = literal.place();
    Term spelled = spell(literal);
    Keywords reserved = context.hasKeywords() ? keywords.get(context.options().owner()) : null;
    if (reserved != null && reserved.includes(literal)) {
      spelled = Terms.seq(List.of(spelled, reserved.boundary(place)), place);
    }
    return spelled instanceof Term.Text
        ? spelled
        : new Term.Word(spelled, Printer.quote(literal.text()), place);
  }

  /** Runs of plain characters, with a class for each that has other cases or is half a pair. */
  private static Term spell(Expr.Literal literal) {
    List<Term> items = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    for (int c : literal.text().codePoints().toArray()) {
      CharSet spellings = literal.ignoreCase() ? CaseFolding.variants(c) : CharSet.of(c);
      if (spellings.size() == 1 && Character.getType(c) != Character.SURROGATE) {
        plain.appendCodePoint(c);
      } else {
        if (!plain.isEmpty()) {
          items.add(new Term.Text(plain.toString(), literal.place()));
          plain.setLength(0);
        }
        items.add(new Term.Chars(spellings, "", literal.place()));
      }
    }
    if (!plain.isEmpty()) {
      items.add(new Term.Text(plain.toString(), literal.place()));
    }
    return Terms.seq(items, literal.place());
  }

  /** As it is written where that names categories, since their ranges would fill a page. */
  private static String label(Expr.CharClass chars) {
    if (chars.set().equals(CharSet.ANY)) {
      return "any character";
    }
    String written = chars.place().text();
    boolean plain = written.chars().allMatch(c -> c >= ' ' && c <= '~');
    String label = plain && written.startsWith("[") ? written : Printer.set(chars.set());
    return label.codePointCount(0, label.length()) <= MAX_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, MAX_LABEL - 4)) + "...]";
  }
}
