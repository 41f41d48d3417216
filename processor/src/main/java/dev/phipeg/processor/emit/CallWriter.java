package dev.phipeg.processor.emit;

import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes the calls of one method, and what is done with their values. */
final class CallWriter {
  private final Context context;
  private final Production production;
  private final Slots slots;
  private final Set<Term> listCalls;
  private final boolean inFrame;

  /** A search has found each call to match. */
  private final boolean replays;

  CallWriter(Context context, Production production, Term body, Slots slots, boolean inFrame) {
    this.context = context;
    this.production = production;
    this.slots = slots;
    this.listCalls = context.program.listCalls(production.name(), body);
    this.inFrame = inFrame;
    this.replays = context.program.isReplayed(production.name());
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
    } else if (!replays && (builds || context.program.mayFail(call.name()))) {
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
      out.line("$L$L;", direct.map(name -> name + " = ").orElse(""), expression(call, true, out));
      checkEnd(fail, out);
    } else if (takers.size() == 1 && slots.gathers(takers.get(0), type)) {
      slots.gather(takers.get(0), expression(call, true, out), givesOwnList(call), out);
      checkEnd(fail, out);
    } else {
      String value = value(call, fail, out);
      takers.forEach(taker -> slots.take(taker, value, type, out));
    }
  }

  /** Whether its value is a list that no action has seen. */
  private boolean givesOwnList(Term.Call call) {
    Binding callee = context.bindingOf(context.production(call.name()));
    return callee.action() instanceof Action.Pass
        && callee.slots().get(0).arity() == Slot.Arity.LIST;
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
    out.line("$T $L = $L;", type, name, expression(call, true, out));
    checkEnd(fail, out);
    return name;
  }

  private void checkEnd(Block.Exit fail, Block out) {
    if (replays) {
      out.line("p = end;");
    } else {
      out.exitIfFailed("(p = end)", fail);
    }
  }

  /** The name, fixity and level of the operator that is added to the row. */
  String operator(Term.Push push) {
    Operator operator = Context.operators(production).get(push.operator());
    Operator.Fixity fixity =
        operator.fixity() == Operator.Fixity.INFIX_NONE
            ? Operator.Fixity.INFIX_LEFT
            : operator.fixity();
    return JavaText.string(operator.name()) + ", " + fixity + ", " + operator.level();
  }

  /** Whether a recognizing call matches here, as a condition that changes nothing. */
  Condition matches(Term.Call call) {
    String expression = context.method(call.name(), false) + "(p)";
    return context.movesGap(call) || context.movesLevels(call)
        ? Condition.of(
            "holds(gap, " + (context.movesLevels(call) ? "levels, " : "") + expression + ")")
        : Condition.of("looked(" + expression + ") >= 0", "looked(" + expression + ") < 0");
  }

  /** In a careful run, an attempt that runs actions is only begun if it will succeed. */
  Condition worthTrying(Term.Attempt attempt) {
    return attempt.probe() instanceof Term.Call probe
        ? Condition.of("isCareful()").not().or(matches(probe))
        : Condition.TRUE;
  }

  /** Writes what it takes to give up some terms. */
  Savepoint save(List<Term> terms, Block out) {
    return new Savepoint(context, slots, terms, out);
  }
}
