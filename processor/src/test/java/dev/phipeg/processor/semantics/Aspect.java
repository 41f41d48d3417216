package dev.phipeg.processor.semantics;

import dev.phipeg.processor.reference.Completing;
import dev.phipeg.processor.reference.Derivation;
import dev.phipeg.processor.reference.FarthestFailure;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.Recovering;
import dev.phipeg.processor.reference.Texts;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The entry points of a parser that a {@link Trial} holds against the reference. */
enum Aspect {
  /** {@code matches} and {@code parse}, and {@code tokens} if there is a lexer. */
  PARSE {
    @Override
    Check check(Trial trial, Interpreter in, boolean withFailures) {
      boolean cuts = trial.grammar.options().lexer();
      String pieces = cuts ? pieces(in) : "";
      return new Check(
          results(trial, in, withFailures).stream().map(each -> each + pieces).toList(),
          parser ->
              result(trial, parser, in.text, withFailures) + (cuts ? pieces(parser, in.text) : ""));
    }

    /** There are several if several actions throw. */
    private List<String> results(Trial trial, Interpreter in, boolean withFailures) {
      int parses = in.parses();
      if (parses == 0) {
        return List.of(
            "false, fails" + (withFailures ? " at " + show(FarthestFailure.of(in)) : ""));
      } else if (parses == Interpreter.MANY) {
        return List.of("ambiguous, so there must be no parser");
      }
      Derivation match = Derivation.of(in);
      List<String> thrown =
          match
              .all()
              .filter(each -> trial.typing.throwsOn(trial.grammar, each))
              .map(each -> "true, throws in " + each.name() + " at " + each.start())
              .toList();
      return thrown.isEmpty()
          ? List.of("true, gives " + trial.typing.expected(trial.grammar, match, in.text))
          : thrown;
    }

    private String result(Trial trial, LoadedParser parser, String text, boolean withFailures) {
      String matches = parser.matches(text) + ", ";
      try {
        return matches + "gives " + trial.typing.describe(parser.parse(text));
      } catch (LoadedParser.Rejection e) {
        return e.getCause() != null
            ? matches + "throws in " + e.getCause().getMessage() + " at " + e.offset()
            : matches + "fails" + (withFailures ? " at " + e.offset() + e.expected() : "");
      }
    }

    private String pieces(Interpreter in) {
      List<Derivation> pieces = in.pieces();
      return pieces.stream()
          .filter(each -> each.start() == each.end())
          .findFirst()
          .map(each -> ", cannot cut at " + each.start())
          .orElse(
              ", cuts "
                  + pieces.stream()
                      .map(each -> Typing.NODES.expected(in.definitions.grammar, each, in.text))
                      .toList());
    }

    private String pieces(LoadedParser parser, String text) {
      try {
        return ", cuts "
            + ((List<?>) parser.call("tokens", text)).stream().map(Typing.NODES::describe).toList();
      } catch (LoadedParser.Rejection e) {
        return ", cannot cut at " + e.offset();
      }
    }
  },

  COMPLETE {
    @Override
    Collection<String> select(Set<String> texts) {
      return Stream.concat(
              texts.stream().filter(text -> text.length() < 3),
              texts.stream()
                  .filter(text -> text.length() > 3 && text.length() < 12)
                  .flatMap(text -> Stream.of(text, text + " "))
                  .filter(text -> text.matches(".*\\W.?"))
                  .limit(40))
          .toList();
    }

    @Override
    Check check(Trial trial, Interpreter in, boolean withFailures) {
      Completing right = Completing.of(in, Texts.upTo(2, Trial.alphabet(trial.written)));
      return new Check(
          List.of("offers " + right.start() + right.literals()),
          parser -> {
            Object found = parser.call("complete", in.text);
            List<?> names = (List<?>) LoadedParser.get(found, "names");
            List<?> literals = (List<?>) LoadedParser.get(found, "literals");
            // What provably leads to no match need not be offered.
            boolean within =
                (!withFailures || names.containsAll(right.sureNames()))
                    && right.possibleNames().containsAll(names);
            return within
                ? "offers "
                    + LoadedParser.get(found, "start")
                    + (!withFailures && right.literals().containsAll(literals)
                        ? right.literals()
                        : literals)
                : "names " + names + ", not within " + right;
          });
    }
  },

  RECOVER {
    /** The reference follows the ways to an error one by one. */
    @Override
    Collection<String> select(Set<String> texts) {
      return texts.stream().filter(text -> text.length() < 10).toList();
    }

    @Override
    Check check(Trial trial, Interpreter in, boolean withFailures) {
      Recovering right = Recovering.of(in);
      boolean throwsSomewhere =
          right.value().stream()
              .flatMap(Derivation::all)
              .anyMatch(each -> trial.typing.throwsOn(trial.grammar, each));
      // It is not said whether the skip at the end of a call that is given up is its own or its
      // caller's.
      boolean ownSkips = trial.grammar.rules().stream().anyMatch(rule -> rule.skip().isPresent());
      if (throwsSomewhere || !withFailures || ownSkips) {
        return new Check(
            List.of("ends"), parser -> parser.call("recover", in.text) == null ? "" : "ends");
      }
      return new Check(
          List.of(
              "recovers "
                  + right
                      .value()
                      .map(match -> trial.typing.expected(trial.grammar, match, in.text))
                      .filter(value -> !value.equals("void"))
                  + right.errors().stream().map(Aspect::show).toList()),
          parser -> {
            Object found = parser.call("recover", in.text);
            return "recovers "
                + ((Optional<?>) LoadedParser.get(found, "value")).map(trial.typing::describe)
                + ((List<?>) LoadedParser.get(found, "errors"))
                    .stream()
                        .map(error -> new LoadedParser.Rejection((Throwable) error))
                        .map(error -> error.offset() + "" + error.expected())
                        .toList();
          });
    }
  };

  /** How to describe what a parser does with one text, and the descriptions that are right. */
  record Check(List<String> right, Function<LoadedParser, String> observe) {}

  abstract Check check(Trial trial, Interpreter in, boolean withFailures);

  /** Those of a random grammar's texts that are worth their time. */
  Collection<String> select(Set<String> texts) {
    return texts;
  }

  private static String show(FarthestFailure failure) {
    return failure.offset() + "" + failure.expected();
  }
}
