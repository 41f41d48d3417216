package dev.phipeg.processor.check;

import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds rules of which every match would have to contain another. */
final class Unproductive {
  private final Set<String> productive = new HashSet<>();

  private Unproductive() {}

  /** Reports the cycles at the root of the trouble, not the rules that merely call them. */
  static List<Problem> check(Core core, CallGraph leftCalls) {
    Unproductive pass = new Unproductive();
    core.productions().stream()
        .map(Production::name)
        .filter(leftCalls::isRecursive)
        .forEach(pass.productive::add);
    CallGraph.of(core)
        .settle(name -> pass.canFinish(core.get(name).body()) && pass.productive.add(name));
    CallGraph blocked = new CallGraph(core, production -> pass.blockers(production.body()));
    List<Problem> problems = new ArrayList<>();
    for (List<String> component : blocked.components()) {
      Set<String> members = new HashSet<>(component);
      boolean root =
          component.stream().allMatch(name -> members.containsAll(blocked.callees(name)));
      if (root && blocked.isRecursive(component.get(0))) {
        Production first = core.get(Collections.min(component));
        problems.add(
            Problem.of(
                Code.UNPRODUCTIVE,
                first.body().place(),
                "rule "
                    + first.writtenName()
                    + " can never finish: every match of it would contain another",
                "Add an alternative that does not lead back to "
                    + first.writtenName()
                    + ", or make the call optional."));
      }
    }
    return problems;
  }

  private boolean canFinish(Term term) {
    if (term instanceof Term.Call call) {
      return productive.contains(call.name());
    } else if (term instanceof Term.Choice choice) {
      return choice.alternatives().stream().anyMatch(this::canFinish);
    }
    return (term instanceof Term.Repeat loop && loop.min() == 0)
        || (term instanceof Term.Look look && !look.positive())
        || term.children().stream().allMatch(this::canFinish);
  }

  /** The calls that keep a term from finishing. */
  private Set<String> blockers(Term term) {
    Set<String> names = new LinkedHashSet<>();
    if (!canFinish(term)) {
      if (term instanceof Term.Call call) {
        names.add(call.name());
      }
      term.children().forEach(child -> names.addAll(blockers(child)));
    }
    return names;
  }
}
