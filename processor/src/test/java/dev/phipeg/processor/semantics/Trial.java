package dev.phipeg.processor.semantics;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Definitions;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.Texts;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A grammar with values, and texts on which its parser has to agree with the reference. */
final class Trial {
  private static final int NEAR = 16;
  private static final int SHORT_TEXTS = 400;

  /** A disagreement. Those of one kind are likely to have one cause. */
  record Fault(Trial trial, String kind, String text, String details) {
    @Override
    public String toString() {
      return "%s  # %s on %s: %s\n%s\n"
          .formatted(
              trial.written,
              trial.typing,
              Case.quote(text),
              kind,
              details.replaceAll("(?m)^", "  # "));
    }
  }

  final Case written;
  final Grammar grammar;
  final Typing typing;
  private final Aspect aspect;
  private final Collection<String> texts;

  Trial(Case plain, Typing typing, Collection<String> texts) {
    this(plain, typing, Aspect.PARSE, texts);
  }

  private Trial(Case plain, Typing typing, Aspect aspect, Collection<String> texts) {
    this.written = typing.prepare(plain);
    this.grammar = written.toGrammar();
    this.typing = typing;
    this.aspect = aspect;
    this.texts = texts;
  }

  static Trial ofRandom(Case plain, Typing typing) {
    return ofRandom(plain, typing, Aspect.PARSE);
  }

  /** On every short text, and on longer ones that follow the grammar. */
  static Trial ofRandom(Case plain, Typing typing, Aspect aspect) {
    String alphabet = alphabet(plain);
    int length = (int) (Math.log(SHORT_TEXTS) / Math.log((double) alphabet.codePoints().count()));
    Set<String> texts = new LinkedHashSet<>(Texts.upTo(length, alphabet));
    texts.addAll(Texts.derived(plain.toGrammar(), alphabet, 60, 1));
    return new Trial(plain, typing, aspect, aspect.select(texts));
  }

  /** The characters that tell the texts of a random grammar apart. */
  static String alphabet(Case drawn) {
    String written = drawn.toString();
    return "ab"
        + (written.contains("10428") || written.contains("\uD801") ? "\uD801\uDC28" : "c")
        + (written.matches("(?s).*('[abc]* [abc]*'|skip).*") ? " " : "")
        + (drawn.extras().stream().anyMatch(each -> each.kind().isOperator()) ? "+-" : "");
  }

  /** The like trial of another grammar, with one more text. */
  Trial varied(Case other, String text) {
    Set<String> all = new LinkedHashSet<>(ofRandom(other, typing, aspect).texts);
    all.add(text);
    return new Trial(other, typing, aspect, all);
  }

  String source(String type) {
    return typing.source(written, type);
  }

  /** The first disagreement. */
  Optional<Fault> fault(Batch batch, String type) {
    // The parser has no code for what provably never matches, and so no failures in it. Nor is it
    // said which failures count in a match that is excluded.
    boolean allFailuresCount =
        batch.messages(type).stream().noneMatch(each -> each.contains("[phipeg:unreachable]"))
            && !written.toString().contains(" - ");
    boolean hasAndPredicate = written.toString().contains("&");
    Definitions definitions = new Definitions(grammar);
    for (String text : texts) {
      // Far from the error, a predicate's DFA does not follow the ways that can never match.
      boolean withFailures = allFailuresCount && (text.length() <= NEAR || !hasAndPredicate);
      Aspect.Check check = aspect.check(this, new Interpreter(definitions, text), withFailures);
      for (Memoization memoization : Memoization.values()) {
        String found = observe(check, batch.parser(type, memoization));
        if (!check.right().contains(found)) {
          return Optional.of(
              new Fault(
                  this,
                  kind(check.right().get(0)) + " against " + kind(found),
                  text,
                  "memoization: %s\nright: %s\nfound: %s"
                      .formatted(memoization, String.join(" or ", check.right()), found)));
        }
      }
    }
    return Optional.empty();
  }

  private static String observe(Aspect.Check check, LoadedParser parser) {
    try {
      return check.observe().apply(parser);
    } catch (IllegalStateException
        | LoadedParser.Rejection
        | AssertionError
        | StackOverflowError e) {
      return "crashes with " + Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  private static String kind(String result) {
    return result.replaceFirst("(?s)^((\\w+, )?\\w+).*", "$1");
  }
}
