package dev.phipeg.example.java;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Real Java files to test on. */
final class JavaSources {
  private static final String ZIP = System.getProperty("phipeg.sources", "");
  static final boolean ARE_THE_JDKS = !ZIP.isEmpty();

  /** A rough lexer, so that the corruptions owe nothing to the grammar under test. */
  private static final Pattern TOKEN =
      Pattern.compile(
          """
          (?sx) //[^\\n]* | /\\*.*?\\*/ | \""".*?\"""
          | "(?:[^"\\\\]++|\\\\.)*+" | '(?:[^'\\\\]++|\\\\.)*+'
          | \\d[\\w.]* | [\\w$]+ | -> | :: | \\.\\.\\. | \\+\\+ | -- | && | \\|\\|
          | (?:<<|>>>?|[-+*/%&|^<>=!])=? | \\S
          """);

  private JavaSources() {}

  /** The tokens of a text, without its comments. */
  static List<MatchResult> tokens(String text) {
    return TOKEN
        .matcher(text)
        .results()
        .filter(t -> !text.startsWith("//", t.start()) && !text.startsWith("/*", t.start()))
        .toList();
  }

  /** Those of java.base if a src.zip is given, else the project's own. The zip stays open. */
  static List<Path> files() {
    try {
      List<Path> files =
          ARE_THE_JDKS
              ? under(FileSystems.newFileSystem(Path.of(ZIP)).getPath("/java.base"))
              : own();
      assertThat(files).isNotEmpty();
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> own() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String module : List.of("annotations", "runtime", "processor", "example-java")) {
      files.addAll(under(Path.of("..", module, "src", "main", "java")));
    }
    return files;
  }

  private static List<Path> under(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
  }
}
