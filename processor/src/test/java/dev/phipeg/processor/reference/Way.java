package dev.phipeg.processor.reference;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way through a text, followed up to some position.
 *
 * @param todo what is left to match, the next thing first
 * @param done what has been entered and left, the latest first
 */
record Way(Position at, Chain<Task> todo, Chain<Event> done) {
  /** An immutable list. */
  record Chain<T>(@Nullable T head, @Nullable Chain<T> tail) {
    static <T> Chain<T> empty() {
      return new Chain<>(null, null);
    }

    boolean isEmpty() {
      return tail == null;
    }

    T first() {
      return Objects.requireNonNull(head);
    }

    Chain<T> rest() {
      return Objects.requireNonNull(tail);
    }

    Chain<T> push(T item) {
      return new Chain<>(item, this);
    }

    Stream<Chain<T>> tails() {
      return Stream.iterate(this, each -> !each.isEmpty(), Chain::rest);
    }

    List<T> toList() {
      return tails().map(Chain::first).toList();
    }
  }

  /** A form to match. If it ends a named form, that one's entry is given. */
  record Task(Form form, Optional<Event> leaves) {
    Task(Form form) {
      this(form, Optional.empty());
    }
  }

  /** The entry to a named form, or the exit from it. */
  record Event(Form.Named form, Position at, boolean enters) {}

  static Way start(Interpreter in) {
    return new Way(
        Position.of(0), Chain.<Task>empty().push(new Task(in.definitions.start)), Chain.empty());
  }

  /** What is left, as one form. */
  Form rest() {
    return Form.sequence(todo.toList().stream().map(Task::form).toList());
  }

  boolean canFinish(Interpreter in) {
    return !in.ends(rest(), at).isEmpty();
  }

  /** The preferred parse among those that begin with this way. There must be one. */
  Way finish(Interpreter in) {
    Way way = this;
    while (!way.todo.isEmpty()) {
      List<Way> next = way.next(in);
      way =
          next.size() == 1
              ? next.get(0)
              : next.stream().filter(each -> each.canFinish(in)).findFirst().orElseThrow();
    }
    return way;
  }

  /** The ways that are one step longer, in order of preference. */
  List<Way> next(Interpreter in) {
    Task task = todo.first();
    Chain<Event> events =
        task.leaves().map(entry -> done.push(new Event(entry.form(), at, false))).orElse(done);
    return task.form().accept(new Stepper(in, todo.rest(), events), at);
  }

  private record Stepper(Interpreter in, Chain<Task> todo, Chain<Event> done)
      implements Form.Visitor<List<Way>> {
    private List<Way> past(Form form, Position from) {
      return in.ends(form, from).stream().map(end -> new Way(end, todo, done)).toList();
    }

    private Way into(Position from, Form first, Task second) {
      return new Way(from, todo.push(second).push(new Task(first)), done);
    }

    @Override
    public List<Way> step(Form.Step step, Position from) {
      return past(step, from);
    }

    @Override
    public List<Way> then(Form.Then then, Position from) {
      return List.of(into(from, then.first(), new Task(then.second())));
    }

    @Override
    public List<Way> either(Form.Either either, Position from) {
      return in.open(either, from).stream()
          .map(way -> new Way(from, todo.push(new Task(way)), done))
          .toList();
    }

    @Override
    public List<Way> look(Form.Look look, Position from) {
      return past(look, from);
    }

    @Override
    public List<Way> amended(Form.Amended amended, Position from) {
      Form amend = new Form.Step(Item.NONE, new Amend(amended.amendment(), from));
      return List.of(into(from, amended.body(), new Task(amend)));
    }

    @Override
    public List<Way> named(Form.Named named, Position from) {
      if (named.role == Form.Role.REST) {
        return List.of(new Way(from, todo.push(new Task(named.body())), done));
      }
      Event entry = new Event(named, from, true);
      Way inside = into(from, named.body(), new Task(Form.EMPTY, Optional.of(entry)));
      return List.of(new Way(from, inside.todo, done.push(entry)));
    }
  }

  /** The last step of an amended form. */
  record Amend(Form.Amendment amendment, Position start)
      implements BiFunction<Interpreter, Position, Optional<Position>> {
    @Override
    public Optional<Position> apply(Interpreter in, Position end) {
      return amendment.apply(in, start, end);
    }
  }
}
