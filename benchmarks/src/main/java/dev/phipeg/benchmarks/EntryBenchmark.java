package dev.phipeg.benchmarks;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times one contender in one contest. JMH gives each its own JVM, so none disturbs another. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class EntryBenchmark {
  @Param("date/phipeg")
  public String entry = "";

  @SuppressWarnings("NullAway.Init") // JMH calls prepare first.
  private Callable<?> work;

  @Setup
  public void prepare() throws IOException {
    work =
        Contest.all().stream()
            .filter(contest -> contest.entries().contains(entry))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("no such entry: " + entry))
            .prepare(entry);
  }

  @Benchmark
  public Object run() throws Exception {
    return work.call();
  }
}
