package dev.phipeg.processor.emit;

import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.optimize.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Writes the calls of one method, and what is done with their values. */
final class CallWriter {
  private final Context context;
  private final Production production;
  private final Slots slots;
  private final Set<Term> listCalls;
  private final boolean inFrame;

  CallWriter(Context context, Production production, Term body, Slots slots, boolean inFrame) {
    this.context = context;
    this.production = production;
    this.slots = slots;
    this.listCalls = context.program.listCalls(production.name(), body);
    this.inFrame = inFrame;
  }

  /** The call at the bottom of some captures of values. */
  static Term.Call callIn(Term term) {
    return (Term.Call) term.bare();
  }

  /** The call as an expression. */
  String expression(Term.Call call, boolean builds) {
    return expression(call, builds, "p");
  }

  /** The same as the next statement of a block, where it sets {@code p} or ends the method. */
  String expression(Term.Call call, boolean builds, Block out) {
    return expression(call, builds, out.takePosition());
  }

  private String expression(Term.Call call, boolean builds, String position) {
    String method = context.method(call.name(), builds);
    boolean part = builds && context.production(call.name()).role() == Production.Role.PART;
    return (listCalls.contains(call) && !part
            ? context.method(call.name(), builds, "Rest")
            : method)
        + "("
        + position
        + (part && inFrame ? ", frame)" : ")");
  }

  /** Calls a method that gives a position. */
  void advance(Term.Call call, boolean builds, Block.Exit fail, Block out) {
    String expression = expression(call, builds, out);
    if (listCalls.contains(call)) {
      out.line("if ((p = $L) == DEFERRED) return DEFERRED;", expression);
      out.exitIfFailed("p", fail);
    } else if (builds || context.program.mayFail(call.name())) {
      out.exitIfFailed("(p = " + expression + ")", fail);
    } else {
      out.line("p = $L;", expression);
    }
  }

  /** Calls a method that builds, and gives its value to the slots of the captures around it. */
  void capture(Term.Capture outermost, Block.Exit fail, Block out) {
    List<Term.Capture> takers = new ArrayList<>();
    for (Term term = outermost; term instanceof Term.Capture capture; term = capture.body()) {
      if (capture.slot() >= 0) {
        takers.add(capture);
      }
    }
    Term.Call call = callIn(outermost);
    TypeName type = context.valueType(call.name());
    Optional<String> direct =
        takers.size() == 1 ? slots.direct(takers.get(0), type) : Optional.empty();
    if (type.equals(TypeName.VOID)) {
      advance(call, true, fail, out);
    } else if (takers.isEmpty() || direct.isPresent()) {
      out.line("$L$L;", direct.map(name -> name + " = ").orElse(""), expression(call, true));
      checkEnd(fail, out);
    } else {
      String value = value(call, fail, out);
      Binding callee = context.bindingOf(context.production(call.name()));
      boolean unshared =
          takers.size() == 1
              && callee.action() instanceof Action.Pass
              && callee.slots().get(0).arity() == Slot.Arity.LIST;
      takers.forEach(taker -> slots.take(taker, value, type, unshared, out));
    }
  }

  /** Calls a method that builds, and gives the variable that holds its value. */
  String value(Term.Call call, Block.Exit fail, Block out) {
    TypeName type = context.valueType(call.name());
    if (type.equals(TypeName.VOID)) {
      advance(call, true, fail, out);
      return "null";
    }
    String wanted =
        MemberNames.lowerFirst(context.method(call.name(), true).substring("build".length()));
    String name = out.name(CharTests.isVariable(wanted) ? "item" : wanted);
    out.line("$T $L = $L;", type, name, expression(call, true));
    checkEnd(fail, out);
    return name;
  }

  private static void checkEnd(Block.Exit fail, Block out) {
    out.exitIfFailed("(p = end)", fail);
  }

  /** Adds an operand or an operator that has matched from a position on to the row. */
  void push(Term.Push push, String value, String start, Block out) {
    String end = context.movesGap(push) ? "trim(" + start + ", p)" : "p";
    if (push.operator() == Term.Push.OPERAND) {
      out.line("pushOperand($L, $L, $L);", value, start, end);
      return;
    }
    Operator operator = Context.operators(production).get(push.operator());
    Operator.Fixity fixity =
        operator.fixity() == Operator.Fixity.INFIX_NONE
            ? Operator.Fixity.INFIX_LEFT
            : operator.fixity();
    out.line(
        "pushOperator($L, $L, $L, $L, $L, $L);",
        JavaText.string(operator.name()),
        fixity,
        operator.level(),
        value,
        start,
        end);
  }

  /** Whether a recognizing call matches here, as a condition that changes nothing. */
  Condition matches(Term.Call call) {
    String expression = context.method(call.name(), false) + "(p)";
    return context.movesGap(call) || context.movesLevels(call)
        ? Condition.of("holds(gap, levels, " + expression + ")")
        : Condition.of("looked(" + expression + ") >= 0", "looked(" + expression + ") < 0");
  }

  /** In a careful run, an attempt that runs actions is only begun if it will succeed. */
  Condition worthTrying(Term.Attempt attempt) {
    return attempt.probe() instanceof Term.Call probe
        ? Condition.of("isCareful()").not().or(matches(probe))
        : Condition.TRUE;
  }

  /** The variable with the position to go back to, and the statements that restore all else. */
  record Saved(String start, List<String> statements) {
    void restore(Block.Exit giveUp, Block out) {
      out.line(giveUp.notesPlace ? "p = back(p, $L);" : "p = $L;", start);
      statements.forEach(statement -> out.line("$L", statement));
    }
  }

  /** Writes what it takes to give up some terms. */
  Saved save(List<Term> terms, Block out) {
    Set<Integer> bound = new TreeSet<>();
    List<Term> pushes = new ArrayList<>();
    terms.forEach(term -> collect(term, bound, pushes));
    List<String> restore = new ArrayList<>();
    String start = out.name("start");
    out.line("int $L = p;", start);
    if (terms.stream().anyMatch(context::movesGap)) {
      restore.add(saveVariable("long", "gapBefore", "gap", out));
    }
    if (terms.stream().anyMatch(context::movesLevels)) {
      restore.add(saveVariable("int", "levelsBefore", "levels", out));
    }
    if (!pushes.isEmpty()) {
      String size = out.name("rowBefore");
      out.line("int $L = rowSize();", size);
      restore.add("cutRow(" + size + ");");
    }
    bound.forEach(slot -> slots.save(slot, out).ifPresent(restore::add));
    return new Saved(start, restore);
  }

  private static String saveVariable(String type, String wanted, String variable, Block out) {
    String name = out.name(wanted);
    out.line("$L $L = $L;", type, name, variable);
    return variable + " = " + name + ";";
  }

  private void collect(Term attempted, Set<Integer> bound, List<Term> pushes) {
    attempted.walk(
        term -> {
          if (term instanceof Term.Push) {
            pushes.add(term);
          } else if (term instanceof Term.Capture capture && capture.slot() >= 0) {
            bound.add(capture.slot());
          } else if (term instanceof Term.Capture capture && capture.slot() == Values.SHARED) {
            collect(context.program.builder(callIn(capture).name()), bound, pushes);
          } else if (term instanceof Term.Capture
              && context.production(callIn(term).name()).role() == Production.Role.PREFIXED) {
            pushes.add(term);
          }
        });
  }
}
