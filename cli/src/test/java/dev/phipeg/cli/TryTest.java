package dev.phipeg.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.phipeg.cli.Shell.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TryTest {
  private Shell shell;

  @BeforeEach
  void writeGrammars(@TempDir Path folder) throws IOException {
    shell =
        new Shell(folder)
            .write(
                "Pair.g4", "grammar Pair; pair : WORD '=' WORD ; WORD : [a-z]+ ; B : ' ' -> skip ;")
            .write(
                "Setting.java",
                """
                package demo;
                import dev.phipeg.*;
                import java.util.*;
                @Grammar(start = "Entry", skip = "' '")
                public interface Setting {
                  @Rule("key:word '=' values:Range % ','")
                  record Entry(String key, List<Range> values) {}
                  @Token("[a-z]+")
                  static String word(String text) { return Names.loud(text); }
                  @Rule("'!'")
                  void bang();
                }
                """)
            .write(
                "Range.java",
                "package demo; @dev.phipeg.Rule(\"low:[0-9] '-' high:[0-9]\") public record Range(int low, int high) {}")
            .write(
                "Names.java",
                "package demo; class Names { static String loud(String s) { return s + '!'; } }")
            .write("Broken.java", "this is no Java");
  }

  @Test
  void printsRecordsAsATreeAndReadsTheFilesThatItNeeds() throws Exception {
    Result result = shell.run("try Setting.java", "a = 1-2, 3-4");
    assertThat(result.out())
        .isEqualTo(
            """
            Entry
              key: "a!"
              values: [2]
                Range(low: 1, high: 2)
                Range(low: 3, high: 4)
            """);
    assertThat(result.err()).isEmpty();
    assertThat(result.code()).isEqualTo(0);
  }

  @Test
  void startsAtAnyRule() throws Exception {
    assertThat(shell.run("try Setting.java --start bang", "!"))
        .isEqualTo(new Result(0, "The text matches.\n", ""));
    assertThat(shell.run("try Setting.java --start none").err())
        .endsWith("Setting.java: error: there is no grammar with a rule none\n");
  }

  @Test
  void goesOnAfterAnInputThatDoesNotParse() throws Exception {
    shell.write("bad.txt", "a b").write("good.txt", "\uFEFFa = b");
    assertThat(shell.run("try Pair.g4 --input bad.txt --input good.txt"))
        .isEqualTo(
            new Result(
                1,
                """
                == good.txt
                pair "a = b"
                  word "a"
                  word "b"
                """,
                """
                bad.txt:1:3: expected '=' but found 'b'
                    a b
                      ^
                """));
  }

  @Test
  void printsPieces() throws Exception {
    assertThat(shell.run("try Pair.g4 --tokens", "= ab"))
        .isEqualTo(new Result(0, "1:1 '=' \"=\"\n1:3 word \"ab\"\n", ""));
  }

  @Test
  void showsTheProcessorsErrors() throws Exception {
    Result result =
        shell
            .write("Two.java", "@dev.phipeg.Rule(\"'a' | 'a'\") record Two() {}")
            .run("try Two.java");
    assertThat(result.err()).startsWith("Two.java:1: error: [phipeg:ambiguous]");
    assertThat(result.code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                          | Missing required subcommand
          import Pair.g4                              | Missing required option
          import Pair.g4 --start pair --name a.b      | --name must be the simple name of a Java type
          import Pair.g4 --start pair --package 1     | --package must be the name of a Java package
          import Setting.java --start Entry           | must be .abnf, .ebnf or .g4
          import Pair.g4 --start other                | there is no parser rule other
          try Pair.g4 Setting.java                    | its format is not that of Pair.g4
          try None.g4                                 | None.g4: error: there is no such file
          try Pair.g4 --input none.txt                | none.txt: error: there is no such file
          try Range.java --tokens                     | --tokens needs a grammar with lexer = true
          try Broken.java                             | Broken.java:1: error:
          try Names.java                              | there is no grammar
          """)
  void badUsageExitsWithTwo(String line, String message) throws Exception {
    Result result = shell.run(line);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
    assertThat(result.code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"--help,Usage: phipeg", "import --help,Usage: phipeg import", "--version,phipeg "})
  void explainsItself(String line, String opening) throws Exception {
    Result result = shell.run(line);
    assertThat(result.out()).startsWith(opening);
    assertThat(result.code()).isEqualTo(0);
  }
}
