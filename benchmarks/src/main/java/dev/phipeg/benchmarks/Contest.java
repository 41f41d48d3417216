package dev.phipeg.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/**
 * One piece of work that several parsers do.
 *
 * @param contenders the first is the one that ratios refer to
 */
record Contest<I>(
    String name, Input<I> input, List<Contender<I>> contenders, List<Target> targets) {

  interface Input<I> {
    I load() throws IOException;
  }

  interface Step<A, B> {
    B apply(A argument) throws Exception;
  }

  /**
   * @param work what is timed
   * @param result the same work, with its result in a form that all contenders share
   */
  record Contender<I>(String name, Step<I, ?> work, Step<I, ?> result) {
    static <I, R> Contender<I> of(String name, Step<I, R> work, Step<R, ?> toSharedForm) {
      return new Contender<>(name, work, input -> toSharedForm.apply(work.apply(input)));
    }
  }

  /** The other contender's cost, divided by ours, should be at least this ratio. */
  record Target(Cost cost, String ours, String other, double ratio) {}

  enum Cost {
    TIME,
    ALLOCATION
  }

  static List<Contest<?>> all() {
    List<Contest<?>> all = new ArrayList<>(JsonContests.all());
    all.add(JavaContest.create());
    all.addAll(ImportedContests.all());
    all.add(TomlContest.create());
    all.addAll(TokenContests.all());
    return all;
  }

  /** The names that filters match and that JMH takes as a parameter, such as "toml/phipeg". */
  List<String> entries() {
    return contenders.stream().map(contender -> name + "/" + contender.name()).toList();
  }

  Contest<I> only(Predicate<String> entries) {
    return new Contest<>(
        name,
        input,
        contenders.stream().filter(one -> entries.test(name + "/" + one.name())).toList(),
        targets);
  }

  Callable<?> prepare(String entry) throws IOException {
    Step<I, ?> work = contenders.get(entries().indexOf(entry)).work();
    I loaded = input.load();
    return () -> work.apply(loaded);
  }

  /** Names the contenders whose result is not that of the first. */
  List<String> dissenters() throws Exception {
    I loaded = input.load();
    Object expected = contenders.get(0).result().apply(loaded);
    List<String> dissenters = new ArrayList<>();
    for (Contender<I> contender : contenders.subList(1, contenders.size())) {
      if (!expected.equals(contender.result().apply(loaded))) {
        dissenters.add(contender.name());
      }
    }
    return dissenters;
  }
}
