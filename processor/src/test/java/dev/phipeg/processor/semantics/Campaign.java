package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.Shrinker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Puts many grammars through the processor. What compiles must agree with the reference, and what
 * is called ambiguous must parse twice. A fault is shown on a shrunk grammar.
 *
 * <p>For a longer run, set the system properties {@code phipeg.grammars} (how many) and {@code
 * phipeg.seed} (the first).
 */
final class Campaign {
  static final String COMPILES = "compiles";

  private static final int BATCH_SIZE = 50;
  private static final int MAX_FAULTS = 10;
  private static final int SHOWN_OF_A_KIND = Integer.getInteger("phipeg.shown", 3);
  private static final int SHRINKING_TESTS = Integer.getInteger("phipeg.shrink", 60);
  private static final Pattern ERROR = Pattern.compile("^error: (?:\\[phipeg:([\\w-]+)])?");

  /** No generator rules these out. */
  private static final Set<String> ILL_FORMED =
      Set.of("left-recursion", "empty-loop", "unproductive", "lookahead");

  private final Map<String, Integer> verdicts = new TreeMap<>();
  private final List<Trial.Fault> faults = new ArrayList<>();

  private Campaign() {}

  /** Throws if there is a fault. */
  static Campaign run(String name, int usualCount, LongFunction<Case> draw, Aspect aspect) {
    long first = Long.getLong("phipeg.seed", 0);
    long end = first + Integer.getInteger("phipeg.grammars", usualCount);
    List<Typing> typings = List.of(Typing.values());
    Campaign campaign = new Campaign();
    for (long from = first; from < end && campaign.faults.size() < MAX_FAULTS; from += BATCH_SIZE) {
      campaign.add(
          LongStream.range(from, Math.min(end, from + BATCH_SIZE))
              .mapToObj(
                  seed ->
                      Trial.ofRandom(
                          draw.apply(seed),
                          typings.get(Math.floorMod(seed, typings.size())),
                          aspect))
              .toList());
    }
    System.out.println("random grammars, " + name + ": " + campaign.verdicts);
    return campaign.passed();
  }

  /** Throws if there is a fault. */
  static Campaign of(List<Trial> trials) {
    return new Campaign().add(trials).passed();
  }

  /** The share of the grammars that compile, or whose first error has the given code. */
  int percent(String verdict) {
    int all = verdicts.values().stream().mapToInt(Integer::intValue).sum();
    return 100 * verdicts.getOrDefault(verdict, 0) / all;
  }

  private Campaign passed() {
    String shown =
        faults.stream()
            .collect(Collectors.groupingBy(Trial.Fault::kind, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .flatMap(alike -> alike.stream().limit(SHOWN_OF_A_KIND))
            .map(fault -> shrunk(fault).toString())
            .collect(Collectors.joining());
    assertWithMessage("\n%s", shown).that(faults.size()).isEqualTo(0);
    return this;
  }

  private static Trial.Fault shrunk(Trial.Fault fault) {
    List<Trial.Fault> alike = new ArrayList<>(List.of(fault));
    Shrinker.shrink(
        fault.trial().written,
        SHRINKING_TESTS,
        smaller ->
            alike.addAll(
                new Campaign()
                    .add(List.of(fault.trial().varied(smaller, fault.text()))).faults.stream()
                        .filter(each -> each.kind().equals(fault.kind()))
                        .toList()));
    return alike.get(alike.size() - 1);
  }

  /** Where javac itself fails, the grammars are tried one by one, to find the one to blame. */
  private Campaign add(List<Trial> trials) {
    Map<String, Trial> byType = new LinkedHashMap<>();
    trials.forEach(trial -> byType.put("G" + byType.size(), trial));
    Map<String, String> sources = new LinkedHashMap<>();
    Map<String, List<String>> refusals = new HashMap<>();
    Batch compiled;
    try {
      byType.forEach((type, trial) -> refusals.put(type, errors(trial.grammar)));
      byType.forEach((type, trial) -> sources.put(type, trial.source(type)));
      sources.keySet().removeIf(type -> !refusals.get(type).isEmpty());
      Batch processed = Batch.processed(sources);
      sources.keySet().forEach(type -> refusals.put(type, errors(processed, type)));
      sources.keySet().removeIf(type -> !refusals.get(type).isEmpty());
      compiled = processed.compile(sources);
      if (!compiled.complaints().isEmpty()) {
        throw new IllegalStateException(compiled.complaints().get(0));
      }
    } catch (RuntimeException e) {
      if (trials.size() > 1) {
        trials.forEach(trial -> add(List.of(trial)));
      } else {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        List<StackTraceElement> where = Stream.of(cause.getStackTrace()).limit(3).toList();
        faults.add(new Trial.Fault(trials.get(0), "javac fails", "", cause + " " + where));
      }
      return this;
    }
    byType.forEach(
        (type, trial) -> {
          List<String> errors = refusals.get(type);
          verdicts.merge(errors.isEmpty() ? COMPILES : code(errors.get(0)), 1, Integer::sum);
          (errors.isEmpty() ? trial.fault(compiled, type) : wrongRefusal(trial, errors))
              .ifPresent(faults::add);
        });
    return this;
  }

  private static Optional<Trial.Fault> wrongRefusal(Trial trial, List<String> errors) {
    if (errors.stream().map(Campaign::code).anyMatch(ILL_FORMED::contains)) {
      return Optional.empty();
    }
    return errors.stream()
        .filter(error -> trial.grammar.options().backtrack() || !isJustified(trial.grammar, error))
        .map(error -> new Trial.Fault(trial, "refused as " + code(error), "", error))
        .findFirst();
  }

  private static boolean isJustified(Grammar grammar, String error) {
    return code(error).equals("undecided")
        || (code(error).equals("ambiguous")
            && Interpreter.parses(grammar, Cases.strings(error).get(0)) == Interpreter.MANY);
  }

  /**
   * Asking the analysis first spares the search for fixes, which takes most of a refusal's time.
   */
  private static List<String> errors(Grammar grammar) {
    return Analysis.withoutAdvice(grammar).problems().stream()
        .filter(problem -> problem.code().isError())
        .map(problem -> "error: [" + problem.code().tag() + "] " + problem.headline())
        .toList();
  }

  private static List<String> errors(Batch batch, String type) {
    return batch.messages(type).stream().filter(ERROR.asPredicate()).toList();
  }

  private static String code(String error) {
    return ERROR
        .matcher(error)
        .results()
        .map(found -> "" + found.group(1))
        .findFirst()
        .orElseThrow();
  }
}
