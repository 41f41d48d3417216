package dev.phipeg.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Checks that the contenders agree, measures them, and prints the ratios. */
public final class Main {
  private static final String USAGE =
      """
      usage: benchmarks/run [--quick | --check] [--corpus=DIR] [--sources=ZIP] [FILTER]
        --quick        short runs, for rough figures
        --check        only check that the contenders' results are equal
        --corpus=DIR   the folder that holds json-documents
        --sources=ZIP  a JDK's src.zip; by default that of the running one
        FILTER         a regular expression, looked for in names such as json-twitter/jackson
      """;

  private static final int QUICK_COLD_STARTS = 7;
  private static final int FULL_COLD_STARTS = 101;

  private enum Effort {
    CHECK,
    QUICK,
    FULL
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
    boolean quick = effort == Effort.QUICK;
    for (Contest<?> contest : contests) {
      Map<String, Score> scores = (quick ? Rounds.QUICK : Rounds.FULL).measure(contest.entries());
      System.out.printf("%n%s", Report.of(contest.name(), scores, contest.targets()));
    }
    if (coldStart) {
      Map<String, Score> scores = ColdStart.measure(quick ? QUICK_COLD_STARTS : FULL_COLD_STARTS);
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
      } catch (RuntimeException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        exit(1, contest.name() + ": a contender refuses the input: " + cause.getMessage());
      }
      System.out.println(contest.name() + ": the results are equal");
      contests.add(contest);
    }
    return contests;
  }

  private static void exit(int status, String message) {
    (status == 0 ? System.out : System.err).println(message);
    System.exit(status);
  }
}
