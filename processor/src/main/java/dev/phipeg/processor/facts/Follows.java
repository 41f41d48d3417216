package dev.phipeg.processor.facts;

import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * FOLLOW: what can come after each production, from any call.
 *
 * @param <S> a set of beginnings, such as characters or runs of terminals; never changed once made
 */
public final class Follows<S> {
  /** The operations on sets that FOLLOW is made of. */
  public interface Domain<S> {
    /** What follows a start production. */
    S end(String start);

    /** What follows a term whose success is observed before more is read. */
    S anything();

    S union(S a, S b);

    /** FIRST of a term, continued by what follows it. */
    S before(Term term, S follow);

    /** What can follow each child of a term. Only predicates count as observing their child. */
    default List<S> ofChildren(Term term, S follow) {
      List<Term> children = term.children();
      List<S> follows = new ArrayList<>(Collections.nCopies(children.size(), follow));
      if (term instanceof Term.Seq) {
        for (int i = children.size() - 2; i >= 0; i--) {
          follows.set(i, before(children.get(i + 1), follows.get(i + 1)));
        }
      } else if (term instanceof Term.Repeat loop && loop.max() > 1) {
        int more = loop.isUnbounded() ? loop.max() : loop.max() - 1;
        Term rest = new Term.Repeat(loop.body(), 0, more, loop.mode(), loop.place());
        follows.set(0, union(follow, before(rest, follow)));
      } else if (term instanceof Term.Look) {
        follows.set(0, anything());
      }
      return follows;
    }
  }

  private final Domain<S> domain;
  private final Map<String, S> follows = new HashMap<>();
  private final Set<String> grown = new HashSet<>();

  public Follows(Core core, Domain<S> domain) {
    this.domain = domain;
    core.starts().forEach(start -> add(start, domain.end(start)));
    CallGraph calls = CallGraph.of(core);
    FixedPoint.solve(
        core.starts(),
        calls::callees,
        name -> {
          boolean changed = grown.remove(name);
          if (changed) {
            passOn(core.get(name).body(), of(name).orElseThrow());
          }
          return changed;
        });
  }

  /** None if no start rule reaches the production. */
  public Optional<S> of(String production) {
    return Optional.ofNullable(follows.get(production));
  }

  private void passOn(Term term, S follow) {
    if (term instanceof Term.Call call) {
      add(call.name(), follow);
    }
    List<S> ofChildren = domain.ofChildren(term, follow);
    for (int i = 0; i < ofChildren.size(); i++) {
      passOn(term.children().get(i), ofChildren.get(i));
    }
  }

  private void add(String production, S more) {
    S known = follows.get(production);
    S all = known == null ? more : domain.union(known, more);
    if (!all.equals(known)) {
      follows.put(production, all);
      grown.add(production);
    }
  }
}
