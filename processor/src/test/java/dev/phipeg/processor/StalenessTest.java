package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.phipeg.processor.Toolchain.JAVAC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Preferences, skips, recoveries, names, keywords, the lexer and the search, once committed. */
class StalenessTest {
  private static final String GRAMMAR =
      """
      @Grammar(start = "Item", skip = "' '", lexer = false, backtrack = false)
      public interface G {
        sealed interface Item {}
        @Rule(value = "'let' name '=' sum@1", name = "a binding") record Let(String name) implements Item {}
        @Rule("'<' (name - 'no') '>'") record Tag(String name) implements Item {}
        @Preferred enum Flag implements Item { @Rule("'+'") ON, @Rule("'-'") OFF }
        @Recover(of = "Item", value = "(!';' .)+") record Broken(Span span) implements Item {}
        @Identifier(allow = {}, reserve = "goto") @Token("[a-z]+") String name();
        @Rule("[0-9]") void sum();
        @Infix(of = "sum", level = 1, value = "'*'") void times();
      }
      """;

  private static String parser;

  @BeforeAll
  static void commit(@TempDir Path folder) throws IOException {
    Project project = new Project(folder).add("p.G", GRAMMAR);
    project.build(JAVAC, "-proc:only", "-Aphipeg.commit=" + project.sources);
    parser = Files.readString(Project.file(project.sources, "p.GParser"));
  }

  private static Project withCommittedParser(Path folder, String grammar) throws IOException {
    Project project = new Project(folder).add("p.G", grammar);
    Files.writeString(Project.file(project.sources, "p.GParser"), parser);
    return project;
  }

  @ParameterizedTest
  @EnumSource
  void theParserIsCurrentUnderEveryCompiler(Toolchain toolchain, @TempDir Path folder)
      throws Exception {
    Project project = withCommittedParser(folder, GRAMMAR).build(toolchain);
    assertThat(project.parse("p.GParser", "let x = 1*2")).isEqualTo("Let[name=x]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          lexer = false           => lexer = true
          backtrack = false       => backtrack = true
          public interface        => @Preferred public interface
          @Rule("[0-9]")          => @Preferred @Rule("[0-9]")
          @Preferred enum         => enum
          "'+'") ON, @Rule("'-'") OFF => "'-'") OFF, @Rule("'+'") ON
          record Tag              => @Skip("") record Tag
          a binding               => a definition
          allow = {}              => allow = "let"
          "goto"                  => "const"
          (!';' .)+               => (!',' .)+
          Broken(Span span)       => Broken(String text)
          - 'no'                  => - 'not'
          sum@1                   => sum@2
          sealed interface Item {} => sealed interface Item {} @Rule("'!'") record Bang() implements Item {}
          """)
  void aChangeMakesItStale(String before, String after, @TempDir Path folder) throws IOException {
    assertThat(GRAMMAR).contains(before);
    Project project = withCommittedParser(folder, GRAMMAR.replace(before, after));
    assertThat(project.compile(JAVAC, "-proc:only").headlines())
        .containsExactly("G.java:1: error: [phipeg:stale] GParser no longer matches this grammar");
  }
}
