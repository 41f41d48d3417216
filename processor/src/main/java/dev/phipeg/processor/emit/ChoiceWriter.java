package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.optimize.Dispatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a choice: dispatch on the next character, then trial in turn among those that share it.
 */
final class ChoiceWriter {
  private static final int MAX_LABELS_PER_CASE = 12;
  private static final int MAX_LABELS = 96;

  private final TermWriter terms;
  private final CharTests tests;

  private record Alternative(Term term, CharSet enter, int index) {}

  /** Alternatives that no others share a first character with. */
  private record Group(List<Alternative> members, CharSet enter) {}

  ChoiceWriter(TermWriter terms) {
    this.terms = terms;
    this.tests = terms.tests;
  }

  void write(Term.Choice choice, TermWriter.Spot spot, Block out) {
    List<Group> groups = groups(choice, spot.ahead().known());
    if (groups.isEmpty()) {
      out.exit(spot.fail());
      return;
    }
    TermWriter.Spot loaded = spot.seeing(tests.load(spot.ahead(), out));
    if (groups.size() == 1) {
      inTurn(groups.get(0).members(), loaded, out);
      return;
    }
    List<Group> cases = new ArrayList<>();
    int labels = 0;
    for (Group group : groups) {
      int count = CharTests.units(group.enter()).size();
      if (count <= MAX_LABELS_PER_CASE && labels + count <= MAX_LABELS) {
        cases.add(group);
        labels += count;
      }
    }
    if (cases.size() < 3) {
      byTests(groups, loaded, out);
    } else {
      groups.removeIf(cases::contains);
      bySwitch(cases, groups, loaded, out);
    }
  }

  private List<Group> groups(Term.Choice choice, CharSet known) {
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < choice.alternatives().size(); i++) {
      Term term = choice.alternatives().get(i);
      CharSet own = terms.context.program.dispatch().enter(term).intersect(known);
      List<Alternative> members = new ArrayList<>(List.of(new Alternative(term, own, i)));
      CharSet enter = own;
      for (Iterator<Group> others = groups.iterator(); others.hasNext(); ) {
        Group other = others.next();
        if (other.enter().intersects(own)) {
          members.addAll(other.members());
          enter = enter.union(other.enter());
          others.remove();
        }
      }
      members.sort(Comparator.comparingInt(Alternative::index));
      if (!own.isEmpty()) {
        groups.add(new Group(members, enter));
      }
    }
    groups.sort(Comparator.comparingInt(group -> group.members().get(0).index()));
    return groups;
  }

  private void bySwitch(List<Group> cases, List<Group> others, TermWriter.Spot spot, Block out) {
    Block body = out.inner();
    CharSet left = spot.ahead().known();
    boolean completes = false;
    for (Group group : cases) {
      Block branch = branch(group, spot, body);
      String labels =
          CharTests.units(group.enter())
              .codePoints()
              .mapToObj(terms.context.constants::unit)
              .collect(Collectors.joining(", "));
      body.nest("case " + labels + " ->", branch, true);
      left = left.minus(group.enter());
      completes |= branch.completes();
    }
    Block otherwise = body.inner();
    byTests(others, spot.seeing(spot.ahead().within(left)), otherwise);
    body.nest("default ->", otherwise, true);
    out.nest("switch (" + spot.ahead().variable() + ")", body, completes || otherwise.completes());
  }

  private void byTests(List<Group> groups, TermWriter.Spot spot, Block out) {
    if (groups.size() < 2) {
      if (groups.isEmpty()) {
        out.exit(spot.fail());
      } else {
        inTurn(groups.get(0).members(), spot, out);
      }
      return;
    }
    List<String> headers = new ArrayList<>();
    List<Block> branches = new ArrayList<>();
    CharTests.Ahead ahead = spot.ahead();
    for (Group group : groups.subList(0, groups.size() - 1)) {
      headers.add(
          (headers.isEmpty() ? "if (" : "else if (")
              + tests.test(group.enter(), ahead).code()
              + ")");
      branches.add(branch(group, spot, out));
      ahead = ahead.within(CharSet.ANY_OR_END.minus(group.enter()));
    }
    Block otherwise = out.inner();
    inTurn(groups.get(groups.size() - 1).members(), spot.seeing(ahead), otherwise);
    if (branches.size() == 1 && branches.get(0).isEmpty()) {
      Condition other = tests.test(groups.get(0).enter(), spot.ahead()).not();
      out.nest("if (" + other.code() + ")", otherwise, true);
      return;
    } else if (!otherwise.isEmpty()) {
      headers.add("else");
      branches.add(otherwise);
    }
    out.nest(
        headers, branches, otherwise.completes() || branches.stream().anyMatch(Block::completes));
  }

  private Block branch(Group group, TermWriter.Spot spot, Block outer) {
    Block branch = outer.inner();
    inTurn(group.members(), spot.seeing(spot.ahead().within(group.enter())), branch);
    return branch;
  }

  private void inTurn(List<Alternative> members, TermWriter.Spot spot, Block out) {
    Alternative last = members.get(members.size() - 1);
    if (members.size() == 1) {
      terms.write(last.term(), spot, out);
      return;
    }
    List<Alternative> earlier = members.subList(0, members.size() - 1);
    Block all = out.inner();
    String label = all.name("choice");
    boolean returns = spot.isLast() && terms.shortcut == TermWriter.Shortcut.POSITION;
    Block.Exit done = new Block.Exit(returns ? "return p;" : "break " + label + ";");
    List<Term> attempts =
        earlier.stream()
            .map(Alternative::term)
            .filter(term -> term instanceof Term.Attempt)
            .toList();
    Savepoint saved = attempts.isEmpty() ? null : terms.calls.save(attempts, all);
    CharTests.Ahead ahead = spot.ahead();
    CharTests.Ahead second = CharTests.Ahead.UNKNOWN;
    for (Alternative alternative : earlier) {
      TermWriter.Spot own = spot.seeing(ahead);
      if (all.completes() && alternative.enter().intersects(ahead.known())) {
        CharSet wanted = tellingSecond(alternative, members);
        second = wanted.equals(CharSet.ANY_OR_END) ? second : CharTests.loadSecond(second, all);
        Condition goesOn = tests.test(wanted, second);
        tests.keepingVariables(() -> tryOne(alternative, goesOn, own, done, saved, all));
      }
      if (!(alternative.term() instanceof Term.Attempt)) {
        ahead = ahead.within(CharSet.ANY_OR_END.minus(alternative.enter()));
      }
    }
    terms.write(last.term(), spot.seeing(ahead), all);
    if (returns) {
      out.append(all);
    } else {
      out.labeled(label, done, all);
    }
  }

  /**
   * The pieces after the next on which an attempt is worth making: all, unless a later alternative
   * could match on another. The second character of a word tells too little to pay for a test.
   */
  private CharSet tellingSecond(Alternative alternative, List<Alternative> members) {
    if (terms.context.plan.lexicon().isEmpty() || !(alternative.term() instanceof Term.Attempt)) {
      return CharSet.ANY_OR_END;
    }
    Dispatch dispatch = terms.context.program.dispatch();
    CharSet own = dispatch.second(alternative.term());
    boolean tells =
        members.stream()
            .filter(later -> later.index() > alternative.index())
            .filter(later -> later.enter().intersects(alternative.enter()))
            .anyMatch(later -> !own.containsAll(dispatch.second(later.term())));
    return tells && !own.isEmpty() ? own : CharSet.ANY_OR_END;
  }

  private void tryOne(
      Alternative alternative,
      Condition goesOn,
      TermWriter.Spot spot,
      Block.Exit done,
      @Nullable Savepoint saved,
      Block out) {
    Condition enters = tests.test(alternative.enter(), spot.ahead()).and(goesOn);
    CharTests.Ahead ahead = spot.ahead().within(alternative.enter());
    Block branch = out.inner();
    if (alternative.term() instanceof Term.Attempt attempt) {
      enters = enters.and(terms.calls.worthTrying(attempt));
      Block body = branch.inner();
      String label = body.name("attempt");
      Block.Exit giveUp = new Block.Exit("break " + label + ";");
      terms.write(attempt.body(), new TermWriter.Spot(ahead, giveUp, false), body);
      body.exit(done);
      branch.labeled(label, giveUp, body);
      Objects.requireNonNull(saved).restore(giveUp, branch);
    } else {
      terms.write(alternative.term(), spot.seeing(ahead), branch);
      branch.exit(done);
    }
    if (enters.isTrue()) {
      out.append(branch);
    } else {
      out.nest("if (" + enters.code() + ")", branch, true);
    }
  }
}
