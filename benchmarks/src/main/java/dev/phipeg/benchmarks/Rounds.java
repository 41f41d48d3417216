package dev.phipeg.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs JMH with one fork for each contender in each round. They take turns, so that a slow spell of
 * the machine does not fall on one alone.
 *
 * @param warmup the seconds that each fork runs before it is measured
 * @param time the seconds for which it is measured
 */
record Rounds(int count, int warmup, int time) {
  private static final int ITERATIONS_PER_SECOND = 4;

  /** The scores by contender, in the order of the entries. */
  Map<String, Score> measure(List<String> entries) throws RunnerException {
    Map<String, List<IterationResult>> results = new LinkedHashMap<>();
    for (int round = 0; round < count; round++) {
      for (String entry : entries) {
        results.computeIfAbsent(entry, key -> new ArrayList<>()).addAll(fork(entry));
      }
    }
    Map<String, Score> scores = new LinkedHashMap<>();
    results.forEach(
        (entry, all) -> scores.put(entry.substring(entry.indexOf('/') + 1), score(all)));
    return scores;
  }

  private static Score score(List<IterationResult> results) {
    List<Double> micros = results.stream().map(each -> each.getPrimaryResult().getScore()).toList();
    Result<?> bytes =
        results.get(results.size() - 1).getSecondaryResults().get("gc.alloc.rate.norm");
    return Score.of(
        micros, bytes == null ? OptionalDouble.empty() : OptionalDouble.of(bytes.getScore()));
  }

  private List<IterationResult> fork(String entry) throws RunnerException {
    List<String> jvmArgs = new ArrayList<>(List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"));
    for (String key : List.of(JsonContests.CORPUS, JavaContest.SOURCES, ImportedGrammar.BUILT)) {
      if (System.getProperty(key) != null) {
        jvmArgs.add("-D" + key + "=" + System.getProperty(key));
      }
    }
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(EntryBenchmark.class.getName())
                .param("entry", entry)
                .forks(1)
                .warmupIterations(warmup)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(time * ITERATIONS_PER_SECOND)
                .measurementTime(TimeValue.milliseconds(1000 / ITERATIONS_PER_SECOND))
                .jvmArgsAppend(jvmArgs.toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    return List.copyOf(runner.runSingle().getAggregatedResult().getIterationResults());
  }
}
