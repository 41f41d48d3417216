package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.proof.Proof;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes the grammar in the form that the runtime interprets to work out an error. It has the
 * guards but no optimization, so that none can change a message.
 */
final class OutlineWriter {
  private final Plan plan;

  private OutlineWriter(Plan plan) {
    this.plan = plan;
  }

  static String write(Plan plan) {
    OutlineWriter writer = new OutlineWriter(plan);
    Set<String> names = new LinkedHashSet<>(plan.core().starts());
    plan.core().productions().stream().map(Production::name).sorted().forEach(names::add);
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      Production production = plan.core().get(name);
      String body = writer.term(production.body());
      if (Context.ownsLevels(production)) {
        body = "(< " + body + ")";
      }
      if (production.isToken()) {
        body =
            "(@ " + Constants.literal(production.rule().orElseThrow().label()) + " " + body + ")";
      }
      text.append(name)
          .append(' ')
          .append(production.role() == Production.Role.SKIP ? "(~ " + body + ")" : body)
          .append('\n');
    }
    return text.toString();
  }

  private String term(Term term) {
    if (term instanceof Term.Text text) {
      return named(Constants.literal(text.text()), Printer.quote(text.text()));
    } else if (term instanceof Term.Chars chars) {
      boolean unnamed = chars.label().isEmpty() || chars.set().equals(CharSet.ANY);
      return chars.set().isEmpty()
          ? "(= '' [])"
          : unnamed
              ? Constants.text(chars.set())
              : named(Constants.text(chars.set()), chars.label());
    } else if (term instanceof Term.Word word) {
      return "(= " + Constants.literal(word.label()) + " " + term(word.body()) + ")";
    } else if (term instanceof Term.Call call) {
      return call.name();
    } else if (term instanceof Term.Seq seq) {
      return list(":", seq.items().stream().map(this::term).toList());
    } else if (term instanceof Term.Choice choice) {
      return choice(choice);
    } else if (term instanceof Term.Repeat loop) {
      return repeat(loop);
    } else if (term instanceof Term.Look look) {
      return "("
          + (look.positive() ? "& " : "! ")
          + plan.predicate(look).map(dfa -> Constants.text(dfa) + " ").orElse("")
          + term(look.body())
          + ")";
    } else if (term instanceof Term.Level level) {
      return "(^ " + level.sets() + " " + level.clears() + ")";
    }
    return term(term.children().get(0));
  }

  private static String named(String terminal, String label) {
    return terminal.equals(label)
        ? terminal
        : "(= " + Constants.literal(label) + " " + terminal + ")";
  }

  private static String list(String head, List<String> items) {
    return "(" + head + items.stream().map(item -> " " + item).collect(Collectors.joining()) + ")";
  }

  private String choice(Term.Choice choice) {
    List<String> alternatives = new ArrayList<>();
    List<String> afterAll = new ArrayList<>();
    for (int i = 0; i < choice.alternatives().size(); i++) {
      String plain = term(choice.alternatives().get(i));
      alternatives.add(guarded(plain, choice, i));
      if (plan.fallsBack(choice) && !plain.equals(alternatives.get(i))) {
        afterAll.add(plain);
      }
    }
    alternatives.addAll(afterAll);
    return list(choice.ordered() ? "/" : "|", alternatives);
  }

  private String repeat(Term.Repeat loop) {
    String plain = term(loop.body());
    String guarded = guarded(plain, loop, 0);
    String head = loop.ordered() ? "(* " : "(+ ";
    int required = guarded.equals(plain) ? 0 : loop.min();
    String rest =
        head
            + (loop.min() - required)
            + " "
            + (loop.isUnbounded() ? -1 : loop.max() - required)
            + " "
            + guarded
            + ")";
    return required == 0
        ? rest
        : list(":", List.of(head + required + " " + required + " " + plain + ")", rest));
  }

  private String guarded(String plain, Term decision, int index) {
    List<Proof> proofs = plan.proofs(decision);
    return (index < proofs.size() ? proofs.get(index).guard() : Optional.<Proof.Guard>empty())
        .map(
            guard ->
                list(
                    ":",
                    guard.before()
                        ? List.of(Constants.text(guard.dfa()), plain)
                        : List.of(plain, Constants.text(guard.dfa()))))
        .orElse(plain);
  }
}
