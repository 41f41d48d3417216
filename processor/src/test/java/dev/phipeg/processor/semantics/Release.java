package dev.phipeg.processor.semantics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What is kept of a release, in its folder under {@code frozen}: grammars, the parsers that it
 * wrote for them, and its {@link Surface}. None of it is ever refreshed.
 *
 * <p>To freeze a release, put grammars that use all that is new into a folder of its own, list it
 * here, and run {@link FrozenParserTest} once with {@code -Dphipeg.freeze=VERSION}.
 */
enum Release {
  V0_1_0,
  V0_2_0;

  private final String version = name().substring(1).replace('_', '.');
  private final Path folder = Path.of("src/test/resources/frozen", version);

  /** The source of each grammar and parser, by the name of its type. */
  Map<String, String> sources() {
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
        sources.put(file.getFileName().toString().replace(".java", ""), Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sources;
  }

  List<String> surface() throws IOException {
    return Files.readAllLines(folder.resolve("surface.txt"));
  }

  void freezeIfAsked() throws Exception {
    if (version.equals(System.getProperty("phipeg.freeze"))) {
      Map<String, String> grammars = sources();
      grammars.keySet().removeIf(type -> type.endsWith("Parser"));
      Batch batch = Batch.processed(grammars);
      for (String type : grammars.keySet()) {
        Files.writeString(folder.resolve(type + "Parser.java"), batch.parserSource(type));
      }
      Files.writeString(folder.resolve("surface.txt"), String.join("\n", Surface.current()) + "\n");
    }
  }
}
