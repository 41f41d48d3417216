package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Lowers each form of the notation, in one context. */
final class FormLowering implements Expr.Visitor<Term> {
  private final Lowering lowering;
  private final Context context;

  FormLowering(Lowering lowering, Context context) {
    this.lowering = lowering;
    this.context = context;
  }

  private Term lower(Expr expr) {
    lowering.count(expr.place());
    return expr.accept(this);
  }

  @Override
  public Term literal(Expr.Literal literal) {
    Place place = literal.place();
    if (literal.text().isEmpty()) {
      return Terms.empty(place);
    }
    if (lowering.pieces.isPresent()) {
      return piece(literal, Printer.quote(literal.text()));
    }
    Term spelled = Characters.spell(literal);
    for (Keywords keywords : lowering.keywords(context)) {
      if (keywords.includes(literal)) {
        spelled =
            keywords.bounded(
                literal,
                spelled,
                () -> lowering.inline(keywords.identifier(), new Context.Inlining(true)));
      }
    }
    return terminal(
        spelled instanceof Term.Text
            ? spelled
            : new Term.Word(spelled, Printer.quote(literal.text()), place));
  }

  @Override
  public Term charClass(Expr.CharClass chars) {
    if (lowering.pieces.isPresent()) {
      return piece(chars, chars.set().equals(CharSet.ANY) ? "any piece" : Characters.label(chars));
    }
    return terminal(new Term.Chars(chars.set(), Characters.label(chars), chars.place()));
  }

  @Override
  public Term ref(Expr.Ref ref) {
    Rule callee = lowering.rule(ref.name());
    if (lowering.pieces.isPresent()
        && callee.isToken()
        && context.kind() == Context.Kind.RECOVERY) {
      return piece(ref, callee.label());
    }
    boolean sharesSkip =
        !callee.isToken()
            && callee.skip().isEmpty()
            && callee.options().owner().equals(context.options().owner());
    Optional<Skips.Skip> skip = sharesSkip ? context.skip() : lowering.skips.of(callee);
    Optional<Context.Inlining> inlining =
        context.inlining().filter(known -> !known.open().contains(callee.name()));
    if (inlining.isPresent() && skip.isEmpty() && callee.operators().isEmpty()) {
      return lowering.inline(callee, inlining.get());
    }
    Term call =
        new Term.Call(
            lowering.request(callee, skip, ref.level().orElse(Integer.MIN_VALUE)), ref.place());
    return sharesSkip ? call : terminal(call);
  }

  @Override
  public Term sequence(Expr.Sequence sequence) {
    return Terms.seq(lowerAll(sequence.items()), sequence.place());
  }

  @Override
  public Term choice(Expr.Choice choice) {
    Mode mode =
        context.mode() == Mode.ORDERED && choice.bar()
            ? lowering.unordered(context.options())
            : context.mode();
    return new Term.Choice(lowerAll(choice.alternatives()), mode, choice.place());
  }

  @Override
  public Term repeat(Expr.Repeat loop) {
    return loop.max() == 0
        ? Terms.empty(loop.place())
        : new Term.Repeat(lower(loop.body()), loop.min(), loop.max(), context.mode(), loop.place());
  }

  @Override
  public Term separated(Expr.Separated list) {
    return list.expanded().accept(this);
  }

  @Override
  public Term lookahead(Expr.Lookahead look) {
    List<Term> body = Terms.items(lower(look.body()));
    return new Term.Look(
        Terms.seq(body.subList(0, lengthWithoutSkip(body)), look.body().place()),
        look.positive(),
        look.place());
  }

  @Override
  public Term except(Expr.Except except) {
    Place place = except.place();
    Optional<CharSet> kept = single(except).filter(unused -> lowering.pieces.isEmpty());
    if (kept.isPresent()) {
      return oneCharacter(except, kept.get());
    }
    Term excluded = excluded(except.excluded());
    return wrap(except.body(), place, body -> new Term.Except(body, excluded, place));
  }

  private Term excluded(Expr expr) {
    if (lowering.pieces.isPresent()) {
      return new Term.Chars(lowering.pieces.get().excluded(expr), "", expr.place());
    }
    Context.Inlining inlining = context.inlining().orElseGet(() -> new Context.Inlining(false));
    return lowering.lower(expr, Context.ofToken(context.options(), Optional.of(inlining)));
  }

  @Override
  public Term labeled(Expr.Labeled labeled) {
    return lower(labeled.body());
  }

  @Override
  public Term bound(Expr.Bound bound) {
    return wrap(
        bound.body(),
        bound.place(),
        body -> new Term.Capture(body, bound.slot(), bound.yields(), bound.place()));
  }

  private Optional<CharSet> single(Expr expr) {
    return Characters.single(expr, lowering.rules, rule -> rule.operators().isEmpty());
  }

  /** A difference of classes is a class. One of other single characters needs only a predicate. */
  private Term oneCharacter(Expr.Except except, CharSet kept) {
    Place place = except.place();
    Expr body = except.body();
    while (body instanceof Expr.Except inner) {
      body = inner.body();
    }
    if (body instanceof Expr.CharClass) {
      return charClass(new Expr.CharClass(kept, place));
    }
    Term dropped =
        new Term.Chars(single(body).orElseThrow().minus(kept), "", except.excluded().place());
    return Terms.seq(List.of(new Term.Look(dropped, false, place), lower(body)), place);
  }

  private List<Term> lowerAll(List<Expr> exprs) {
    List<Term> terms = new ArrayList<>();
    for (Expr expr : exprs) {
      terms.add(lower(expr));
    }
    return List.copyOf(terms);
  }

  /** Leaves the last skip outside the wrapper, so that most texts need no trimming. */
  private Term wrap(Expr body, Place place, UnaryOperator<Term> wrapper) {
    List<Term> items = new ArrayList<>(Terms.items(lower(body)));
    List<Term> inner = items.subList(0, lengthWithoutSkip(items));
    Term wrapped = wrapper.apply(Terms.seq(inner, place));
    inner.clear();
    items.add(0, wrapped);
    return Terms.seq(items, place);
  }

  private int lengthWithoutSkip(List<Term> items) {
    boolean skipped =
        !items.isEmpty()
            && items.get(items.size() - 1) instanceof Term.Call call
            && lowering.isSkip(call);
    return items.size() - (skipped ? 1 : 0);
  }

  private Term piece(Expr terminal, String label) {
    CharSet kinds =
        lowering.pieces.orElseThrow().terminal(terminal, context.kind() == Context.Kind.RECOVERY);
    return new Term.Chars(kinds, label, terminal.place());
  }

  private Term terminal(Term terminal) {
    return Terms.seq(List.of(terminal, lowering.skip(context, terminal.place())), terminal.place());
  }
}
