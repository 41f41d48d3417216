package dev.phipeg.processor.reference;

import dev.phipeg.processor.grammar.Mode;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Looks for two whole parses that part at a checked decision. It follows every parse from the
 * start, knowing at each form the goals: the ends from which the rest of the text can be parsed.
 */
final class Ambiguity implements Form.Visitor<Boolean> {
  private record Visit(Form.Named form, Position from, Set<Position> goals) {}

  private final Interpreter in;
  private final Set<Visit> visited;
  private final Set<Position> goals;

  private Ambiguity(Interpreter in, Set<Visit> visited, Set<Position> goals) {
    this.in = in;
    this.visited = visited;
    this.goals = goals;
  }

  static boolean isShownBy(Interpreter in) {
    Form start = in.definitions.start;
    Position from = Position.of(0);
    return start.accept(new Ambiguity(in, new HashSet<>(), in.ends(start, from)), from);
  }

  private boolean leadsOn(Form form, Position from) {
    return !Collections.disjoint(in.ends(form, from), goals);
  }

  private Ambiguity towards(Form form, Position from, Predicate<Position> isGoal) {
    return new Ambiguity(
        in, visited, in.ends(form, from).stream().filter(isGoal).collect(Collectors.toSet()));
  }

  @Override
  public Boolean step(Form.Step step, Position from) {
    return false;
  }

  @Override
  public Boolean then(Form.Then then, Position from) {
    Ambiguity first = towards(then.first(), from, middle -> leadsOn(then.second(), middle));
    return then.first().accept(first, from)
        || first.goals.stream().anyMatch(middle -> then.second().accept(this, middle));
  }

  @Override
  public Boolean either(Form.Either either, Position from) {
    List<Form> ways = in.open(either, from).stream().filter(way -> leadsOn(way, from)).toList();
    return (ways.size() > 1 && either.mode() == Mode.CHECKED)
        || ways.stream().anyMatch(way -> way.accept(this, from));
  }

  @Override
  public Boolean look(Form.Look look, Position from) {
    return false;
  }

  @Override
  public Boolean amended(Form.Amended amended, Position from) {
    Predicate<Position> isGoal =
        end -> amended.amendment().apply(in, from, end).filter(goals::contains).isPresent();
    return amended.body().accept(towards(amended.body(), from, isGoal), from);
  }

  @Override
  public Boolean named(Form.Named named, Position from) {
    Ambiguity inside = towards(named, from, goals::contains);
    return visited.add(new Visit(named, from, inside.goals)) && named.body().accept(inside, from);
  }
}
