package dev.phipeg.processor.emit;

import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the decisions that a search has made, as statements that ask it which way it went. */
final class ReplayWriter {
  private final TermWriter terms;

  ReplayWriter(TermWriter terms) {
    this.terms = terms;
  }

  void choice(Term.Choice choice, TermWriter.Spot spot, Block out) {
    List<Term> alternatives = choice.alternatives();
    List<Block> branches = new ArrayList<>();
    Block cases = out.inner();
    for (Term alternative : alternatives) {
      Block branch = cases.inner();
      terms.write(alternative, spot, branch);
      branches.add(branch);
    }
    List<String> codes = branches.stream().map(branch -> branch.code().toString()).toList();
    if (codes.stream().distinct().count() == 1) {
      out.line("way();");
      out.append(branches.get(0));
      return;
    }
    String last = codes.get(codes.size() - 1);
    boolean endAlike = Block.takeIfLastOfAll(branches, "p = end;");
    for (int i = 0; i < codes.size(); i++) {
      String code = codes.get(i);
      if (codes.indexOf(code) == i && !code.equals(last)) {
        String labels =
            IntStream.range(i, codes.size())
                .filter(each -> codes.get(each).equals(code))
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(", "));
        cases.nest("case " + labels + " ->", branches.get(i), true);
      }
    }
    cases.nest("default ->", branches.get(branches.size() - 1), true);
    out.nest("switch (way())", cases, branches.stream().anyMatch(Block::completes));
    if (endAlike) {
      out.line("p = end;");
    }
  }

  void repetition(Term.Repeat loop, TermWriter.Spot spot, Block out) {
    Block round = out.inner();
    boolean counts = loop.max() > 1 && (loop.min() > 0 || !loop.isUnbounded());
    String count = counts ? round.name("count") : "";
    if (terms.folds(loop)) {
      round.line("fold(base);");
    }
    terms.write(loop.body(), spot.withMoreToCome(), round);
    if (counts) {
      Condition required =
          loop.min() == 0 ? Condition.TRUE.not() : Condition.of(count + " < " + loop.min(), "");
      Condition allowed =
          loop.isUnbounded()
              ? Condition.TRUE
              : loop.min() == loop.max()
                  ? Condition.TRUE.not()
                  : Condition.of(count + " < " + loop.max(), "");
      out.nest(
          "for (int %1$s = 0; %2$s; %1$s++)"
              .formatted(count, required.or(allowed.and(Condition.of("again()"))).code()),
          round,
          true);
    } else if (loop.min() == 1) {
      out.append(round);
    } else {
      out.nest(loop.max() == 1 ? "if (again())" : "while (again())", round, true);
    }
  }
}
