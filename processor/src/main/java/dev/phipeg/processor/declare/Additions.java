package dev.phipeg.processor.declare;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Lookup;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.Message;
import dev.phipeg.processor.source.Nearest;
import dev.phipeg.processor.source.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** Finds the operators and the recoveries of a rule, and reports those that name none. */
final class Additions {
  private final Lookup lookup;
  private final Map<Scope, Map<Member, List<Member>>> byHost = new HashMap<>();

  Additions(Lookup lookup) {
    this.lookup = lookup;
  }

  List<Member> of(Member rule) {
    return byHost.computeIfAbsent(rule.scope(), this::collect).getOrDefault(rule, List.of());
  }

  List<Member> operatorsOf(Member rule) {
    return of(rule).stream().filter(Member::isOperator).toList();
  }

  boolean hasTreeOperators(Member rule) {
    List<Member> operators = operatorsOf(rule);
    return !operators.isEmpty()
        && operators.stream()
            .allMatch(
                operator ->
                    operator.element() instanceof ExecutableElement method
                        && method.getModifiers().contains(Modifier.ABSTRACT)
                        && JavaTypes.isNode(method.getReturnType()));
  }

  private Map<Member, List<Member>> collect(Scope scope) {
    Map<Member, List<Member>> all = new HashMap<>();
    for (Member member : scope.members()) {
      if (!member.isRule()) {
        lookup
            .host(member)
            .ifPresent(host -> all.computeIfAbsent(host, unused -> new ArrayList<>()).add(member));
      }
    }
    return all;
  }

  /** The rule that a member is added to, or nothing if it names none that can have it. */
  Optional<Member> checkedHost(Member addition, Faults faults) {
    Optional<String> of = faults.string(addition.element(), addition.mark().orElseThrow(), "of");
    Optional<Member> rule = lookup.host(addition);
    if (of.isEmpty() || rule.isPresent()) {
      return rule;
    }
    String wanted =
        addition.isOperator() ? "whose expression is the operand." : "that it stands in for.";
    Optional<Member> unfit = addition.scope().rule(of.get());
    if (unfit.isPresent()) {
      faults.declaration(
          addition.anchor("of"),
          "%s is added to %s, which is %s"
              .formatted(addition, of.get(), unfit.get().isConstant() ? "a constant" : "a token"),
          "Add it to a @Rule " + wanted);
    } else if (faults.isFirstMiss(addition.scope(), of.get())) {
      List<String> names = addition.scope().rules().stream().map(Member::name).toList();
      faults.add(
          Message.of(
              Code.UNDEFINED_RULE,
              addition.anchor("of"),
              "%s is added to \"%s\", which is no rule of its grammar"
                  .formatted(addition, of.get()),
              Nearest.to(of.get(), names)
                  .map(nearest -> "Did you mean " + nearest + "?")
                  .orElse("Name the rule " + wanted)));
    }
    return Optional.empty();
  }
}
