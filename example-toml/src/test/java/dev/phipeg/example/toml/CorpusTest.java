package dev.phipeg.example.toml;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Runs toml-test's files, in the folder that the property {@code phipeg.corpus} names. */
class CorpusTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();

  @TestFactory
  List<DynamicTest> validFilesGiveTheJsonBesideThem() throws IOException {
    return forEach(
        "valid",
        file -> {
          Source source = Source.read(file);
          assertThat(TomlParser.matches(source.text())).isTrue();
          Path json = Path.of(file.toString().replaceFirst("toml$", "json"));
          assertThat(value(JACKSON.readTree(TaggedJson.print(Toml.read(source)))))
              .isEqualTo(value(JACKSON.readTree(json.toFile())));
        });
  }

  @TestFactory
  List<DynamicTest> invalidFilesAreRefused() throws IOException {
    return forEach(
        "invalid", file -> assertThrows(ParseException.class, () -> Toml.read(Source.read(file))));
  }

  /** Floats and times have several spellings, so they are compared by value. */
  private static Object value(JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().map(CorpusTest::value).toList();
    } else if (!node.path("type").isTextual()) {
      return node.propertyStream()
          .collect(Collectors.toMap(Map.Entry::getKey, entry -> value(entry.getValue())));
    }
    String type = node.get("type").asText();
    String text = node.get("value").asText();
    return Map.entry(
        type,
        switch (type) {
          case "float" -> Double.valueOf(text.replace("inf", "Infinity").replace("nan", "NaN"));
          case "datetime" -> OffsetDateTime.parse(text);
          case "datetime-local" -> LocalDateTime.parse(text);
          case "time-local" -> LocalTime.parse(text);
          default -> text;
        });
  }

  private static List<DynamicTest> forEach(String part, ThrowingConsumer<Path> check)
      throws IOException {
    Path folder = Path.of(System.getProperty("phipeg.corpus", ""), "toml-conformance", part);
    assumeTrue(Files.isDirectory(folder), "no corpus at " + folder);
    try (Stream<Path> files = Files.walk(folder)) {
      List<DynamicTest> tests =
          files
              .filter(file -> file.toString().endsWith(".toml"))
              .map(file -> dynamicTest(folder.relativize(file) + "", () -> check.accept(file)))
              .toList();
      assertThat(tests).isNotEmpty();
      return tests;
    }
  }
}
