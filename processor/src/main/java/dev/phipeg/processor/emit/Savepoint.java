package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.optimize.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Saves the state that some attempts can leave changed when they fail, and restores it. */
final class Savepoint {
  private final Context context;
  private final String start;
  private final boolean marks;
  private final List<String> restoring = new ArrayList<>();
  private final Set<Integer> bound = new TreeSet<>();
  private boolean pushes;

  Savepoint(Context context, Slots slots, List<Term> attempts, Block out) {
    this.context = context;
    this.start = out.name("start");
    this.marks = attempts.stream().anyMatch(context::movesGap);
    attempts.forEach(this::noteFailure);
    out.line(marks ? "long $L = mark(p);" : "int $L = p;", start);
    if (attempts.stream().anyMatch(context::movesLevels)) {
      String levels = out.name("levelsBefore");
      out.line("int $L = levels;", levels);
      restoring.add("levels = " + levels + ";");
    }
    if (pushes) {
      String size = out.name("rowBefore");
      out.line("int $L = rowSize();", size);
      restoring.add("cutRow(" + size + ");");
    }
    bound.forEach(slot -> slots.save(slot, out).ifPresent(restoring::add));
  }

  void restore(Block.Exit giveUp, Block out) {
    out.line(giveUp.notesPlace ? "p = back(p, $L);" : marks ? "p = back($L);" : "p = $L;", start);
    restoring.forEach(statement -> out.line("$L", statement));
  }

  /** Notes what a term may have done when it fails. A value is taken only once it is there. */
  private void noteFailure(Term term) {
    if (term instanceof Term.Seq seq) {
      int last = seq.items().size() - 1;
      while (last > 0 && !context.program.mayFail(seq.items().get(last))) {
        last--;
      }
      for (int i = 0; i < last; i++) {
        noteMatch(seq.items().get(i));
      }
      if (last >= 0) {
        noteFailure(seq.items().get(last));
      }
    } else if (term instanceof Term.Choice
        || term instanceof Term.Attempt
        || term instanceof Term.Push) {
      term.children().forEach(this::noteFailure);
    } else if (!takesValueOfRule(term)) {
      noteMatch(term);
    }
  }

  private boolean takesValueOfRule(Term term) {
    return term instanceof Term.Capture capture
        && capture.yields() != Yield.TEXT
        && capture.body() instanceof Term.Call
        && capture.slot() != Values.SHARED
        && !isPrefixed(capture);
  }

  private boolean isPrefixed(Term.Capture capture) {
    return capture.bare() instanceof Term.Call call
        && context.production(call.name()).role() == Production.Role.PREFIXED;
  }

  private void noteMatch(Term matched) {
    matched.walk(
        term -> {
          if (term instanceof Term.Capture capture) {
            if (capture.slot() >= 0) {
              bound.add(capture.slot());
            } else if (capture.slot() == Values.SHARED) {
              noteMatch(context.program.builder(CallWriter.callIn(capture).name()));
            }
            pushes |= isPrefixed(capture);
          }
          pushes |= term instanceof Term.Push;
        });
  }
}
