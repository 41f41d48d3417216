package dev.phipeg.example.json;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Runs the public test data in the folder that the property {@code phipeg.corpus} names. */
class CorpusTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();

  @TestFactory
  List<DynamicTest> validFilesGiveJacksonsValues() throws IOException {
    return forEach("json-conformance", "y_*.json", CorpusTest::compareWithJackson);
  }

  @TestFactory
  List<DynamicTest> documentsGiveJacksonsValues() throws IOException {
    return forEach("json-documents", "*.json", CorpusTest::compareWithJackson);
  }

  @TestFactory
  List<DynamicTest> invalidFilesAreRefused() throws IOException {
    return forEach(
        "json-conformance",
        "n_*.json",
        file -> assertThrows(ParseException.class, () -> JsonParser.parse(Source.read(file))));
  }

  private static void compareWithJackson(Path file) throws IOException {
    Source source = Source.read(file);
    assertThat(JsonParser.matches(source.text())).isTrue();
    String printed = JsonPrinter.print(JsonParser.parse(source));
    assertThat(JACKSON.readTree(printed)).isEqualTo(JACKSON.readTree(file.toFile()));
  }

  private static List<DynamicTest> forEach(String part, String glob, ThrowingConsumer<Path> check)
      throws IOException {
    Path folder = Path.of(System.getProperty("phipeg.corpus", ""), part);
    assumeTrue(Files.isDirectory(folder), "no corpus at " + folder);
    List<DynamicTest> tests = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
      for (Path file : files) {
        tests.add(dynamicTest(file.getFileName().toString(), () -> check.accept(file)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }
}
