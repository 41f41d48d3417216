package dev.phipeg.processor.semantics;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Derivation;
import dev.phipeg.processor.reference.FarthestFailure;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Texts;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A grammar with values, and texts on which its parser has to agree with the reference. */
final class Trial {
  private static final int NEAR = 16;

  private final Case written;
  private final Grammar grammar;
  private final Typing typing;
  private final Collection<String> texts;

  Trial(Case plain, Typing typing, Collection<String> texts) {
    this.written = typing.prepare(plain);
    this.grammar = written.toGrammar();
    this.typing = typing;
    this.texts = texts;
  }

  /** On every short text, and on longer ones that follow the grammar. */
  static Trial ofRandom(Case plain, Typing typing) {
    boolean blanks = plain.toString().contains("' '");
    Set<String> texts =
        new LinkedHashSet<>(blanks ? Texts.upTo(4, RandomGrammars.ALPHABET) : Texts.upTo(5, "abc"));
    texts.addAll(Texts.derived(plain.toGrammar(), RandomGrammars.ALPHABET, 60, 1));
    return new Trial(plain, typing, texts);
  }

  String source(String type) {
    Map<String, Rule> rules = grammar.rulesByName();
    return written.toJava(
        type, line -> typing.member(grammar, Objects.requireNonNull(rules.get(line.name()))));
  }

  /** The first disagreement, with the grammar. */
  Optional<String> fault(Batch batch, String type) {
    // The parser has no code for what provably never matches, and so no failures in it.
    boolean allReachable =
        batch.messages(type).stream().noneMatch(each -> each.contains("[phipeg:unreachable]"));
    Map<Memoization, LoadedParser> parsers = new EnumMap<>(Memoization.class);
    for (Memoization memoization : Memoization.values()) {
      parsers.put(memoization, batch.parser(type, memoization));
    }
    boolean hasAndPredicate = written.toString().contains("&");
    for (String text : texts) {
      // Far from the error, a predicate's DFA does not follow the ways that can never match.
      boolean checksFailures = allReachable && (text.length() <= NEAR || !hasAndPredicate);
      List<String> right = rightResults(text, checksFailures);
      for (Map.Entry<Memoization, LoadedParser> parser : parsers.entrySet()) {
        String found = result(parser.getValue(), text, checksFailures);
        if (!right.contains(found)) {
          return Optional.of(
              "%s  # %s, memoization %s, on %s\n  # right: %s\n  # found: %s\n"
                  .formatted(
                      written,
                      typing,
                      parser.getKey(),
                      Case.quote(text),
                      String.join(" or ", right),
                      found));
        }
      }
    }
    return Optional.empty();
  }

  /** There are several if several actions throw. */
  private List<String> rightResults(String text, boolean withFailure) {
    int parses = Interpreter.parses(grammar, text);
    if (parses == 0) {
      FarthestFailure failure = FarthestFailure.of(grammar, text);
      return List.of(
          "false, fails" + (withFailure ? " at " + failure.offset() + failure.expected() : ""));
    } else if (parses == Interpreter.MANY) {
      return List.of("no parser, since the text has two parses");
    }
    Derivation match = Derivation.of(grammar, text);
    List<Derivation> throwing = typing.throwing(grammar, match);
    return throwing.isEmpty()
        ? List.of("true, gives " + typing.expected(grammar, match, text))
        : throwing.stream()
            .map(each -> "true, throws in " + each.name() + " at " + each.start())
            .toList();
  }

  private String result(LoadedParser parser, String text, boolean withFailure) {
    String matches = "";
    try {
      matches = parser.matches(text) + ", ";
      return matches + "gives " + typing.describe(parser.parse(text));
    } catch (LoadedParser.Rejection e) {
      return e.getCause() != null
          ? matches + "throws in " + e.getCause().getMessage() + " at " + e.offset()
          : matches + "fails" + (withFailure ? " at " + e.offset() + e.expected() : "");
    } catch (IllegalStateException e) {
      return matches + "crashes with " + e.getCause();
    }
  }
}
