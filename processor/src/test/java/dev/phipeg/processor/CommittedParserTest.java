package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.phipeg.processor.Toolchain.JAVAC;

import dev.phipeg.processor.Toolchain.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Builds that meet a parser from an earlier one: committed, or left behind. */
class CommittedParserTest {
  private static final String FIRST = "@Rule(\"'a' n:[0-9]\") public record G(int n) {}";
  private static final String SECOND = "@Rule(\"'b' n:[0-9]\") public record G(int n) {}";
  private static final String STALE =
      "G.java:1: error: [phipeg:stale] GParser no longer matches this grammar";

  private Project project;
  private Path committed;
  private String commit;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder).add("p.G", FIRST);
    project.add("q.User", "class User { Object value = p.GParser.parse(\"\"); }");
    committed = Project.file(project.sources, "p.GParser");
    commit = "-Aphipeg.commit=" + project.sources;
  }

  @ParameterizedTest
  @EnumSource
  void currentThenStaleThenRefreshed(Toolchain toolchain) throws Exception {
    project.build(toolchain, commit).clean().build(toolchain);
    assertThat(Project.filesIn(project.generated, ".java")).isEmpty();

    project.add("p.G", SECOND).clean();
    assertThat(project.compile(toolchain).headlines()).containsExactly(STALE);
    Result refresh = project.compile(toolchain, commit);
    assertThat(refresh.succeeded()).isTrue();
    assertThat(refresh.messages()).hasSize(1);
    assertThat(refresh.messages().get(0)).endsWith("Compile again.");
    assertThat(project.build(toolchain).parse("p.GParser", "b1")).isEqualTo("G[n=1]");
  }

  @Test
  void compilesWithoutTheProcessor() throws Exception {
    project.build(JAVAC, commit).clean().build(JAVAC, "-proc:none", "-Xlint:-processing");
    assertThat(project.parse("p.GParser", "a7")).isEqualTo("G[n=7]");
  }

  @Test
  void isWrittenOnlyIfItChanged() throws IOException {
    project.build(JAVAC, commit).clean();
    Files.writeString(committed, Files.readString(committed).replace("\n", "\r\n"));
    Files.setLastModifiedTime(committed, FileTime.fromMillis(0));
    project.build(JAVAC, commit);
    assertThat(Files.getLastModifiedTime(committed).toMillis()).isEqualTo(0);
  }

  @Test
  void isRefreshedThoughItNoLongerCompiles() throws Exception {
    project.build(JAVAC, commit).clean();
    project.add("p.G", "@Rule(\"'c' text:[a-z]\") public record G(String text) {}");
    assertThat(project.compile(JAVAC).headlines()).containsExactly(STALE);
    project.compile(JAVAC, commit);
    assertThat(project.build(JAVAC).parse("p.GParser", "cx")).isEqualTo("G[text=x]");
  }

  @Test
  void isStaleAlsoBesideTheCopyThatTheFirstBuildGenerated() throws IOException {
    project.build(JAVAC, commit).build(JAVAC).add("p.G", SECOND);
    assertThat(project.compile(JAVAC).headlines()).containsExactly(STALE);
  }

  @Test
  void isFoundOnTheSourcePath() throws IOException {
    project.build(JAVAC, commit).clean().add("p.G", SECOND);
    List<Path> grammar = List.of(Project.file(project.sources, "p.G"));
    assertThat(project.compile(JAVAC, grammar, "-sourcepath", "" + project.sources).headlines())
        .containsExactly(STALE);
  }

  @Test
  void isNotDuplicatedWhenOnlyTheGrammarIsCompiledAgain() throws IOException {
    project.build(JAVAC, commit).clean().build(JAVAC);
    project.classPath.add(project.classes.toString());
    assertThat(project.compile(JAVAC, List.of(Project.file(project.sources, "p.G"))).messages())
        .isEmpty();
    assertThat(Project.filesIn(project.generated, ".java")).isEmpty();
  }

  @Test
  void isLeftAloneByAFaultyGrammar() throws IOException {
    project.build(JAVAC, commit).clean();
    String before = Files.readString(committed);
    project.add("p.G", "@Rule(\"'a\") public record G(int n) {}");
    assertThat(project.compile(JAVAC, commit).messages()).hasSize(1);
    assertThat(Files.readString(committed)).isEqualTo(before);
  }

  @Test
  void aFolderThatCannotBeWrittenIsReported() throws IOException {
    Result result =
        project.compile(JAVAC, "-Aphipeg.commit=" + Project.file(project.sources, "p.G"));
    assertThat(result.messages()).hasSize(1);
    assertThat(result.messages().get(0)).contains("GParser cannot be written");
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "JAVAC_25"})
  void aRebuildReplacesTheParserOnTheClassPath(Toolchain toolchain) throws Exception {
    project.classPath.add(project.classes.toString());
    project.build(toolchain).build(toolchain).add("p.G", "@Rule(\"'b\") public record G(int n) {}");
    assertThat(project.compile(toolchain).succeeded()).isFalse();
    assertThat(project.add("p.G", SECOND).compile(toolchain).succeeded()).isTrue();
    assertThat(project.parse("p.GParser", "b1")).isEqualTo("G[n=1]");
  }

  /** Javac 17 fails on the source of a record whose old class file has been read. */
  @Test
  void aRebuildReplacesTheRecordsInsideAParser() throws Exception {
    project.classPath.add(project.classes.toString());
    project.add("p.G", "@Rule(\"'a' n:[0-9]\") public interface G { int n(); }").build(JAVAC);
    project.add("p.G", "@Rule(\"'b' n:[0-9]\") public interface G { int n(); }");
    assertThat(project.compile(JAVAC).succeeded()).isTrue();
    assertThat(project.parse("p.GParser", "b1")).isEqualTo("G[n=1]");
  }

  @Test
  void ecjKeepsACurrentParserOnTheClassPathAndRefusesToReplaceIt() throws IOException {
    project.classPath.add(project.classes.toString());
    project.build(Toolchain.ECJ).build(Toolchain.ECJ).add("p.G", SECOND);
    assertThat(project.compile(Toolchain.ECJ).headlines())
        .containsExactly(
            "G.java:1: error: [phipeg:stale] this compiler will not replace the GParser of an"
                + " earlier build");
  }

  @Test
  void aRebuildReplacesTheParserOnTheSourcePath() throws Exception {
    project.build(JAVAC).add("p.G", SECOND);
    assertThat(project.compile(JAVAC, "-sourcepath", "" + project.generated).succeeded()).isTrue();
    assertThat(project.parse("p.GParser", "b1")).isEqualTo("G[n=1]");
  }

  @Test
  void aGeneratedParserAmongTheSourcesIsNeverCompiledOutOfDate() throws Exception {
    project.build(JAVAC);
    List<Path> all = new ArrayList<>(Project.filesIn(project.sources, ".java"));
    all.addAll(Project.filesIn(project.generated, ".java"));
    assertThat(project.compile(JAVAC, all).messages()).isEmpty();
    assertThat(project.add("p.G", SECOND).compile(JAVAC, all).succeeded()).isFalse();
    assertThat(project.compile(JAVAC, all).messages()).isEmpty();
    assertThat(project.parse("p.GParser", "b1")).isEqualTo("G[n=1]");
  }
}
