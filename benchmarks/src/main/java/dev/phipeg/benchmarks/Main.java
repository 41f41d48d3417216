package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Checks that the contenders agree, measures them, and prints the ratios. */
public final class Main {
  private static final String USAGE =
      """
      usage: benchmarks/run [OPTION]... [FILTER]
        --check         only check that the contenders' results are equal
        --quick         short runs, for rough figures: --forks=1 --warmup=3 --time=2 --starts=7
        --forks=N       JVMs for each contender (3)
        --warmup=N      seconds that each runs before it is measured (8)
        --time=N        seconds for which it is measured (4)
        --starts=N      JVMs for each first parse (51)
        --corpus=DIR    the folder that holds json-documents
        --sources=ZIP   a JDK's src.zip; by default that of the running one
        --grammars=DIR  a checkout of antlr/grammars-v4; without it, the parsers that an earlier run
                        has built from one are used
        FILTER          a regular expression, looked for in names such as json-twitter/jackson
      """;

  private static final Map<String, Integer> QUICK =
      Map.of("--forks", 1, "--warmup", 3, "--time", 2, "--starts", 7);

  private final Map<String, Integer> counts =
      new HashMap<>(Map.of("--forks", 3, "--warmup", 8, "--time", 4, "--starts", 51));

  /** How many times as fast as its first contender Phipeg is in each contest. */
  private final Map<String, Double> speeds = new HashMap<>();

  private Predicate<String> filter = entry -> true;
  private Optional<Path> grammars = Optional.empty();
  private boolean measures = true;

  private Main() {}

  public static void main(String[] args) throws Exception {
    Main main = new Main();
    Stream.of(args).forEach(main::take);
    main.run();
  }

  private void take(String arg) {
    String option = arg.split("=", -1)[0];
    String value = arg.substring(arg.indexOf('=') + 1);
    switch (option) {
      case "--quick" -> counts.putAll(QUICK);
      case "--check" -> measures = false;
      case "--corpus" -> System.setProperty(JsonContests.CORPUS, value);
      case "--sources" -> System.setProperty(JavaContest.SOURCES, value);
      case "--grammars" -> grammars = Optional.of(Path.of(value));
      default -> {
        if (counts.containsKey(option) && value.matches("[1-9]\\d{0,3}")) {
          counts.put(option, Integer.valueOf(value));
        } else if (arg.startsWith("-")) {
          exit(arg.equals("--help") ? 0 : 2, USAGE);
        } else {
          narrow(arg);
        }
      }
    }
  }

  private void narrow(String regex) {
    try {
      filter = filter.and(Pattern.compile(regex).asPredicate());
    } catch (PatternSyntaxException e) {
      exit(2, "bad filter " + regex + ": " + e.getDescription());
    }
  }

  private int count(String option) {
    return Objects.requireNonNull(counts.get(option));
  }

  private void run() throws Exception {
    System.out.printf(
        "%s %s, %d cores%n",
        System.getProperty("java.vm.name"),
        Runtime.version(),
        Runtime.getRuntime().availableProcessors());
    List<ColdStart> coldStarts = new ArrayList<>(List.of(ColdStart.json()));
    for (ImportedGrammar grammar : ImportedContests.GRAMMARS) {
      try {
        if (grammars.isPresent()) {
          grammar.build(grammars.get());
        }
        coldStarts.add(ImportedContests.first(grammar));
      } catch (IOException e) {
        System.out.println("first-" + grammar.name() + ": SKIPPED, cannot read " + e.getMessage());
      }
    }
    coldStarts.removeIf(start -> !filter.test(start.name() + "/phipeg"));
    List<Contest<?>> contests = checked(filter);
    if (contests.isEmpty() && coldStarts.isEmpty()) {
      exit(2, "nothing to run");
    } else if (!measures) {
      return;
    }
    Rounds rounds = new Rounds(count("--forks"), count("--warmup"), count("--time"));
    for (Contest<?> contest : contests) {
      report(contest.name(), rounds.measure(contest.entries()), contest.targets());
    }
    for (ColdStart start : coldStarts) {
      report(start.name(), start.measure(count("--starts")), start.targets());
    }
    System.out.println(ImportedContests.means(speeds));
  }

  private void report(String contest, Map<String, Score> scores, List<Target> targets) {
    System.out.printf("%n%s", Report.of(contest, scores, targets));
    Score ours = scores.get("phipeg");
    if (ours != null && scores.size() > 1) {
      speeds.put(contest, scores.values().iterator().next().micros() / ours.micros());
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
