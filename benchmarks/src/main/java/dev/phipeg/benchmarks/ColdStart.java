package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import dev.phipeg.example.json.Json;
import dev.phipeg.runtime.Source;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The first parse in a fresh JVM, class loading included. It starts JVMs of its own, since JMH's
 * harness would already have loaded and warmed much of the JDK.
 *
 * @param contenders the peer, and then Phipeg
 * @param target how many times as fast Phipeg should be
 */
record ColdStart(String name, String text, List<Contender> contenders, double target) {
  /** The driver is the argument of {@link FirstParse}. */
  record Contender(String name, String driver, List<Path> classPath) {}

  private static final String ITEM =
      """
      {"id": 20481, "name": "Sample \\"item\\"", "price": 19.95, "tags": ["new", "sale"],
       "stock": {"open": true, "due": null}}\
      """;

  /** On 1 KB of JSON. */
  static ColdStart json() {
    List<Path> classPath = List.of(home(Json.class), home(Source.class));
    return new ColdStart(
        "json-first",
        "[" + String.join(",\n", Collections.nCopies(8, ITEM)) + "\n]\n",
        List.of(
            new Contender("javacc", "javacc", classPath),
            new Contender("phipeg", "json", classPath)),
        1);
  }

  /** The jar or the folder that holds a class. */
  static Path home(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  List<Target> targets() {
    return List.of(new Target(Cost.TIME, "phipeg", contenders.get(0).name(), target));
  }

  /** So many runs for each contender, which take turns. */
  Map<String, Score> measure(int runs) throws IOException, InterruptedException {
    Map<String, List<Double>> micros = new LinkedHashMap<>();
    Set<String> values = new HashSet<>();
    for (int i = 0; i < runs; i++) {
      for (Contender contender : contenders) {
        List<String> lines = runFirstParse(contender);
        micros
            .computeIfAbsent(contender.name(), key -> new ArrayList<>())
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

  private List<String> runFirstParse(Contender contender) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        Stream.concat(Stream.of(home(FirstParse.class)), contender.classPath().stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    Process process =
        new ProcessBuilder(java, "-cp", classPath, FirstParse.class.getName(), contender.driver())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(text.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(name + "/" + contender.name() + " failed");
    }
    return out.lines().toList();
  }
}
