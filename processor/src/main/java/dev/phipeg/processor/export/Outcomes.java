package dev.phipeg.processor.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Ford's simulation (his section 3.5) on a {@link Binary} grammar: how each rule might end. */
public final class Outcomes {
  private static final int EMPTY = 1;
  private static final int CONSUMES = 2;
  private static final int FAILS = 4;
  private static final int SUCCEEDS = EMPTY | CONSUMES;

  private final Map<String, Integer> known = new HashMap<>();

  public Outcomes(PegGrammar grammar) {
    Set<String> names = grammar.used();
    Map<String, List<String>> callers = new HashMap<>();
    for (String name : names) {
      Peg rule = grammar.get(name);
      for (Peg operand : rule instanceof Peg.Call ? List.of(rule) : rule.children()) {
        callers.computeIfAbsent(((Peg.Call) operand).name(), key -> new ArrayList<>()).add(name);
      }
    }
    Deque<String> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      String name = pending.removeLast();
      int outcomes = of(grammar.get(name));
      if (outcomes != of(name)) {
        known.put(name, outcomes);
        pending.addAll(callers.getOrDefault(name, List.of()));
      }
    }
  }

  public boolean mayBeEmpty(String name) {
    return (of(name) & EMPTY) != 0;
  }

  boolean mayConsume(String name) {
    return (of(name) & CONSUMES) != 0;
  }

  public boolean mayFail(String name) {
    return (of(name) & FAILS) != 0;
  }

  private int of(String name) {
    return known.getOrDefault(name, 0);
  }

  private int of(Peg rule) {
    if (rule instanceof Peg.Call call) {
      return of(call.name());
    } else if (rule.isAtom()) {
      return rule.equals(Peg.Seq.EMPTY)
          ? EMPTY
          : rule.equals(Peg.Choice.FAIL) ? FAILS : CONSUMES | FAILS;
    }
    int first = of(Binary.operand(rule, 0));
    if (rule instanceof Peg.Not) {
      return when(first, FAILS, EMPTY) | when(first, SUCCEEDS, FAILS);
    }
    int second = of(Binary.operand(rule, 1));
    if (rule instanceof Peg.Choice) {
      return (first & SUCCEEDS) | when(first, FAILS, second);
    }
    int afterConsuming = when(second, SUCCEEDS, CONSUMES) | (second & FAILS);
    return (first & FAILS) | when(first, EMPTY, second) | when(first, CONSUMES, afterConsuming);
  }

  private static int when(int outcomes, int anyOf, int result) {
    return (outcomes & anyOf) != 0 ? result : 0;
  }
}
