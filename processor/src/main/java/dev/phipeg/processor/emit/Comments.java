package dev.phipeg.processor.emit;

import dev.phipeg.processor.check.Quotes;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.proof.Proof;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The comment at the top of a method: its rule as it is written, and the guards that it got. */
final class Comments {
  private static final int MAX_GUARDS = 8;

  private Comments() {}

  static List<String> on(Plan plan, Production production, boolean builds) {
    Production.Role role = production.role();
    if (role == Production.Role.PART || role == Production.Role.START) {
      return List.of();
    }
    Term body = plan.core().get(production.name()).body();
    String written =
        role == Production.Role.CHAIN
            ? "its operands and operators" + (builds ? ", which are put in order afterwards" : "")
            : role == Production.Role.PREFIXED
                ? "an operand with its prefix operators"
                : body.place().site().text();
    List<String> lines =
        new ArrayList<>(JavaText.comment(production.writtenName() + " = " + written.strip()));
    Set<String> guards = new LinkedHashSet<>();
    body.walk(
        decision -> {
          List<Proof> proofs = plan.proofs(decision);
          for (int i = 0; i < proofs.size() && guards.size() <= MAX_GUARDS; i++) {
            String guarded = Quotes.of(decision.children().get(i));
            proofs
                .get(i)
                .guard()
                .ifPresent(
                    guard ->
                        guards.add(
                            "guard "
                                + (guard.before() ? "before " : "after ")
                                + guarded
                                + ": "
                                + Spelling.describe(guard.dfa())));
          }
        });
    guards.stream().limit(MAX_GUARDS).forEach(guard -> lines.addAll(JavaText.comment(guard)));
    if (guards.size() > MAX_GUARDS) {
      lines.add("and more guards");
    }
    return lines;
  }
}
