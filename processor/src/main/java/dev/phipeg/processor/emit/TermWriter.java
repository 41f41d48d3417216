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
import java.util.Optional;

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

  /** A search has found the text to fit, so it needs no test. */
  private final boolean replays;

  TermWriter(
      Context context, Production production, Slots slots, CallWriter calls, Shortcut shortcut) {
    this.context = context;
    this.production = production;
    this.slots = slots;
    this.replays = context.program.isReplayed(production.name());
    this.calls = calls;
    this.shortcut = shortcut;
    this.tests = new CharTests(context.constants);
  }

  /** Whether the rounds of a loop have to be counted as work here. */
  boolean spendsOn(Term.Repeat loop) {
    return Values.areIn(loop)
        ? context.program.spendsWhenBuilding(production.name(), loop)
        : context.program.step(production.name()).isPresent() && !isRun(loop);
  }

  /** Whether it passes over all the characters of a class, which are counted when it has ended. */
  static boolean isRun(Term.Repeat loop) {
    return loop.min() == 0 && loop.isUnbounded() && loop.body().bare() instanceof Term.Chars;
  }

  /** Whether each of its rounds adds operators to a chain. */
  @SuppressWarnings("ReferenceEquality") // One object stands for one occurrence.
  boolean folds(Term.Repeat loop) {
    return Values.areIn(loop)
        && production.role() == Production.Role.CHAIN
        && Context.operatorLoop(production.role(), context.program.builder(production.name()))
                .orElse(null)
            == loop;
  }

  /** Gives what is known of the character after the match. */
  CharTests.Ahead write(Term term, Spot spot, Block out) {
    return out.completes() ? term.accept(new Cases(spot, out)) : CharTests.Ahead.UNKNOWN;
  }

  private CharTests.Ahead sequence(Term.Seq seq, Spot spot, Block out) {
    CharTests.Ahead ahead = spot.ahead();
    for (int i = 0; i < seq.items().size(); i++) {
      List<Term> rest = seq.items().subList(i + 1, seq.items().size());
      if (seq.items().get(i) instanceof Term.Capture capture && isWorthPuttingOff(capture, rest)) {
        return putOff(capture, Terms.seq(rest, seq.place()), spot.fail(), out);
      }
      if (seq.items().get(i) instanceof Term.Text word
          && !rest.isEmpty()
          && endsWord(rest.get(0))) {
        writeWord(word.text(), (Term.Guard) seq.items().get(++i), spot.fail(), out);
        ahead = CharTests.Ahead.UNKNOWN;
        continue;
      }
      ahead =
          write(
              seq.items().get(i),
              new Spot(ahead, spot.fail(), spot.isLast() && rest.isEmpty()),
              out);
    }
    return ahead;
  }

  /** Whether it only rules out that a character of a large class comes next. */
  private boolean endsWord(Term term) {
    return !replays
        && term instanceof Term.Guard guard
        && guard.dfa().reach() == 1
        && guard.dfa().certain().contains(CharSet.END)
        && guard.dfa().certain().rangeCount() > CharTests.MAX_COMPARED_RANGES + 1;
  }

  private void writeWord(String word, Term.Guard end, Block.Exit fail, Block out) {
    String rest = context.constants.charClass(CharSet.ANY.minus(end.dfa().certain()));
    out.exitIf(Condition.of("isWord(" + JavaText.string(word) + ", p, " + rest + ")").not(), fail);
    out.line("p += $L;", word.length());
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
    slots.take(capture, value, context.valueType(call.name()), out);
    return ahead;
  }

  private void writeCall(Term.Call call, Spot spot, Block out) {
    if (context.program.step(call.name()).isPresent() && !context.program.mayFail(call.name())) {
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
      out.last("return $L;", calls.expression(call, false, out));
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

  private CharTests.Ahead writeGuard(Dfa dfa, Spot spot, Block out) {
    CharSet certain = dfa.certain();
    CharSet possible = dfa.alive(dfa.start());
    if (certain.containsAll(possible.intersect(spot.ahead().known()))) {
      out.exitIf(tests.test(certain, spot.ahead()).not(), spot.fail());
    } else {
      Condition atOnce =
          certain.rangeCount() < 32 ? tests.test(certain, spot.ahead()) : Condition.TRUE.not();
      String name = context.constants.guard(dfa);
      out.exitIf(atOnce.or(Condition.of("sees(" + name + ", p)")).not(), spot.fail());
    }
    return spot.ahead().within(Dispatch.widen(possible));
  }

  private static void writeLevel(Term.Level level, Spot spot, Block out) {
    if (level.sets() != 0) {
      out.exitIf(
          Condition.of(
              "(levels & " + level.sets() + ") != 0", "(levels & " + level.sets() + ") == 0"),
          spot.fail());
      out.line("levels |= $L;", level.sets());
    }
    if (level.clears() != 0) {
      out.line("levels &= ~$L;", level.clears());
    }
  }

  private void writeCapture(Term.Capture capture, Spot spot, Block out) {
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
      out.last("return $L;", calls.expression(call, true, out));
    } else {
      calls.capture(capture, spot.fail(), out);
    }
  }

  private void writePush(Term.Push push, Spot spot, Block out) {
    boolean isOperand = push.operator() == Term.Push.OPERAND;
    Block match = out.inner();
    String start = match.name(isOperand ? "operandStart" : "operatorStart");
    String value = "null";
    if (Values.takesCall(push, context.program.core())) {
      value = calls.value((Term.Call) push.body(), spot.fail(), match);
    } else {
      write(push.body(), spot.withMoreToCome(), match);
      Optional<String> end = isOperand ? Optional.empty() : match.takeOnlyMove();
      if (end.isPresent()) {
        out.append(match);
        out.line("p = pushOperator($L, p, $L);", calls.operator(push), end.get());
        return;
      }
    }
    out.line("int $L = p;", start);
    out.append(match);
    out.line(
        "$L$L, $L, p);",
        isOperand ? "pushOperand(" : "pushOperator(" + calls.operator(push) + ", ",
        value,
        start);
  }

  private final class Cases implements Term.MatchVisitor<CharTests.Ahead> {
    private final Spot spot;
    private final Block out;

    Cases(Spot spot, Block out) {
      this.spot = spot;
      this.out = out;
    }

    @Override
    public CharTests.Ahead text(Term.Text text) {
      if (!replays) {
        out.exitIf(startsWith(text.text(), spot.ahead()).not(), spot.fail());
      }
      out.line("p += $L;", text.text().length());
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead chars(Term.Chars chars) {
      if (!replays) {
        out.exitIf(tests.test(chars.set(), spot.ahead()).not(), spot.fail());
      }
      out.line("$L", CharTests.advance(chars.set().intersect(spot.ahead().known())));
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead call(Term.Call call) {
      writeCall(call, spot, out);
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead seq(Term.Seq seq) {
      return sequence(seq, spot, out);
    }

    @Override
    public CharTests.Ahead choice(Term.Choice choice) {
      if (choice.ordered()) {
        new ChoiceWriter(TermWriter.this).write(choice, spot, out);
      } else {
        new ReplayWriter(TermWriter.this).choice(choice, spot, out);
      }
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead repeat(Term.Repeat repeat) {
      if (repeat.ordered()) {
        new RepeatWriter(TermWriter.this, repeat).write(spot, out);
      } else {
        new ReplayWriter(TermWriter.this).repetition(repeat, spot, out);
      }
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead look(Term.Look look) {
      Condition matches =
          look.body() instanceof Term.Text text
              ? startsWith(text.text(), spot.ahead())
              : calls.matches((Term.Call) look.body());
      out.exitIf(look.positive() ? matches.not() : matches, spot.fail());
      return spot.ahead();
    }

    @Override
    public CharTests.Ahead except(Term.Except except) {
      String start = out.name("matchStart");
      out.line("int $L = p;", start);
      write(except.body(), spot.withMoreToCome(), out);
      String guard = context.constants.guard(((Term.Guard) except.excluded()).dfa());
      String end = context.movesGap(except) ? "trim(" + start + ", p)" : "p";
      out.exitIf(Condition.of("spells(" + guard + ", " + start + ", " + end + ")"), spot.fail());
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead guard(Term.Guard guard) {
      return writeGuard(guard.dfa(), spot, out);
    }

    @Override
    public CharTests.Ahead capture(Term.Capture capture) {
      writeCapture(capture, spot, out);
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead push(Term.Push push) {
      writePush(push, spot, out);
      return CharTests.Ahead.UNKNOWN;
    }

    @Override
    public CharTests.Ahead level(Term.Level level) {
      writeLevel(level, spot, out);
      return spot.ahead();
    }
  }
}
