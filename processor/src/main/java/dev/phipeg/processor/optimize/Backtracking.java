package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.Follows;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.ListIterator;

/**
 * Wraps in an {@link Term.Attempt} each alternative and repeated body whose failure can be followed
 * by success. Where the next character rules that out, failure simply spreads: an alternative fails
 * its choice, and a body its repetition, since what follows would fail on that character anyway.
 */
final class Backtracking implements Follows.Domain<CharSet> {
  private final Dispatch dispatch;

  private final boolean searched;

  private Backtracking(Core core, boolean searched) {
    this.searched = searched;
    this.dispatch = new Dispatch(core);
  }

  /** A search calls the starts wherever it likes. */
  static Core mark(Core core, boolean searched) {
    Backtracking pass = new Backtracking(core, searched);
    Follows<CharSet> follows = new Follows<>(core, pass);
    return core.mapBodies(each -> pass.mark(each.body(), follows.of(each.name()).orElseThrow()));
  }

  private Term mark(Term term, CharSet follow) {
    if (term instanceof Term.Call call) {
      // A fresh object, as earlier passes may have used one in several places.
      return new Term.Call(call.name(), call.place());
    }
    BitSet tentative = tentativeChildren(term, follow);
    ListIterator<CharSet> follows = ofChildren(term, follow).listIterator();
    return term.mapChildren(
        child -> {
          boolean mayBeGivenUp =
              tentative.get(follows.nextIndex()) && dispatch.mayFailOnceEntered(child);
          Term body = mark(child, follows.next());
          return mayBeGivenUp
              ? new Term.Attempt(body, Terms.empty(child.place()), child.place())
              : body;
        });
  }

  /** The children that share a first character with what would be tried in their place. */
  private BitSet tentativeChildren(Term term, CharSet follow) {
    BitSet tentative = new BitSet();
    if (term instanceof Term.Choice choice && choice.ordered()) {
      CharSet later = CharSet.NONE;
      for (int i = choice.alternatives().size() - 1; i >= 0; i--) {
        CharSet own = dispatch.enter(choice.alternatives().get(i));
        tentative.set(i, own.intersects(later));
        later = later.union(own);
      }
    } else if (term instanceof Term.Repeat loop && loop.ordered()) {
      tentative.set(0, loop.min() < loop.max() && dispatch.enter(loop.body()).intersects(follow));
    }
    return tentative;
  }

  @Override
  public List<CharSet> ofChildren(Term term, CharSet follow) {
    List<CharSet> follows = new ArrayList<>(Follows.Domain.super.ofChildren(term, follow));
    if (term instanceof Term.Repeat loop && loop.max() > 1) {
      follows.set(0, follow.union(dispatch.enter(loop.body())));
    }
    tentativeChildren(term, follow).stream().forEach(index -> follows.set(index, anything()));
    return follows;
  }

  @Override
  public CharSet end(String start) {
    return searched ? anything() : CharSet.of(CharSet.END);
  }

  @Override
  public CharSet anything() {
    return CharSet.ANY_OR_END;
  }

  @Override
  public CharSet union(CharSet a, CharSet b) {
    return a.union(b);
  }

  @Override
  public CharSet before(Term term, CharSet follow) {
    return dispatch.firsts().of(term).before(follow);
  }
}
