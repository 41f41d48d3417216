package dev.phipeg.processor.export;

import static dev.phipeg.processor.export.Peg.Chars.ANY;
import static dev.phipeg.processor.export.Peg.Choice.FAIL;
import static dev.phipeg.processor.export.Peg.Seq.EMPTY;

import dev.phipeg.processor.facts.Outcomes;
import dev.phipeg.processor.ir.Core;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ford's section 4.2, for a grammar that does not accept the empty text. Stage 1 is {@link Binary}.
 * Stage 2 splits each rule into a part that consumes (g1), which keeps the rule's name, and a
 * {@link Test} for its empty match (g0). Stage 3 folds each test into the call next to it (h0, h1).
 * Where he copies an expression, this calls a rule, which keeps the result polynomial.
 */
final class PredicateElimination {
  /** An expression that never consumes. Equal tests of one rule are one object. */
  private static final class Test {
    static final Test ALWAYS = new Test(Kind.CONSTANT, null, List.of());
    static final Test NEVER = new Test(Kind.CONSTANT, null, List.of());

    enum Kind {
      CONSTANT,
      BOTH,
      EITHER,
      /** {@code !(consumer / part)}. */
      NEITHER
    }

    final Kind kind;
    final @Nullable Peg consumer;
    final List<Test> parts;

    Test(Kind kind, @Nullable Peg consumer, List<Test> parts) {
      this.kind = kind;
      this.consumer = consumer;
      this.parts = parts;
    }

    static Test both(Test a, Test b) {
      return a == NEVER || b == ALWAYS
          ? a
          : b == NEVER || a == ALWAYS ? b : new Test(Kind.BOTH, null, List.of(a, b));
    }

    static Test either(Test a, Test b) {
      return a == ALWAYS || b == NEVER
          ? a
          : b == ALWAYS || a == NEVER ? b : new Test(Kind.EITHER, null, List.of(a, b));
    }
  }

  /** A test that stands right before an expression that consumes, or right after it. */
  private record Folding(Test test, Peg carrier, boolean after) {}

  private final PegGrammar source;
  private final PegGrammar result;
  private final Core terms;
  private final Outcomes outcomes;
  private final Map<String, Test> emptyMatches = new HashMap<>();
  private final Map<String, Test> failures = new HashMap<>();
  private final Map<Folding, Peg> folded = new HashMap<>();

  /** His Z, which consumes all that is left. */
  private final Peg.Call everything;

  /** His F, which fails without a predicate. */
  private final Peg.Call failure;

  private PredicateElimination(PegGrammar grammar) {
    source = Binary.of(grammar, false);
    result = source.successor();
    terms = Binary.toCore(source);
    outcomes = new Outcomes(terms);
    everything = new Peg.Call(result.fresh("Z"));
    result.define(everything.name(), Peg.choice(Peg.seq(ANY, everything), EMPTY));
    failure = result.add("F", Peg.seq(everything, ANY));
  }

  /** An entry ends in {@code !.}, so its own empty match could only be of the empty text. */
  static PegGrammar of(PegGrammar grammar) {
    PredicateElimination stages = new PredicateElimination(grammar);
    for (String name : stages.source.used()) {
      Peg body = stages.consumingPart(stages.source.get(name), name);
      stages.result.define(name, body.equals(FAIL) ? stages.failure : body);
    }
    return stages.result;
  }

  /** h1 of g1. */
  private Peg consumingPart(Peg rule, String owner) {
    if (rule instanceof Peg.Call call) {
      return consumer(call.name());
    } else if (rule.equals(EMPTY) || rule instanceof Peg.Not) {
      return FAIL;
    } else if (rule.isAtom()) {
      return rule;
    }
    String a = Binary.operand(rule, 0);
    String b = Binary.operand(rule, 1);
    if (rule instanceof Peg.Choice) {
      Test goesOn = outcomes.mayBeEmpty(terms.get(a).body()) ? failure(a) : Test.ALWAYS;
      return Peg.choice(consumer(a), fold(goesOn, consumer(b), false, owner));
    }
    return Peg.choice(
        Peg.seq(consumer(a), consumer(b)),
        fold(emptyMatch(a), consumer(b), false, owner),
        fold(emptyMatch(b), consumer(a), true, owner));
  }

  /** What matches where a rule consumes, and fails elsewhere. */
  private Peg consumer(String name) {
    Peg rule = source.get(name);
    if (!outcomes.mayConsume(terms.get(name).body())) {
      return FAIL;
    }
    return rule.isShortTerminal() ? rule : new Peg.Call(name);
  }

  /** g0 of a call. */
  private Test emptyMatch(String name) {
    Test test = emptyMatches.get(name);
    if (test == null) {
      // A well-formed rule does not really come back to itself without consuming.
      emptyMatches.put(name, Test.NEVER);
      test =
          outcomes.mayBeEmpty(terms.get(name).body()) ? emptyMatch(source.get(name)) : Test.NEVER;
      emptyMatches.put(name, test);
    }
    return test;
  }

  private Test emptyMatch(Peg rule) {
    if (rule.isAtom()) {
      return rule instanceof Peg.Call call ? emptyMatch(call.name()) : Test.ALWAYS;
    }
    String a = Binary.operand(rule, 0);
    if (rule instanceof Peg.Not) {
      return failure(a);
    }
    String b = Binary.operand(rule, 1);
    return rule instanceof Peg.Seq
        ? Test.both(emptyMatch(a), emptyMatch(b))
        : Test.either(emptyMatch(a), Test.both(failure(a), emptyMatch(b)));
  }

  /** g0 of a negated call. */
  private Test failure(String name) {
    Test test = failures.get(name);
    if (test == null) {
      test =
          outcomes.mayFail(terms.get(name).body())
              ? new Test(Test.Kind.NEITHER, consumer(name), List.of(emptyMatch(name)))
              : Test.NEVER;
      failures.put(name, test);
    }
    return test;
  }

  /** h0: {@code test carrier} or {@code carrier test}, without predicates. */
  private Peg fold(Test test, Peg carrier, boolean after, String owner) {
    if (test.kind == Test.Kind.CONSTANT || carrier.equals(FAIL)) {
      return test == Test.NEVER ? FAIL : carrier;
    }
    Folding key = new Folding(test, carrier, after);
    Peg known = folded.get(key);
    if (known == null) {
      Peg body = foldParts(key, owner);
      known = body.isAtom() ? body : result.add(owner, body);
      folded.put(key, known);
    }
    return known;
  }

  private Peg foldParts(Folding folding, String owner) {
    Peg carrier = folding.carrier();
    Test test = folding.test();
    List<Peg> parts = new ArrayList<>();
    for (Test part : test.parts) {
      parts.add(fold(part, carrier, folding.after(), owner));
    }
    if (test.kind == Test.Kind.EITHER) {
      return Peg.choice(parts);
    } else if (test.kind == Test.Kind.BOTH) {
      return unless(
          Peg.choice(unless(parts.get(0), carrier), unless(parts.get(1), carrier)), carrier);
    }
    // His case 6 of h0 folds the inner test into a second carrier after the first, which may not
    // be there, as at the end of the text. So the carrier is distributed into that test too.
    Peg consumer = Objects.requireNonNull(test.consumer);
    return unless(
        Peg.choice(folding.after() ? Peg.seq(carrier, consumer) : consumer, parts.get(0)), carrier);
  }

  /** His n: where the obstacle matches, no text is left for the carrier. */
  private Peg unless(Peg obstacle, Peg carrier) {
    return Peg.seq(Peg.choice(Peg.seq(obstacle, everything), EMPTY), carrier);
  }
}
