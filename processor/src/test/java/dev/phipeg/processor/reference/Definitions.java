package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Rule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/** What the expressions of a well-formed grammar mean, as {@link Form}s. */
public final class Definitions {
  /** What a terminal matches. */
  enum Unit {
    /** Characters, heedless of keywords. */
    CHARACTERS,
    /** Characters, where a keyword is a whole word and no name. */
    WORDS,
    /** What a lexer has cut. */
    PIECES,
    /** The same, or a character where it can cut nothing. */
    SCRAPS;

    boolean isCut() {
      return this == PIECES || this == SCRAPS;
    }
  }

  /** What a caller passes on: the unit, and what follows each terminal. */
  private record Setting(Unit unit, Form blank) {}

  private record Call(String rule, OptionalInt level, Setting setting) {}

  public final Grammar grammar;
  final Words words;
  final Pieces pieces;
  private final Map<String, Rule> rules;
  private final Map<Call, Form> calls = new HashMap<>();
  private final Map<Form, Setting> settings = new HashMap<>();
  private final Map<Expr, Form> blanks = new HashMap<>();

  /** The whole text, by the first start rule. */
  final Form start;

  public Definitions(Grammar grammar) {
    this.grammar = grammar;
    this.rules = grammar.rulesByName();
    this.words = new Words(this);
    this.pieces = new Pieces(this);
    Setting top =
        grammar.options().lexer()
            ? new Setting(Unit.PIECES, pieces.blank())
            : new Setting(Unit.WORDS, grammar.options().skip().map(this::blank).orElse(Form.EMPTY));
    Rule first = rule(grammar.starts().get(0));
    Form call =
        new Scope(top, Mode.CHECKED, false).of(new Expr.Ref(first.name(), first.expr().place()));
    Form end =
        new Form.Step(
            Item.END,
            (in, from) -> Optional.of(from).filter(each -> each.at() == in.text.length()));
    this.start = Form.sequence(List.of(top.blank(), call, end));
  }

  Rule rule(String name) {
    return Objects.requireNonNull(rules.get(name), name);
  }

  /** What errors call a rule, an operand or an operator, if not by its parts. */
  Optional<String> title(Form.Named form) {
    if (form.role == Form.Role.RULE || form.role == Form.Role.OPERAND) {
      return rule(form.name).title();
    }
    for (Rule rule : form.role == Form.Role.OPERATOR ? grammar.rules() : List.<Rule>of()) {
      for (Operator operator : rule.operators()) {
        if (operator.name().equals(form.name)) {
          return operator.fixity() == Operator.Fixity.PREFIX
              ? rule.title()
              : Optional.of("an operator")
                  .filter(title -> reachesTitle(grammar.starts().get(0), new HashSet<>()));
        }
      }
    }
    return Optional.empty();
  }

  private boolean reachesTitle(String name, Set<String> seen) {
    return seen.add(name)
        && (rule(name).title().isPresent()
            || rule(name).expressions().stream()
                .flatMap(Words::leaves)
                .anyMatch(leaf -> leaf instanceof Expr.Ref ref && reachesTitle(ref.name(), seen)));
  }

  /** A rule with nothing skipped. */
  Form tight(Rule rule) {
    return call(rule, OptionalInt.empty(), new Setting(inTokens(), Form.EMPTY));
  }

  /** A token with no regard to keywords. */
  Form raw(Rule token) {
    return call(token, OptionalInt.empty(), new Setting(Unit.CHARACTERS, Form.EMPTY));
  }

  /** An expression that is read as a token. */
  Form asToken(Expr expr) {
    Mode mode = grammar.options().lexer() ? Mode.PREFERRED : Mode.ORDERED;
    return new Scope(new Setting(inTokens(), Form.EMPTY), mode, false).of(expr);
  }

  /** A {@code @Recover} expression, which is read as an ordered rule in the place of a call. */
  Form recovery(Expr expr, Form.Named call) {
    Setting setting = Objects.requireNonNull(settings.get(call));
    return new Scope(
            setting.unit().isCut() ? new Setting(Unit.SCRAPS, pieces.blank()) : setting,
            Mode.ORDERED,
            true)
        .of(expr);
  }

  private Unit inTokens() {
    return grammar.options().lexer() ? Unit.CHARACTERS : Unit.WORDS;
  }

  private Form blank(Expr piece) {
    if (piece instanceof Expr.Sequence nothing && nothing.items().isEmpty()) {
      return Form.EMPTY;
    }
    Supplier<Form> skipped =
        () ->
            new Form.Amended(
                Form.repeat(asToken(piece), 0, Expr.UNBOUNDED, Mode.ORDERED),
                Item.NONE,
                (in, from, end) -> Optional.of(from.skippedTo(end.at())));
    return blanks.computeIfAbsent(piece, key -> new Form.Named(Form.Role.SKIP, "", skipped));
  }

  private Form call(Rule rule, OptionalInt level, Setting caller) {
    Setting setting =
        rule.isToken()
            ? new Setting(caller.unit().isCut() ? Unit.CHARACTERS : caller.unit(), Form.EMPTY)
            : new Setting(caller.unit(), rule.skip().map(this::blank).orElse(caller.blank()));
    return calls.computeIfAbsent(
        new Call(rule.name(), level, rule.isToken() ? caller : setting),
        key -> {
          Scope scope =
              new Scope(setting, rule.ordered() ? Mode.ORDERED : rule.mode(), !rule.isToken());
          Form.Role role =
              !rule.isToken()
                  ? Form.Role.RULE
                  : caller.unit().isCut() ? Form.Role.PIECE : Form.Role.TOKEN;
          Form named =
              new Form.Named(
                  role,
                  rule.name(),
                  () ->
                      rule.operators().isEmpty()
                          ? scope.of(rule.expr())
                          : Rows.form(rule, level, scope.mode(false), scope::of));
          settings.put(named, rule.isToken() ? caller : setting);
          return named;
        });
  }

  /** Gives the meaning of the expressions in one rule. */
  private final class Scope implements Expr.Visitor<Form> {
    private final Setting setting;
    private final Mode stated;
    private final boolean inRule;

    Scope(Setting setting, Mode stated, boolean inRule) {
      this.setting = setting;
      this.stated = stated;
      this.inRule = inRule;
    }

    Form of(Expr expr) {
      return expr.accept(this);
    }

    Mode mode(boolean bar) {
      Mode mode = bar && stated == Mode.ORDERED ? Mode.CHECKED : stated;
      boolean settled =
          grammar.options().backtrack() || (grammar.options().lexer() && !setting.unit().isCut());
      return mode == Mode.CHECKED && settled ? Mode.PREFERRED : mode;
    }

    private Form terminal(Form form) {
      return Form.sequence(List.of(form, setting.blank()));
    }

    private Form step(Item item, Expr terminal) {
      Unit unit = setting.unit();
      boolean mayBeKeyword = inRule && unit == Unit.WORDS;
      return terminal(
          new Form.Step(
              item,
              (in, from) -> {
                int end =
                    unit.isCut()
                        ? pieces.end(in, terminal, from.at(), unit == Unit.SCRAPS)
                        : Words.end(terminal, in.text, from.at());
                boolean fails =
                    end < 0 || (mayBeKeyword && words.goesOn(in, terminal, from.at(), end));
                return fails ? Optional.empty() : Optional.of(Position.of(end));
              }));
    }

    @Override
    public Form literal(Expr.Literal literal) {
      return literal.text().isEmpty()
          ? Form.EMPTY
          : step(new Item(Item.Kind.LITERAL, literal.text()), literal);
    }

    @Override
    public Form charClass(Expr.CharClass chars) {
      String any = setting.unit().isCut() ? "any piece" : "any character";
      String shown = Pieces.isDot(chars) ? any : Pieces.name(chars);
      return step(new Item(Item.Kind.OTHER, shown), chars);
    }

    @Override
    public Form ref(Expr.Ref ref) {
      Rule callee = rule(ref.name());
      Form call = call(callee, ref.level(), setting);
      Item item = new Item(Item.Kind.NAME, callee.label());
      Unit unit = setting.unit();
      if (callee.skip().isPresent()) {
        return terminal(
            new Form.Amended(
                call, Item.NONE, (in, from, end) -> Optional.of(end.unskippedSince(from))));
      } else if (!callee.isToken()) {
        return call;
      } else if (unit.isCut()) {
        return terminal(new Form.Amended(call, item, pieces.whole(callee, unit == Unit.SCRAPS)));
      }
      boolean reserves = callee.kind() == Rule.Kind.IDENTIFIER && unit == Unit.WORDS;
      return terminal(reserves ? new Form.Amended(call, item, words.name(callee)) : call);
    }

    @Override
    public Form sequence(Expr.Sequence sequence) {
      return Form.sequence(sequence.items().stream().map(this::of).toList());
    }

    @Override
    public Form choice(Expr.Choice choice) {
      return new Form.Either(
          choice.alternatives().stream().map(this::of).toList(), mode(choice.bar()));
    }

    @Override
    public Form repeat(Expr.Repeat loop) {
      return Form.repeat(of(loop.body()), loop.min(), loop.max(), mode(false));
    }

    /** {@code e %+ s} is {@code e (s e)*}, and {@code e % s} is {@code (e %+ s)?}. */
    @Override
    public Form separated(Expr.Separated list) {
      Form item = of(list.item());
      Form separator =
          new Form.Named(Form.Role.SEPARATOR, Derivation.SEPARATOR, () -> of(list.separator()));
      Form more = Form.repeat(new Form.Then(separator, item), 0, Expr.UNBOUNDED, mode(false));
      Form some = new Form.Then(item, more);
      return list.required() ? some : Form.repeat(some, 0, 1, mode(false));
    }

    @Override
    public Form lookahead(Expr.Lookahead look) {
      Item item = Pieces.isDot(look.body()) ? Item.END : Item.NONE;
      return new Form.Look(of(look.body()), look.positive(), item);
    }

    @Override
    public Form except(Expr.Except except) {
      Form excluded = asToken(except.excluded());
      return new Form.Amended(
          of(except.body()),
          Item.NONE,
          (in, from, end) ->
              matchesWhole(excluded, in.between(from, end)) ? Optional.empty() : Optional.of(end));
    }

    @Override
    public Form labeled(Expr.Labeled labeled) {
      return new Form.Named(Form.Role.LABEL, labeled.label(), () -> of(labeled.body()));
    }

    @Override
    public Form bound(Expr.Bound bound) {
      return of(bound.body());
    }
  }

  /** Whether a form matches all of a text that stands alone. */
  boolean matchesWhole(Form form, String text) {
    return new Interpreter(this, text).longest(form, 0) == text.length();
  }
}
