package dev.phipeg.processor.emit;

import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.optimize.Dispatch;
import dev.phipeg.processor.optimize.Values;
import java.util.List;

/** Writes the statements that match a term from {@code p} on, and move {@code p} past the match. */
final class TermWriter {
  /**
   * Where a term stands.
   *
   * @param isLast whether its failure is that of the method, and nothing comes after its match
   */
  record Spot(CharTests.Ahead ahead, Block.Exit fail, boolean isLast) {
    Spot seeing(CharTests.Ahead next) {
      return new Spot(next, fail, isLast);
    }

    Spot withMoreToCome() {
      return new Spot(ahead, fail, false);
    }
  }

  /** What a method hands straight back when it is the last thing that it does. */
  enum Shortcut {
    NONE,
    /** The position after a call. */
    POSITION,
    /** The value of a call that is bound to the only slot. */
    VALUE
  }

  final Context context;
  final CharTests tests;
  final CallWriter calls;
  final Shortcut shortcut;
  private final Production production;
  private final Slots slots;

  TermWriter(
      Context context, Production production, Slots slots, CallWriter calls, Shortcut shortcut) {
    this.context = context;
    this.production = production;
    this.slots = slots;
    this.calls = calls;
    this.shortcut = shortcut;
    this.tests = new CharTests(context.constants, context.program.owner(production.name()));
  }

  /** Whether the rounds of a loop have to be counted as work here. */
  boolean spendsOn(Term.Repeat loop) {
    return loop.isUnbounded()
        && Values.areIn(loop)
        && context.program.spendsWhenBuilding(production.name());
  }

  /** Gives what is known of the character after the match. */
  CharTests.Ahead write(Term term, Spot spot, Block out) {
    if (!out.completes()) {
      return CharTests.Ahead.UNKNOWN;
    } else if (term instanceof Term.Seq seq) {
      CharTests.Ahead ahead = spot.ahead();
      for (int i = 0; i < seq.items().size(); i++) {
        List<Term> rest = seq.items().subList(i + 1, seq.items().size());
        if (seq.items().get(i) instanceof Term.Capture capture
            && isWorthPuttingOff(capture, rest)) {
          return putOff(capture, Terms.seq(rest, seq.place()), spot.fail(), out);
        }
        ahead =
            write(
                seq.items().get(i),
                new Spot(ahead, spot.fail(), spot.isLast() && i + 1 == seq.items().size()),
                out);
      }
      return ahead;
    } else if (term instanceof Term.Guard guard) {
      return guard(guard.dfa(), spot, out);
    } else if (term instanceof Term.Look look) {
      Condition matches =
          look.body() instanceof Term.Text text
              ? startsWith(text.text(), spot.ahead())
              : calls.matches((Term.Call) look.body());
      out.exitIf(look.positive() ? matches.not() : matches, spot.fail());
      return spot.ahead();
    } else if (term instanceof Term.Level level) {
      level(level, spot, out);
      return spot.ahead();
    }
    consume(term, spot, out);
    return CharTests.Ahead.UNKNOWN;
  }

  private boolean isWorthPuttingOff(Term.Capture capture, List<Term> rest) {
    return capture.yields() == Yield.VALUE
        && capture.slot() >= 0
        && capture.body() instanceof Term.Call call
        && context.makers.canMake(call.name())
        && rest.stream().noneMatch(Values::areIn)
        && rest.stream().anyMatch(term -> term instanceof Term.Guard);
  }

  /** Recognizes a token and what follows, and only then makes the token's value. */
  private CharTests.Ahead putOff(Term.Capture capture, Term rest, Block.Exit fail, Block out) {
    Term.Call call = CallWriter.callIn(capture);
    String start = out.name("tokenStart");
    String end = out.name("tokenEnd");
    out.line("int $L = p;", start);
    calls.advance(call, false, fail, out);
    out.line("int $L = p;", end);
    CharTests.Ahead ahead = write(rest, new Spot(CharTests.Ahead.UNKNOWN, fail, false), out);
    String value = context.makers.method(call.name()) + "(" + start + ", " + end + ")";
    slots.take(capture, value, context.valueType(call.name()), false, out);
    return ahead;
  }

  private void consume(Term term, Spot spot, Block out) {
    if (term instanceof Term.Text text) {
      out.exitIf(startsWith(text.text(), spot.ahead()).not(), spot.fail());
      out.line("p += $L;", text.text().length());
    } else if (term instanceof Term.Chars chars) {
      out.exitIf(tests.test(chars.set(), spot.ahead()).not(), spot.fail());
      out.line("$L", CharTests.advance(chars.set().intersect(spot.ahead().known())));
    } else if (term instanceof Term.Call call) {
      call(call, spot, out);
    } else if (term instanceof Term.Choice choice) {
      new ChoiceWriter(this).write(choice, spot, out);
    } else if (term instanceof Term.Repeat loop) {
      new RepeatWriter(this, loop).write(spot, out);
    } else if (term instanceof Term.Capture capture) {
      capture(capture, spot, out);
    } else if (term instanceof Term.Push push) {
      push(push, spot, out);
    } else {
      write(((Term.Attempt) term).body(), spot, out);
    }
  }

  private void call(Term.Call call, Spot spot, Block out) {
    if (context.program.step(call.name()).isPresent()) {
      // Most such loops do not go round at all, and this spares them the call.
      Term round = context.production(call.name()).body().children().get(0);
      Condition enters = tests.test(context.program.dispatch().enter(round), spot.ahead());
      if (!enters.isFalse()) {
        out.line(
            "$Lp = $L;",
            enters.isTrue() ? "" : "if (" + enters.code() + ") ",
            calls.expression(call, false));
      }
    } else if (spot.isLast() && shortcut == Shortcut.POSITION) {
      out.last("return $L;", calls.expression(call, false));
    } else {
      calls.advance(call, false, spot.fail(), out);
    }
  }

  private Condition startsWith(String text, CharTests.Ahead ahead) {
    if (text.length() > 3) {
      return Condition.of("text.startsWith(" + JavaText.string(text) + ", p)");
    }
    Condition all = Condition.TRUE;
    for (int i = ahead.known().equals(CharSet.of(text.charAt(0))) ? 1 : 0; i < text.length(); i++) {
      String next = i == 0 ? "peek(p)" : "peek(p + " + i + ")";
      all =
          all.and(
              Condition.of(
                  next + " == " + JavaText.unit(text.charAt(i)),
                  next + " != " + JavaText.unit(text.charAt(i))));
    }
    return all;
  }

  private CharTests.Ahead guard(Dfa dfa, Spot spot, Block out) {
    CharSet certain = dfa.certain();
    CharSet possible = dfa.alive(dfa.start());
    if (certain.containsAll(possible.intersect(spot.ahead().known()))) {
      out.exitIf(tests.test(certain, spot.ahead()).not(), spot.fail());
    } else {
      Condition atOnce =
          certain.rangeCount() < 32 ? tests.test(certain, spot.ahead()) : Condition.TRUE.not();
      String name = context.constants.guard(dfa, context.program.owner(production.name()));
      out.exitIf(atOnce.or(Condition.of("sees(" + name + ", p)")).not(), spot.fail());
    }
    return spot.ahead().within(Dispatch.widen(possible));
  }

  private static void level(Term.Level level, Spot spot, Block out) {
    if (level.sets() != 0) {
      out.exitIf(Condition.of("(levels & " + level.sets() + ") != 0", "false"), spot.fail());
      out.line("levels |= $L;", level.sets());
    }
    if (level.clears() != 0) {
      out.line("levels &= ~$L;", level.clears());
    }
  }

  private void capture(Term.Capture capture, Spot spot, Block out) {
    if (capture.yields() == Yield.TEXT) {
      slots.beginText(capture.slot(), out);
      write(capture.body(), spot.withMoreToCome(), out);
      slots.endText(capture.slot(), context.movesGap(capture), out);
      return;
    }
    Term.Call call = CallWriter.callIn(capture);
    TypeName type = context.valueType(call.name());
    boolean handsBack =
        shortcut == Shortcut.VALUE
            ? capture.slot() == 0 && slots.direct(capture, type).isPresent()
            : shortcut == Shortcut.POSITION && type.equals(TypeName.VOID);
    if (spot.isLast() && handsBack) {
      out.last("return $L;", calls.expression(call, true));
    } else {
      calls.capture(capture, spot.fail(), out);
    }
  }

  private void push(Term.Push push, Spot spot, Block out) {
    String start =
        out.name(push.operator() == Term.Push.OPERAND ? "operandStart" : "operatorStart");
    out.line("int $L = p;", start);
    String value = "null";
    if (Values.takesCall(push, context.program.core())) {
      value = calls.value((Term.Call) push.body(), spot.fail(), out);
    } else {
      write(push.body(), spot.withMoreToCome(), out);
    }
    calls.push(push, value, start, out);
  }
}
