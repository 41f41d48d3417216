package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The first 1 KB of JSON in a fresh JVM, class loading included. It starts JVMs of its own, since
 * JMH's harness would already have loaded and warmed much of the JDK.
 */
final class ColdStart {
  static final String NAME = "cold-start";
  static final List<String> CONTENDERS = List.of("javacc", "phipeg");
  static final List<Target> TARGETS = List.of(new Target(Cost.TIME, "phipeg", "javacc", 1.0));

  private static final String ITEM =
      """
      {"id": 20481, "name": "Sample \\"item\\"", "price": 19.95, "tags": ["new", "sale"],
       "stock": {"open": true, "due": null}}\
      """;
  private static final String TEXT =
      "[" + String.join(",\n", Collections.nCopies(8, ITEM)) + "\n]\n";

  private ColdStart() {}

  /** The median of so many runs for each contender, which take turns. */
  static Map<String, Score> measure(int runs) throws IOException, InterruptedException {
    Map<String, List<Double>> micros = new LinkedHashMap<>();
    Set<String> values = new HashSet<>();
    for (int i = 0; i < runs; i++) {
      for (String contender : CONTENDERS) {
        List<String> lines = runFirstParse(contender);
        micros
            .computeIfAbsent(contender, key -> new ArrayList<>())
            .add(Long.parseLong(lines.get(0)) / 1e3);
        values.add(lines.get(1));
      }
      if (values.size() != 1) {
        throw new IllegalStateException("the contenders' results differ: " + values);
      }
    }
    Map<String, Score> scores = new LinkedHashMap<>();
    micros.forEach(
        (contender, times) -> scores.put(contender, Score.of(times, OptionalDouble.empty())));
    return scores;
  }

  private static List<String> runFirstParse(String contender)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-cp", classPath, FirstParse.class.getName(), contender)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(TEXT.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(contender + " failed");
    }
    return out.lines().toList();
  }
}
