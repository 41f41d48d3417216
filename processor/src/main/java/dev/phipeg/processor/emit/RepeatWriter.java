package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Term;
import java.util.List;
import java.util.Optional;

/** Writes a repetition or an option. */
final class RepeatWriter {
  private final TermWriter terms;
  private final Term.Repeat loop;
  private final Term body;
  private final CharSet enter;

  RepeatWriter(TermWriter terms, Term.Repeat loop) {
    this.terms = terms;
    this.loop = loop;
    this.body = loop.body() instanceof Term.Attempt attempt ? attempt.body() : loop.body();
    this.enter = terms.context.program.dispatch().enter(body);
  }

  void write(TermWriter.Spot spot, Block out) {
    if (terms.spendsOn(loop)) {
      rounds(spot.fail(), out);
    } else if (body instanceof Term.Chars chars) {
      characters(chars.set(), spot, out);
    } else if (loop.min() == loop.max()) {
      exactly(spot.fail(), out);
    } else if (loop.max() == 1) {
      option(spot, out);
    } else {
      rounds(spot.fail(), out);
    }
  }

  private void characters(CharSet set, TermWriter.Spot spot, Block out) {
    if (loop.isUnbounded() && loop.min() <= 1) {
      if (loop.min() == 1) {
        terms.write(body, spot.withMoreToCome(), out);
      }
      terms.tests.run(set, out);
    } else if (loop.max() == 1) {
      Condition present = terms.tests.test(set, spot.ahead());
      if (!present.isFalse()) {
        out.line(
            "$L$L", present.isTrue() ? "" : "if (" + present.code() + ") ", CharTests.advance(set));
      }
    } else if (loop.min() == loop.max()) {
      exactly(spot.fail(), out);
    } else {
      Block round = out.inner();
      round.line("$L", CharTests.advance(set));
      counted(
          terms.tests.test(set, CharTests.Ahead.UNKNOWN),
          round,
          loop.min() == 0 ? round.name("count") : out.name("count"),
          spot.fail(),
          out);
    }
  }

  private void exactly(Block.Exit fail, Block out) {
    Block round = out.inner();
    String count = round.name("count");
    terms.write(body, new TermWriter.Spot(CharTests.Ahead.UNKNOWN, fail, false), round);
    out.nest("for (int %1$s = 0; %1$s < %2$s; %1$s++)".formatted(count, loop.min()), round, true);
  }

  private Condition entering(CharTests.Ahead ahead) {
    Condition enters = terms.tests.test(enter, ahead);
    return loop.body() instanceof Term.Attempt attempt
        ? enters.and(terms.calls.worthTrying(attempt))
        : enters;
  }

  private void option(TermWriter.Spot spot, Block out) {
    Condition enters = entering(spot.ahead());
    if (enters.isFalse()) {
      return;
    }
    CharTests.Ahead ahead = spot.ahead().within(enter);
    Block taken = out.inner();
    String label = taken.name("option");
    Block.Exit done = new Block.Exit("break " + label + ";");
    if (loop.body() instanceof Term.Attempt) {
      attempt(ahead, done, taken);
    } else {
      terms.write(body, spot.seeing(ahead), taken);
    }
    String header =
        (done.isUsed() ? label + ": " : "") + (enters.isTrue() ? "" : "if (" + enters.code() + ")");
    out.nest(header.strip(), taken, !enters.isTrue() || done.isUsed() || taken.completes());
  }

  /** It ends with everything as it was, unless it succeeds; a loop then takes the exit. */
  private void attempt(CharTests.Ahead ahead, Block.Exit success, Block out) {
    Savepoint saved = terms.calls.save(List.of(body), out);
    Block attempt = out.inner();
    String label = attempt.name("attempt");
    Block.Exit giveUp = new Block.Exit("break " + label + ";");
    terms.write(body, new TermWriter.Spot(ahead, giveUp, false), attempt);
    Optional<Condition> fails = loop.max() == 1 ? attempt.takeOnlyUse(giveUp) : Optional.empty();
    if (fails.isPresent()) {
      Block undo = attempt.inner();
      saved.restore(giveUp, undo);
      attempt.nest("if (" + fails.get().code() + ")", undo, true);
      out.append(attempt);
      return;
    }
    attempt.exit(success);
    out.labeled(label, giveUp, attempt);
    saved.restore(giveUp, out);
  }

  private void rounds(Block.Exit fail, Block out) {
    Condition enters = entering(CharTests.Ahead.UNKNOWN);
    boolean counts = loop.min() > 0 || !loop.isUnbounded();
    String outerCount = loop.min() > 0 ? out.name("count") : "";
    Block round = out.inner();
    String count = counts && loop.min() == 0 ? round.name("count") : outerCount;
    CharTests.Ahead ahead = CharTests.Ahead.UNKNOWN.within(enter);
    if (terms.spendsOn(loop)) {
      round.line("spend(1);");
    }
    if (terms.folds(loop)) {
      round.line("fold(base);");
    }
    if (enters.isFalse()) {
      round.last("break;");
    }
    if (loop.body() instanceof Term.Attempt) {
      attempt(ahead, new Block.Exit("continue;"), round);
      round.last("break;");
    } else {
      terms.write(body, new TermWriter.Spot(ahead, fail, false), round);
    }
    if (counts) {
      counted(enters, round, count, fail, out);
    } else if (!enters.isFalse()) {
      out.nest("while (" + enters.code() + ")", round, true);
    }
  }

  private void counted(Condition enters, Block round, String count, Block.Exit fail, Block out) {
    Condition goesOn =
        loop.isUnbounded() ? enters : Condition.of(count + " < " + loop.max(), "").and(enters);
    if (loop.min() > 0) {
      out.line("int $L = 0;", count);
    }
    if (!goesOn.isFalse()) {
      out.nest(
          "for ("
              + (loop.min() > 0 ? "" : "int " + count + " = 0")
              + "; "
              + goesOn.code()
              + "; "
              + count
              + "++)",
          round,
          true);
    }
    if (loop.min() > 0) {
      out.exitIf(Condition.of(count + " < " + loop.min(), count + " >= " + loop.min()), fail);
    }
  }
}
