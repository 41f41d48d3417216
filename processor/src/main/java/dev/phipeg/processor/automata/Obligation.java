package dev.phipeg.processor.automata;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the predicates passed so far still demand of the rest of the text: states of their DFAs, all
 * of which must accept. Equal obligations from one {@link Table} are one object.
 */
public final class Obligation {
  private static final int MAX_PAIRS = 64;

  /** A step on characters that do not refute an obligation. */
  public record Move(CharSet on, Obligation next) {}

  /** Hands out obligations. */
  public static final class Table {
    private final Map<Dfa, Integer> offsets = new HashMap<>();
    private final IdentityHashMap<Dfa, Integer> offsetsByIdentity = new IdentityHashMap<>();
    private final List<Dfa> owners = new ArrayList<>();
    private final Map<List<Integer>, Obligation> known = new HashMap<>();

    /** Demands nothing. */
    public Obligation free() {
      return intern(List.of());
    }

    /** That a DFA accepts from one of its states on. */
    public Obligation of(Dfa dfa, int state) {
      if (state < 0) {
        return state == Dfa.ACCEPT ? free() : intern(List.of(Dfa.REJECT));
      }
      return intern(List.of(offset(dfa) + state));
    }

    private int offset(Dfa dfa) {
      Integer offset = offsetsByIdentity.get(dfa);
      if (offset == null) {
        offset = offsets.get(dfa);
        if (offset == null) {
          offset = owners.size();
          offsets.put(dfa, offset);
          owners.addAll(Collections.nCopies(dfa.states().size(), dfa));
        }
        offsetsByIdentity.put(dfa, offset);
      }
      return offset;
    }

    private Obligation intern(List<Integer> states) {
      Obligation obligation = known.get(states);
      if (obligation == null) {
        obligation = new Obligation(this, states, known.size());
        known.put(states, obligation);
      }
      return obligation;
    }
  }

  private final Table table;
  private final List<Integer> states;
  private final int id;
  private final Map<Obligation, Boolean> implied = new HashMap<>(0);
  private @Nullable List<Move> moves;

  private Obligation(Table table, List<Integer> states, int id) {
    this.table = table;
    this.states = states;
    this.id = id;
  }

  public int id() {
    return id;
  }

  public boolean isFree() {
    return states.isEmpty();
  }

  /** How many DFAs it runs, as a measure of what a step costs. */
  public int size() {
    return states.size();
  }

  public Obligation and(Obligation other) {
    if (isFree() || other.isFree()) {
      return isFree() ? other : this;
    }
    Set<Integer> both = new TreeSet<>(states);
    both.addAll(other.states);
    return table.intern(List.copyOf(both));
  }

  /** Whether each text that meets this one meets the other. It errs by saying no. */
  public boolean implies(Obligation other) {
    return states.containsAll(other.states)
        || implied.computeIfAbsent(other, key -> implies(key, new HashSet<>()));
  }

  private boolean implies(Obligation other, Set<List<Integer>> assumed) {
    if (states.containsAll(other.states) || !assumed.add(List.of(id, other.id))) {
      return true;
    }
    for (Move move : moves()) {
      CharSet left = move.on();
      for (Move answer : other.moves()) {
        if (answer.on().intersects(left)) {
          if (assumed.size() > MAX_PAIRS || !move.next().implies(answer.next(), assumed)) {
            return false;
          }
          left = left.minus(answer.on());
        }
      }
      if (!left.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Whether every next character refutes it, and the end of the text too. */
  public boolean isRefuted() {
    return moves().isEmpty();
  }

  /** On disjoint sets. */
  public List<Move> moves() {
    if (moves == null) {
      List<Move> product = List.of(new Move(CharSet.ANY_OR_END, table.free()));
      for (int state : states) {
        product = state == Dfa.REJECT ? List.of() : refine(product, state);
      }
      moves = product;
    }
    return moves;
  }

  private List<Move> refine(List<Move> coarse, int state) {
    Dfa dfa = table.owners.get(state);
    List<Move> fine = new ArrayList<>();
    for (Move move : coarse) {
      for (Dfa.Edge edge : dfa.edges(state - table.offset(dfa))) {
        if (move.on().intersects(edge.on())) {
          fine.add(
              new Move(
                  move.on().intersect(edge.on()), move.next().and(table.of(dfa, edge.target()))));
        }
      }
    }
    return fine;
  }

  /** Whether some rest of a text meets it. */
  public boolean canBeMet(Budget budget) {
    Deque<Obligation> pending = new ArrayDeque<>(List.of(this));
    Set<Obligation> seen = new HashSet<>(pending);
    while (!pending.isEmpty() && !pending.element().isFree()) {
      budget.spend(1);
      pending.remove().moves().stream().map(Move::next).filter(seen::add).forEach(pending::add);
    }
    return !pending.isEmpty();
  }
}
