package dev.phipeg.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks that the contenders agree, measures them, and prints the ratios. */
public final class Main {
  private static final String USAGE =
      """
      usage: benchmarks/run [--quick | --check] [--corpus=DIR] [--sources=ZIP] [FILTER]
        --quick        short runs, for rough figures
        --check        only check that the contenders' results are equal
        --corpus=DIR   the folder that holds json-documents
        --sources=ZIP  a src.zip no newer than the running JDK; by default its own
        FILTER         a regular expression, looked for in names such as json-twitter/jackson
      """;

  /** Forks, and one-second iterations in each. */
  private enum Effort {
    CHECK(0, 0, 0, 0),
    QUICK(1, 3, 3, 7),
    FULL(2, 6, 5, 41);

    final int forks;
    final int warmups;
    final int iterations;
    final int coldStarts;

    Effort(int forks, int warmups, int iterations, int coldStarts) {
      this.forks = forks;
      this.warmups = warmups;
      this.iterations = iterations;
      this.coldStarts = coldStarts;
    }
  }

  private Main() {}

  public static void main(String[] args) throws Exception {
    Effort effort = Effort.FULL;
    Predicate<String> filter = entry -> true;
    for (String arg : args) {
      String value = arg.substring(arg.indexOf('=') + 1);
      if (arg.equals("--quick")) {
        effort = Effort.QUICK;
      } else if (arg.equals("--check")) {
        effort = Effort.CHECK;
      } else if (arg.startsWith("--corpus=")) {
        System.setProperty(JsonContests.CORPUS, value);
      } else if (arg.startsWith("--sources=")) {
        System.setProperty(JavaContest.SOURCES, value);
      } else if (arg.startsWith("-")) {
        exit(arg.equals("--help") ? 0 : 2, USAGE);
      } else {
        try {
          filter = filter.and(Pattern.compile(arg).asPredicate());
        } catch (PatternSyntaxException e) {
          exit(2, "bad filter " + arg + ": " + e.getDescription());
        }
      }
    }
    run(effort, filter);
  }

  private static void run(Effort effort, Predicate<String> filter) throws Exception {
    System.out.printf(
        "%s %s, %d cores%n",
        System.getProperty("java.vm.name"),
        Runtime.version(),
        Runtime.getRuntime().availableProcessors());
    List<Contest<?>> contests = checked(filter);
    boolean coldStart =
        ColdStart.CONTENDERS.stream().map(name -> ColdStart.NAME + "/" + name).anyMatch(filter);
    if (contests.isEmpty() && !coldStart) {
      exit(2, "nothing to run");
    }
    if (effort == Effort.CHECK) {
      return;
    }
    for (Contest<?> contest : contests) {
      Map<String, Score> scores = new LinkedHashMap<>();
      for (String entry : contest.entries()) {
        scores.put(entry.substring(entry.indexOf('/') + 1), measure(entry, effort));
      }
      System.out.printf("%n%s", Report.of(contest.name(), scores, contest.targets()));
    }
    if (coldStart) {
      Map<String, Score> scores = ColdStart.measure(effort.coldStarts);
      System.out.printf("%n%s", Report.of(ColdStart.NAME, scores, ColdStart.TARGETS));
    }
  }

  /** The chosen contests that have their input. Stops the run if any contenders disagree. */
  private static List<Contest<?>> checked(Predicate<String> filter) throws Exception {
    List<Contest<?>> contests = new ArrayList<>();
    for (Contest<?> whole : Contest.all()) {
      Contest<?> contest = whole.only(filter);
      if (contest.contenders().isEmpty()) {
        continue;
      }
      try {
        contest.input().load();
      } catch (IOException e) {
        System.out.println(contest.name() + ": SKIPPED, cannot read " + e.getMessage());
        continue;
      }
      try {
        List<String> dissenters = contest.dissenters();
        if (!dissenters.isEmpty()) {
          exit(1, contest.entries().get(0) + " and " + dissenters + " give different results");
        }
      } catch (IllegalArgumentException e) {
        exit(1, contest.name() + ": a contender refuses the input: " + e.getMessage());
      }
      System.out.println(contest.name() + ": the results are equal");
      contests.add(contest);
    }
    return contests;
  }

  private static Score measure(String entry, Effort effort) throws RunnerException {
    List<String> jvmArgs = new ArrayList<>(List.of("-Xms2g", "-Xmx2g"));
    Properties properties = System.getProperties();
    for (String key : List.of(JsonContests.CORPUS, JavaContest.SOURCES)) {
      if (properties.containsKey(key)) {
        jvmArgs.add("-D" + key + "=" + properties.getProperty(key));
      }
    }
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(EntryBenchmark.class.getName())
                    .param("entry", entry)
                    .forks(effort.forks)
                    .warmupIterations(effort.warmups)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(effort.iterations)
                    .measurementTime(TimeValue.seconds(1))
                    .jvmArgsAppend(jvmArgs.toArray(String[]::new))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    Result<?> time = result.getPrimaryResult();
    Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return new Score(
        time.getScore(),
        time.getScoreError(),
        bytes == null ? OptionalDouble.empty() : OptionalDouble.of(bytes.getScore()));
  }

  private static void exit(int status, String message) {
    (status == 0 ? System.out : System.err).println(message);
    System.exit(status);
  }
}
