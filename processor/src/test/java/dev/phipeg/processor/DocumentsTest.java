package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.phipeg.processor.Toolchain.JAVAC;

import dev.phipeg.processor.Toolchain.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The options that ask for a report and for exports. */
class DocumentsTest {
  private static final String GRAMMAR =
      """
      /**
       * Sums of <b>numbers</b>.
       *
       * <p>See {@code List<T>}.
       */
      @Grammar(start = "sum", skip = "' '")
      public interface G {
        /** Whole, or with a fraction. */
        @Rule("whole | real | '(' sum ')'") double sum();
        @Token("[0-9]+") double whole();
        @Token("[0-9]+ '.' [0-9]+") double real();
        @Infix(of = "sum", level = 1, value = "'+'") static double add(double a, double b) { return a + b; }
        @Prefix(of = "sum", level = 2, value = "'-'") static double neg(double a) { return -a; }
      }
      """;
  private static final String SMALL = "@Rule(\"'a' | 'ab'\") public record G() {}";

  private Project project;
  private Path folder;
  private String report;

  @BeforeEach
  void createProject(@TempDir Path root) throws IOException {
    project = new Project(root).add("p.G", GRAMMAR);
    folder = root.resolve("not/yet there");
    report = "-Aphipeg.report=" + folder;
  }

  private List<String> files() throws IOException {
    return Project.filesIn(folder, "").stream()
        .filter(Files::isRegularFile)
        .map(file -> file.getFileName().toString())
        .toList();
  }

  private Document page(String name) throws IOException {
    return Jsoup.parse(Files.readString(folder.resolve(name + ".html")));
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void writesTheReportAndEachExport(Toolchain toolchain) throws Exception {
    project.build(toolchain, report, "-Aphipeg.export=guarded, gtdpl,guarded,");
    assertThat(files()).containsExactly("G.html", "G.guarded.peg", "G.gtdpl.peg");
    assertThat(Files.readString(folder.resolve("G.guarded.peg"))).contains(" <- ");
    Document page = page("G");
    assertThat(page.select("header .doc p").eachText())
        .containsExactly("Sums of numbers.", "See List<T>.");
    assertThat(page.select("#rule-sum .doc").text()).isEqualTo("Whole, or with a fraction.");
    assertThat(page.select("#rule-sum .guard samp").text()).isEqualTo("\"0.0\"");
    assertThat(page.select("#rule-sum .facts").text())
        .contains("level 2, prefix '-' level 1, infix, left '+'");
    assertThat(project.parse("p.GParser", "1 + -0.5")).isEqualTo("0.5");
  }

  @ParameterizedTest
  @EnumSource(names = {"ECJ", "JAVAC_25"})
  void isTheSameUnderEveryCompiler(Toolchain toolchain) throws IOException {
    project.build(JAVAC, report).clean();
    String first = Files.readString(folder.resolve("G.html"));
    Files.delete(folder.resolve("G.html"));
    project.build(toolchain, report);
    assertThat(Files.readString(folder.resolve("G.html"))).isEqualTo(first);
  }

  @Test
  void changesNothingInTheParserAndWritesNothingUnasked() throws IOException {
    Path parser = Project.file(project.generated, "p.GParser");
    project.build(JAVAC, "-Aphipeg.report=", "-Aphipeg.export=");
    String unasked = Files.readString(parser);
    assertThat(Files.exists(folder)).isFalse();
    project.clean().build(JAVAC, report, "-Aphipeg.export=guarded");
    assertThat(Files.readString(parser)).isEqualTo(unasked);
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void aCurrentCommittedParserGetsItsReport(Toolchain toolchain) throws IOException {
    project.add("p.G", GRAMMAR.replace("G {", "G { @Rule(\"'u'\") void unused();"));
    project.compile(toolchain, "-Aphipeg.commit=" + project.sources);
    project.clean().build(toolchain, report, "-Aphipeg.export=guarded");
    assertThat(Project.filesIn(project.generated, ".java")).isEmpty();
    assertThat(files()).containsExactly("G.html", "G.guarded.peg");
    assertThat(page("G").select("#rule-unused .notice").text()).contains("phipeg:unused-rule");
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void aFaultyGrammarGetsAPageAndLosesItsOldExport(Toolchain toolchain) throws IOException {
    project.build(toolchain, report, "-Aphipeg.export=guarded").clean();
    project.add("p.G", "@Rule(\"'a'? 'a'?\") public record G() {}");
    assertThat(project.compile(toolchain, report, "-Aphipeg.export=guarded").messages()).hasSize(1);
    assertThat(files()).containsExactly("G.html");
    assertThat(page("G").select(".decisions .notice").text())
        .startsWith("[phipeg:ambiguous] \"a\" can be read in two ways");
  }

  @Test
  void brokenPartsAreShownAsWrittenAndNothingIsProvedOfThem() throws IOException {
    project.add(
        "p.G",
        """
        @Grammar(start = "a") interface G {
          @Rule("b | nope | nope 'x'") void a();
          @Rule("'x' (") void b();
        }
        """);
    project.add("p.Empty", "@Grammar interface Empty {}");
    assertThat(project.compile(JAVAC, report).messages()).hasSize(3);
    Document page = page("G");
    assertThat(page.select("svg .broken").eachText()).containsExactly("nope", "nope", "'x' (");
    assertThat(page.select("#rule-b > .notice").text()).startsWith("[phipeg:syntax]");
    assertThat(page.select(".decisions, .facts dt:contains(FIRST)")).isEmpty();
    assertThat(page("Empty").select("header .notice").text()).startsWith("[phipeg:declaration]");
  }

  @Test
  void aSuppressedWarningIsLeftOut() throws IOException {
    String unused = "G { @SuppressWarnings(\"phipeg:unused-rule\") @Rule(\"'u'\") void unused();";
    project.add("p.G", GRAMMAR.replace("G {", unused)).build(JAVAC, report);
    assertThat(page("G").select("#rule-unused")).hasSize(1);
    assertThat(page("G").select(".notice")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void aFormThatDoesNotApplyIsAnErrorThatSparesTheOthers(Toolchain toolchain) throws IOException {
    Result result = project.compile(toolchain, report, "-Aphipeg.export=linear,guarded");
    assertThat(result.succeeded()).isFalse();
    assertThat(result.headlines()).hasSize(1);
    assertThat(result.headlines().get(0))
        .containsMatch("G.java:\\d+: error: .*cannot export linear");
    assertThat(files()).containsExactly("G.html", "G.guarded.peg");
    assertThat(page("G").select("header .notice").text()).contains("cannot export linear");
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void aSecondGrammarOfOneNameGetsItsQualifiedName(Toolchain toolchain) throws IOException {
    project.add("q.G", SMALL);
    Result result = project.compile(toolchain, report, "-Aphipeg.export=guarded");
    assertThat(result.succeeded()).isTrue();
    assertThat(result.headlines())
        .containsExactly(
            "G.java:1: note: Phipeg names the report of this grammar q.G.html, since p.G has taken"
                + " its simple name.");
    assertThat(files()).containsExactly("G.html", "G.guarded.peg", "q.G.html", "q.G.guarded.peg");
    assertThat(page("q.G").select(".source").text()).isEqualTo("'a' | 'ab'");
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void eachBadOptionGetsOneMessage(Toolchain toolchain) throws IOException {
    project.add("p.G", SMALL).add("p.H", SMALL.replace("G", "H"));
    assertThat(onlyError(toolchain, report, "-Aphipeg.export=guarded,Linear"))
        .matches(
            """
            -Aphipeg.export names the unknown form 'Linear'
             +Choose from guarded, phi-before, phi-after, predicate-free, tdpl, gtdpl, linear, continuation.""");
    assertThat(onlyError(toolchain, "-Aphipeg.export=guarded"))
        .matches(
            """
            -Aphipeg.export has no folder to write to
             +Add -Aphipeg.report=DIR: the exports go into the report's folder.""");
    Path blocked = Project.file(project.sources, "p.G").resolve("report");
    assertThat(onlyError(toolchain, "-Aphipeg.report=" + blocked))
        .startsWith("cannot write into the report's folder " + blocked);
  }

  private String onlyError(Toolchain toolchain, String... options) throws IOException {
    Result result = project.clean().compile(toolchain, options);
    assertThat(result.succeeded()).isFalse();
    assertThat(result.messages()).hasSize(1);
    return result.messages().get(0).replace("G.java:1: error: [phipeg:declaration] ", "");
  }

  @Test
  void anEnumGetsOneCardAndEachAnnotationShows() throws IOException {
    String grammar =
        """
        @Grammar(start = "line", skip = "' '")
        public interface G {
          enum Sign { /** Adds. */ @Rule("'+'") PLUS, @Rule("'-' | minus") MINUS }
          @Token("'minus'") void minus();
          @Preferred @Skip("'_'") @Rule(value = "Sign ';'", name = "a line") void line();
          @Recover(of = "line", value = "[^;]* ';'") void broken();
        }
        """;
    project.add("p.G", grammar).build(JAVAC, report);
    Document page = page("G");
    assertThat(page.select("section").eachAttr("id"))
        .containsExactly("legend", "rule-line", "rule-Sign", "rule-minus", "skip");
    assertThat(page.select("#rule-Sign .constants").text())
        .isEqualTo("PLUS '+' Adds. MINUS '-' | minus");
    assertThat(page.select("#rule-Sign svg text").eachText())
        .containsExactly("'-'", "minus", "'+'");
    assertThat(page.select("#rule-line h2").text()).isEqualTo("line start @Preferred");
    assertThat(page.select("#rule-line .facts").text())
        .startsWith(
            "In errors a line Skips '_' Recovery broken gives up the text through [^;]* ';'");
  }
}
