package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.notation.SyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Turns expressions, as they are written, into railroad diagrams. */
final class Railroad {
  /** The width in pixels past which a sequence goes on in the next line. */
  private static final int ROOM = 812;

  private final Map<String, Rule> rules;
  private final Map<Place, Track> marks;

  /** The expressions in which a dot is a piece. */
  private final Set<Site> overPieces = new HashSet<>();

  /** The room that is left, and whether the rail runs from right to left. */
  private record Setting(int room, boolean backwards) {
    Setting inner() {
      return new Setting(room - Track.SIDES, backwards);
    }

    Setting reversed() {
      return new Setting(room - Track.SIDES, !backwards);
    }
  }

  /** Each mark is put in front of the decision at its place. */
  Railroad(Grammar grammar, Map<Place, Track> marks) {
    this.rules = grammar.rulesByName();
    this.marks = marks;
    grammar.rules().stream()
        .filter(rule -> rule.options().lexer() && !rule.isToken())
        .flatMap(rule -> rule.expressions().stream())
        .forEach(expr -> overPieces.add(expr.place().site()));
  }

  /** An expression, which is the operand if there are operators. */
  Track of(Expr expr, List<Operator> operators) {
    Setting setting = new Setting(ROOM, false);
    if (operators.isEmpty()) {
      return track(expr, setting);
    }
    Setting inner = setting.inner();
    List<Track> items = new ArrayList<>();
    oneOf(operators, Operator.Fixity.PREFIX::equals, inner.inner().inner())
        .ifPresent(prefix -> items.add(prefix.loop(Track.EMPTY, "").optional()));
    items.add(track(expr, inner));
    oneOf(operators, Operator.Fixity.POSTFIX::equals, inner.inner().inner())
        .ifPresent(postfix -> items.add(postfix.loop(Track.EMPTY, "").optional()));
    Track operand = Track.wrapped(items, inner.room());
    return oneOf(operators, Operator.Fixity::isInfix, setting.reversed())
        .map(infix -> operand.loop(infix, ""))
        .orElse(operand);
  }

  private Optional<Track> oneOf(
      List<Operator> operators, Predicate<Operator.Fixity> wanted, Setting setting) {
    List<Track> ways =
        operators.stream()
            .filter(operator -> wanted.test(operator.fixity()))
            .map(operator -> track(operator.expr(), setting.inner()))
            .toList();
    return ways.size() > 1 ? Optional.of(Track.fork(ways, 0)) : ways.stream().findFirst();
  }

  private Track track(Expr expr, Setting setting) {
    Expr bare = expr.bare();
    Track mark = bare.children().isEmpty() ? null : marks.get(bare.place());
    return mark == null
        ? bare.accept(new Layout(setting))
        : row(
            List.of(mark, bare.accept(new Layout(setting.inner()))),
            new Setting(Integer.MAX_VALUE, setting.backwards()));
  }

  private List<Track> tracks(List<Expr> exprs, Setting setting) {
    return exprs.stream().map(each -> track(each, setting)).toList();
  }

  private static Track row(List<Track> items, Setting setting) {
    if (!setting.backwards()) {
      return Track.wrapped(items, setting.room());
    }
    List<Track> reversed = new ArrayList<>(items);
    Collections.reverse(reversed);
    return Track.row(reversed);
  }

  private final class Layout implements Expr.Visitor<Track> {
    private final Setting setting;

    Layout(Setting setting) {
      this.setting = setting;
    }

    @Override
    public Track literal(Expr.Literal literal) {
      return literal.text().isEmpty()
          ? Track.EMPTY
          : Track.box("literal", Printer.print(literal), true, Optional.empty());
    }

    @Override
    public Track charClass(Expr.CharClass chars) {
      return chars(chars, overPieces.contains(chars.place().site()));
    }

    @Override
    public Track ref(Expr.Ref ref) {
      boolean token = Objects.requireNonNull(rules.get(ref.name())).isToken();
      return Track.box(
          token ? "token" : "rule", Printer.print(ref), token, Optional.of(Part.id(ref.name())));
    }

    @Override
    public Track sequence(Expr.Sequence sequence) {
      return row(tracks(sequence.items(), setting.inner()), setting);
    }

    @Override
    public Track choice(Expr.Choice choice) {
      return Track.fork(tracks(choice.alternatives(), setting.inner()), 0);
    }

    @Override
    public Track repeat(Expr.Repeat loop) {
      if (loop.max() == 0) {
        return Track.EMPTY;
      }
      Setting around = loop.min() == 0 ? setting.inner() : setting;
      Track some =
          loop.max() == 1
              ? track(loop.body(), around)
              : track(loop.body(), around.inner()).loop(Track.EMPTY, times(loop));
      return loop.min() == 0 ? some.optional() : some;
    }

    @Override
    public Track separated(Expr.Separated list) {
      Setting around = list.required() ? setting : setting.inner();
      Track some =
          track(list.item(), around.inner()).loop(track(list.separator(), around.reversed()), "");
      return list.required() ? some : some.optional();
    }

    @Override
    public Track lookahead(Expr.Lookahead look) {
      return track(look.body(), setting.inner())
          .framed(look.positive() ? "must be next" : "must not be next");
    }

    @Override
    public Track except(Expr.Except except) {
      Track excluded = track(except.excluded(), setting.inner()).framed("unless its text is");
      return row(List.of(track(except.body(), setting.inner()), excluded), setting);
    }

    @Override
    public Track labeled(Expr.Labeled labeled) {
      return track(labeled.body(), setting);
    }

    @Override
    public Track bound(Expr.Bound bound) {
      return track(bound.body(), setting);
    }
  }

  private static String times(Expr.Repeat loop) {
    if (loop.max() == Expr.UNBOUNDED) {
      return loop.min() > 1 ? loop.min() + " or more" : "";
    } else if (loop.min() == loop.max()) {
      return loop.min() + " times";
    }
    return (loop.min() > 1 ? loop.min() + " to " : "up to ") + loop.max();
  }

  /** As it is written, since the ranges of a category would fill a page. */
  private static Track chars(Expr.CharClass chars, boolean piece) {
    String written = Printer.visible(Part.oneLine(chars.place()));
    if (chars.set().size() == 1 && !isClass(chars.place())) {
      return Track.box("broken", written.isEmpty() ? "?" : written, false, Optional.empty());
    }
    String label =
        chars.set().equals(CharSet.ANY)
            ? (piece && !written.contains("[") ? "any piece" : "any character")
            : written.startsWith("[") || written.startsWith("\\")
                ? written
                : Printer.set(chars.set());
    return Track.box("class", label, true, Optional.empty());
  }

  /** False where a character stands in for something broken. */
  private static boolean isClass(Place place) {
    try {
      return Notation.read(new Site("", "", place.text())) instanceof Expr.CharClass;
    } catch (SyntaxException e) {
      return false;
    }
  }
}
