package dev.phipeg.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.phipeg.cli.Shell.Result;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Java that comes out, and the messages. */
class ImportTest {
  private static final String ABNF =
      """
      ; A licence.

      ; Two numbers.
      int-pair = int "," *WSP INT   ; on the last line
      int      = 1*DIGIT            ; decimal
               / "#" 1*HEXDIG       ; hexadecimal
      """;

  private Shell shell;

  @BeforeEach
  void open(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  @Test
  void keepsCommentsAndGivesLegalNames() throws Exception {
    assertThat(shell.write("my-pairs.abnf", ABNF).run("import my-pairs.abnf --start int-pair"))
        .isEqualTo(
            new Result(
                0,
                """
                // A licence.

                import dev.phipeg.Grammar;
                import dev.phipeg.Preferred;
                import dev.phipeg.Rule;
                import dev.phipeg.runtime.Node;

                @Preferred
                @Grammar(start = "intPair")
                interface MyPairs {
                  // Two numbers.
                  // on the last line
                  @Rule("intRule ',' wsp* intRule")
                  Node intPair();

                  @Rule(\"""
                        digit+  # decimal
                      | '#' hexdig+  # hexadecimal
                      \""")
                  Node intRule();

                  @Rule("[0-9]")
                  void digit();

                  @Rule("[0-9] | [A-F] | [a-f]")
                  void hexdig();

                  @Rule("' ' | '\\\\t'")
                  void wsp();
                }
                """,
                ""));
  }

  @Test
  void readsFilesAsPeopleSaveThem() throws Exception {
    Result plain = shell.write("g.abnf", ABNF).run("import g.abnf --start int-pair");
    for (String saved :
        List.of(
            ABNF.replace("\n", "\r\n"),
            ABNF.replace("\n", "\r"),
            "\uFEFF" + ABNF.strip(),
            ABNF.indent(3))) {
      assertThat(shell.write("g.abnf", saved).run("import g.abnf --start int-pair"))
          .isEqualTo(plain);
    }
    Files.writeString(shell.folder().resolve("g.abnf"), ABNF, StandardCharsets.UTF_16);
    assertThat(shell.run("import g.abnf --start int-pair")).isEqualTo(plain);
  }

  @Test
  void usersTextStaysText() throws Exception {
    String nasty = "\\u000a } \"\"\" \\ \\\\u \u0000 é \\";
    String grammar =
        "// %s\ngrammar Rule;\n// %1$s */\nclass : '\"\"\"' // %1$s\n | '\\\\u0022' toString to_string ;\ntoString : 'é' ; to_string : '*/' ;"
            .formatted(nasty);
    Result imported = shell.write("Rule.g4", grammar).run("import Rule.g4 --start class");
    assertThat(imported.err()).isEmpty();
    shell.write("Rule.java", imported.out());
    assertThat(shell.run("try Rule.java", "\"\"\"").code()).isEqualTo(0);
    assertThat(shell.run("try Rule.java", "\\u0022é*/").code()).isEqualTo(0);
    assertThat(shell.run("try Rule.java", "\"é*/").code()).isEqualTo(1);
  }

  @Test
  void splitsARuleThatNoClassFileHolds() throws Exception {
    String words =
        IntStream.range(0, 700)
            .mapToObj(i -> "'" + i + "-".repeat(100) + "'")
            .collect(Collectors.joining(" | "));
    assertThat(
            shell
                .write("g.ebnf", "s ::= " + words)
                .run("try g.ebnf", "699" + "-".repeat(100))
                .code())
        .isEqualTo(0);
  }

  @Test
  void backtracksWhereNoGuardCanDecide() throws Exception {
    Result imported =
        shell.write("g.ebnf", "s ::= 'x' | 'f' s 'n'? | 'd' s 'n'").run("import g.ebnf --start s");
    assertThat(imported.err()).startsWith("note: Not every decision could be proved");
    assertThat(imported.out()).contains("@Grammar(start = \"s\", backtrack = true)");
    assertThat(shell.write("G.java", imported.out()).run("try G.java", "dfxn").code()).isEqualTo(0);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiterString = " @ ",
      quoteCharacter = '`',
      textBlock =
          """
          abnf @ s = "a" <any text> @ 1:9: error: a prose value cannot be imported
          abnf @ s = "a" t @ 1:9: error: t is not defined
          abnf @ s = "a" S = "b" @ 1:9: error: s is defined again
          abnf @ s =/ "a" @ 1:1: error: =/ adds to s, which no = defines
          abnf @ s = 3*2"a" @ 1:5: the least count is above the greatest
          abnf @ s = %x110000 @ 1:5: 110000 is past the last Unicode code point
          abnf @ s = ("a" @ 1:9: expected
          abnf @ s = "a" s @ 1:1: error: the start rule s matches no text
          abnf @ ; nothing @ 1:1: error: the file has no rules
          ebnf @ s ::= [z-a] @ 1:8: the range ends before it begins
          ebnf @ s ::= 'a' - s @ 1:1: error: s subtracts something that depends on itself
          ebnf @ s ::= [()]* - p p ::= '(' p* ')' @ 1:1: error: Phipeg cannot take this rule
          g4 @ grammar G; s : {ok()}? 'a' ; @ 1:16: error: a semantic predicate cannot be imported
          g4 @ grammar G; s : A ; A : 'a' -> pushMode(M) ; @ 1:31: error: lexer modes cannot be imported
          g4 @ grammar G; s : A ; A : 'a' ; mode M; @ 1:35: error: lexer modes cannot be imported
          g4 @ grammar G; s : A ; A : 'a' {skip();} ; @ 1:28: error: this action steers the lexer
          g4 @ grammar G; s : t ; @ 1:16: error: t is not defined
          g4 @ grammar G; s : A ; A : B ; @ 1:24: error: B is no lexer rule
          g4 @ grammar G; s : A ; A : A 'a' | 'b' ; @ 1:20: error: the lexer rule A is left-recursive
          g4 @ grammar G; s : A ; A : [\\p{Emoji}] ; @ 1:24: error: Phipeg does not know the Unicode property Emoji
          g4 @ grammar G; import H; s : 'a' ; @ 1:19: error: the grammar H is not given
          """)
  void refusesWithThePlace(String format, String grammar, String message) throws Exception {
    Result result = shell.write("G." + format, grammar).run("import G." + format + " --start s");
    assertThat(result.err()).startsWith("G." + format + ":" + message);
    assertThat(result.out()).isEmpty();
    assertThat(result.code()).isEqualTo(2);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " @ ",
      quoteCharacter = '`',
      textBlock =
          """
          s : 'a' {count++;} ; @ 1:20: warning: the code in s is dropped
          s : 'a' | B ; B : 'b' -> skip ; @ 1:22: warning: the parser never gets B: it is skipped
          s : A ; A : '(' (A | ~')')* ')' ; @ 1:20: warning: A is unrolled: a text in which it nests over 16 deep is refused
          s : A ; A : 'a'* ; @ 1:20: warning: A can be empty
          """)
  void warnsOnceWithThePlace(String rules, String message) throws Exception {
    Result result = shell.write("G.g4", "grammar G; " + rules).run("import G.g4 --start s");
    assertThat(result.err()).startsWith("G.g4:" + message);
    assertThat(result.err().lines().count()).isEqualTo(1);
    assertThat(result.code()).isEqualTo(0);
  }

  /** The page's grammar gives its interface, and each of its commands the text below. */
  @Test
  void theManualShowsWhatHappens() throws Exception {
    String page = Files.readString(Path.of("..", "docs", "importing.md")).replace("\r\n", "\n");
    shell.write("Calc.g4", blocks(page, "```antlr\n(.*?)```").get(0).group(1));
    List<MatchResult> runs =
        blocks(
            page,
            "```sh\n(?:echo '([^\n]*)' \\| )?java -jar phipeg.jar ([^\n>]*)[^\n]*\n```\n\n```\\w+\n(.*?)```");
    assertThat(runs).hasSize(3);
    for (MatchResult run : runs) {
      assertThat(shell.run(run.group(2), Objects.toString(run.group(1), "") + "\n"))
          .isEqualTo(new Result(0, run.group(3), ""));
    }
  }

  @Test
  void theReadmeShowsWhatHappens() throws Exception {
    String page = Files.readString(Path.of("..", "README.md")).replace("\r\n", "\n");
    shell.write("date.abnf", blocks(page, "```abnf\n(.*?)```").get(0).group(1));
    MatchResult tried =
        blocks(
                page,
                "printf '([^\n]*)' \\| java -jar phipeg.jar ([^\n]*)\n```\n\n```text\n(.*?)```")
            .get(0);
    assertThat(shell.run(tried.group(2), tried.group(1)))
        .isEqualTo(new Result(1, "", tried.group(3)));

    MatchResult imported = blocks(page, "`java -jar phipeg.jar (import [^`>]*)> ([^`]*)`").get(0);
    shell.write(imported.group(2), shell.run(imported.group(1)).out());
    String tryJava = "try " + imported.group(2);
    assertThat(shell.run(tryJava, "2026-12").code()).isEqualTo(0);
    assertThat(shell.run(tryJava, tried.group(1))).isEqualTo(new Result(1, "", tried.group(3)));
  }

  private static List<MatchResult> blocks(String page, String regex) {
    return Pattern.compile(regex, Pattern.DOTALL).matcher(page).results().toList();
  }
}
