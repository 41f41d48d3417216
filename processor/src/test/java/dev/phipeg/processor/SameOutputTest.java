package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.phipeg.processor.Toolchain.JAVAC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a parser's bytes and its fingerprint depend on, and what they do not. */
class SameOutputTest {
  private static final String[] SAMPLES = {"Version", "Config", "Calc", "Values"};

  /** Has every form of the notation and every kind of declaration. Its fingerprint is frozen. */
  private static final String EVERYTHING =
      """
      @Grammar(start = {"G", "tree"}, skip = "[ \\\\t] / '#' .", maxDepth = 50)
      @SuppressWarnings("phipeg:unreachable")
      @Rule("items:Item %+ ',' ';' more:number % ':' !'x' &.?")
      public interface G {
        List<Item> items();
        List<Long> more();

        /** An item. */
        @Rule("Pair | Flag") sealed interface Item {}
        @Rule("key:name '='i value:sum") record Pair(String key, Optional<Long> value) implements Item {}
        enum Flag implements Item { @Rule("'on'") ON, @Token("'+'{2,3}") OFF }
        @Identifier @Token(value = "[\\\\p{Lu}a-z] [a-z]*", name = "a name")
        static String name(String text) { return text; }
        @Token("[0-9]+") long number();
        @Ordered @Rule("number / '(' sum ')'") long sum();
        @Infix(of = "sum", level = 1, value = "'+'") static long add(long a, long b) { return a + b; }
        @Prefix(of = "sum", level = 2, value = "'-'") static long neg(long a) { return -a; }
        @Postfix(of = "sum", level = 3, value = "'!'") static long not(long a) { return ~a; }
        @Rule("'<' tree* gap") Node tree();
        @Rule("'>'") void gap();
      }
      """;

  private static final String FROZEN = "950fffbca337c895";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"ECJ", "JAVAC_25"})
  void everyCompilerWritesTheSameBytes(Toolchain toolchain) throws IOException {
    Project one = new Project(folder.resolve("one")).addSamples(SAMPLES).build(JAVAC, "-proc:only");
    Project other = new Project(folder.resolve("other")).addSamples(SAMPLES).build(toolchain);
    assertThat(parsersOf(other)).hasSize(SAMPLES.length);
    assertThat(parsersOf(other)).isEqualTo(parsersOf(one));
  }

  /** Parsers are reviewed like other sources, so a change in their looks should be too. */
  @Test
  void theSourceLooksAsExpected(@TempDir Path own) throws IOException {
    Project project = new Project(own).addSamples("Config").build(Toolchain.JAVAC);
    assertThat(Files.readString(Project.file(project.generated, "p.ConfigParser")))
        .isEqualTo(Project.sample("ConfigParser").replace("\r\n", "\n"));
  }

  @Test
  void classFilesGiveTheSameBytesAsSources() throws IOException {
    Project project = new Project(folder).addSamples(SAMPLES).build(JAVAC);
    List<String> fromSources = parsersOf(project);
    for (String sample : SAMPLES) {
      Files.delete(Project.file(project.generated, "p." + sample + "Parser"));
      Files.delete(project.classes.resolve("p/" + sample + "Parser.class"));
    }
    project.classPath.add(project.classes.toString());
    assertThat(project.process("p.Version", "p.Config", "p.Calc", "p.Values")).isTrue();
    assertThat(parsersOf(project)).isEqualTo(fromSources);
  }

  /** If this fails, every committed parser has become stale. Mend the code, not the value. */
  @ParameterizedTest
  @EnumSource
  void theFingerprintIsFrozen(Toolchain toolchain) throws IOException {
    assertThat(fingerprint(toolchain, EVERYTHING)).isEqualTo(FROZEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          An item.           => Another comment.     => true
          Pair | Flag        => (Pair)|Flag # choice => true
          [0-9]+             => [5-90-4]{1,}         => true
          return a + b;      => return b + a;        => true
          [0-9]+             => [0-8]+               => false
          '='i               => '='                  => false
          maxDepth = 50      => maxDepth = 51        => false
          level = 3          => level = 4            => false
          a name             => a word               => false
          Optional<Long>     => List<Long>           => false
          long add           => long plus            => false
          @Ordered @Rule     => @Rule                => false
          """)
  void whatTheFingerprintIgnores(String before, String after, boolean ignored) throws IOException {
    assertThat(EVERYTHING).contains(before);
    assertThat(fingerprint(JAVAC, EVERYTHING.replace(before, after)).equals(FROZEN))
        .isEqualTo(ignored);
  }

  private String fingerprint(Toolchain toolchain, String grammar) throws IOException {
    Project project = new Project(folder).add("p.G", grammar).build(toolchain, "-proc:only");
    Matcher found = Pattern.compile("Generated\\(\"(\\w+)\"\\)").matcher(parsersOf(project).get(0));
    assertThat(found.find()).isTrue();
    return found.group(1);
  }

  private static List<String> parsersOf(Project project) throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path file : Project.filesIn(project.generated, ".java")) {
      sources.add(Files.readString(file));
    }
    return sources;
  }
}
