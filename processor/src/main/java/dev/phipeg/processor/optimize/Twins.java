package dev.phipeg.processor.optimize;

import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the parts that do the same in different rules, such as each {@code annotation*} of a
 * grammar, so that one method stands for them all.
 */
public final class Twins {
  private final Program program;
  private final Map<String, String> recognizers = new HashMap<>();
  private final Map<String, String> builders = new HashMap<>();
  private final Map<Object, String> byShape = new HashMap<>();
  private final Map<String, String> titles = new HashMap<>();

  public Twins(Program program) {
    this.program = program;
    // By name, so that it does not matter in which order rules call each other.
    List<String> names =
        program.core().productions().stream().map(Production::name).sorted().toList();
    names.forEach(name -> standIn(name, false));
    names.forEach(name -> standIn(name, true));
  }

  /** The production whose method stands for a form of this one, which may be itself. */
  public String standIn(String name, boolean builds) {
    Production part = program.core().get(name);
    boolean plain =
        part.role() == Production.Role.PART
            && !program.isList(name)
            && !program.keepsResults(name)
            && (!builds || program.hasBuilder(name));
    if (!plain) {
      return name;
    }
    Map<String, String> known = builds ? builders : recognizers;
    String twin = known.get(name);
    if (twin == null) {
      twin = byShape.computeIfAbsent(key(part, builds), key -> name);
      known.put(name, twin);
      if (!program.core().get(twin).binding().equals(part.binding())) {
        lastRuleIn(part.body())
            .ifPresent(rule -> titles.put(known.get(name), rule + "/" + Parts.kind(name)));
      }
    }
    return twin;
  }

  /** What its method is named after: if several rules share it, the last rule that it calls. */
  public String title(String name) {
    return titles.getOrDefault(name, name);
  }

  private Object key(Production part, boolean builds) {
    String name = part.name();
    if (builds) {
      Production owner = program.core().get(program.owner(name));
      // Other owners have slots, which are theirs alone.
      return List.of(
          owner.role() == Production.Role.CHAIN ? "chain " + owner.binding() : name,
          program.isReplayed(name),
          Terms.shape(withStandIns(program.builder(name))));
    }
    return List.of(
        program.isReplayed(name),
        program.step(name).map(step -> standIn(step, false)),
        Terms.shape(withStandIns(part.body())));
  }

  private Term withStandIns(Term term) {
    if (term instanceof Term.Capture capture && capture.slot() == Values.SHARED) {
      return term;
    }
    return term instanceof Term.Call call
        ? new Term.Call(standIn(call.name(), false), call.place())
        : term.mapChildren(this::withStandIns);
  }

  private Optional<String> lastRuleIn(Term body) {
    List<String> rules = new ArrayList<>();
    body.walk(
        term -> {
          if (term instanceof Term.Call call && !program.core().isSkip(call)) {
            Production callee = program.core().callee(call);
            if (callee.role() == Production.Role.PART) {
              lastRuleIn(callee.body()).ifPresent(rules::add);
            } else {
              rules.add(callee.binding());
            }
          }
        });
    return rules.stream().reduce((earlier, later) -> later);
  }
}
