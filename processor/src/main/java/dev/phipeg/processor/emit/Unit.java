package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.lexer.Terminal;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the classes in the file of one parser share: the parser itself, that of its tokens, and the
 * one that recovers.
 */
final class Unit {
  final ParserClass parser;
  final Statics statics;
  final MemberNames names;
  final Optional<KindNames> kinds;

  /** The tokens whose values take more than the text of their piece. */
  final Set<String> valuedTokens = new TreeSet<>();

  /**
   * The start rules of the parser of characters: the tokens that the lexer calls, and then those.
   */
  final List<String> tokens = new ArrayList<>();

  private final Map<String, Binding> bindings;

  Unit(ParserClass parser, Map<String, Binding> bindings, Plan plan, Set<ClassName> obscured) {
    this.parser = parser;
    this.bindings = bindings;
    this.statics = new Statics(parser.name(), obscured);
    this.names = reserving();
    this.kinds = plan.lexicon().map(lexicon -> new KindNames(lexicon, names));
    plan.lexicon().ifPresent(this::findTokens);
  }

  /** For a class in which no member hides a type that is named. */
  MemberNames reserving() {
    MemberNames fresh = new MemberNames(parser.neighbours());
    bindings.values().forEach(binding -> Context.namesIn(binding).forEach(fresh::reserve));
    return fresh;
  }

  private void findTokens(Lexicon lexicon) {
    Core core = lexicon.characters();
    Set<String> acting = CallGraph.of(core).callersOf(name -> mayThrow(core.get(name)));
    for (Terminal terminal : lexicon.terminals()) {
      if (terminal.role() == Terminal.Role.TOKEN
          && core.get(terminal.name())
              .body()
              .contains(
                  term ->
                      term instanceof Term.Capture
                          || (term instanceof Term.Call call && acting.contains(call.name())))) {
        valuedTokens.add(terminal.name());
      }
    }
    lexicon.called().forEach(called -> tokens.add(called.token()));
    valuedTokens.stream().filter(token -> !tokens.contains(token)).forEach(tokens::add);
  }

  /** A token that stands for skip or for a literal has no binding of its own, and no value. */
  Binding binding(String name) {
    return bindings.getOrDefault(name, new Binding(TypeName.VOID, new Action.None(), List.of()));
  }

  /** Whether its own action or conversions may throw. */
  boolean mayThrow(Production production) {
    if (production.role() == Production.Role.CHAIN) {
      return Context.operators(production).stream()
          .anyMatch(operator -> mayThrow(binding(operator.name())));
    }
    boolean acts =
        production.role().isWrittenRule() || production.role() == Production.Role.OPERATOR;
    return acts && mayThrow(binding(production.binding()));
  }

  private static boolean mayThrow(Binding binding) {
    return Actions.mayThrow(binding.action())
        || binding.slots().stream()
            .flatMap(slot -> slot.conversion().stream())
            .anyMatch(Conversions::mayThrow);
  }
}
