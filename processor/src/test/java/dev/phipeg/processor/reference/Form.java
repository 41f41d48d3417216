package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Mode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The few forms in which {@link Definitions} says what every expression means. */
sealed interface Form {
  Form EMPTY = new Step(Item.NONE, (in, from) -> Optional.of(from));

  <R> R accept(Visitor<R> visitor, Position from);

  /** Each case is given the position at which the form stands. */
  interface Visitor<R> {
    R step(Step step, Position from);

    R then(Then then, Position from);

    R either(Either either, Position from);

    R look(Look look, Position from);

    R amended(Amended amended, Position from);

    R named(Named named, Position from);
  }

  /** Has at most one match, and no parts. */
  record Step(Item item, BiFunction<Interpreter, Position, Optional<Position>> move)
      implements Form {
    @Override
    public <R> R accept(Visitor<R> visitor, Position from) {
      return visitor.step(this, from);
    }
  }

  record Then(Form first, Form second) implements Form {
    @Override
    public <R> R accept(Visitor<R> visitor, Position from) {
      return visitor.then(this, from);
    }
  }

  /** A decision, with its ways in order of preference. */
  record Either(List<Form> ways, Mode mode) implements Form {
    @Override
    public <R> R accept(Visitor<R> visitor, Position from) {
      return visitor.either(this, from);
    }
  }

  record Look(Form body, boolean positive, Item item) implements Form {
    @Override
    public <R> R accept(Visitor<R> visitor, Position from) {
      return visitor.look(this, from);
    }
  }

  /** Refuses a match, or moves its end. */
  interface Amendment {
    Optional<Position> apply(Interpreter in, Position start, Position end);
  }

  /** If all matches of the body are refused, it fails at its start, with the item. */
  record Amended(Form body, Item item, Amendment amendment) implements Form {
    @Override
    public <R> R accept(Visitor<R> visitor, Position from) {
      return visitor.amended(this, from);
    }
  }

  /** Why a form has a name. */
  enum Role {
    RULE,
    TOKEN,
    /** A token that a lexer has cut, and that so fails only as a whole. */
    PIECE,
    SKIP,
    LABEL,
    SEPARATOR,
    OPERAND,
    OPERATOR,
    /** What stands in for a call after an error. */
    RECOVERY,
    /** The rest of a repetition, or of a row of operators. */
    REST
  }

  /** Makes its body when first asked, so that forms can be recursive. Equal only to itself. */
  final class Named implements Form {
    final Role role;
    final String name;
    private final Supplier<Form> definition;
    private @Nullable Form body;

    Named(Role role, String name, Supplier<Form> definition) {
      this.role = role;
      this.name = name;
      this.definition = definition;
    }

    Form body() {
      if (body == null) {
        body = definition.get();
      }
      return body;
    }

    /** Whether errors and recovery take it as a whole. */
    boolean isAtomic() {
      return role == Role.TOKEN || role == Role.PIECE || role == Role.SKIP;
    }

    @Override
    public <R> R accept(Visitor<R> visitor, Position from) {
      return visitor.named(this, from);
    }
  }

  static Form sequence(List<Form> items) {
    return items.stream().filter(item -> !item.equals(EMPTY)).reduce(Then::new).orElse(EMPTY);
  }

  /** "Once more" comes before "stop". */
  static Form repeat(Form body, int min, int max, Mode mode) {
    if (max == 0) {
      return EMPTY;
    }
    Form[] self = new Form[1];
    self[0] =
        new Named(
            Role.REST,
            "",
            () -> {
              int fewer = max == Expr.UNBOUNDED ? max : max - 1;
              Form rest =
                  min == 0 && fewer == max
                      ? self[0]
                      : repeat(body, Math.max(0, min - 1), fewer, mode);
              Form more = new Then(body, rest);
              return min > 0 ? more : new Either(List.of(more, EMPTY), mode);
            });
    return self[0];
  }
}
