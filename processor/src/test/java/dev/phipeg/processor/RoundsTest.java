package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.phipeg.processor.Toolchain.JAVAC;

import dev.phipeg.processor.Toolchain.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The processor among faulty code and other processors. */
class RoundsTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "JAVAC,'x (',syntax",
    "JAVAC,Typo,undefined-rule",
    "ECJ,Typo,undefined-rule",
    "JAVAC_25,Typo,undefined-rule"
  })
  void oneBadRuleIsOneError(Toolchain toolchain, String expression, String code)
      throws IOException {
    project.add("p.Bad", "@Rule(\"" + expression + "\") public record Bad(int n) {}");
    project.add("p.Good", "@Rule(\"'a'\") record Good() {}");
    for (int i = 0; i < 100; i++) {
      project.add(
          "q.User" + i,
          "import p.BadParser; class User" + i + " { int n = BadParser.parse(\"\").n(); }");
    }
    List<String> messages = project.compile(toolchain).messages();
    assertThat(messages).hasSize(1);
    assertThat(messages.get(0)).startsWith("Bad.java:1: error: [phipeg:" + code + "]");
    assertThat(Files.readString(Project.file(project.generated, "p.GoodParser")))
        .contains("@Generated");
  }

  @ParameterizedTest
  @CsvSource({"JAVAC,true", "JAVAC,false", "ECJ,true", "ECJ,false"})
  void waitsForTheTypesOfOtherProcessors(Toolchain toolchain, boolean otherIsFirst)
      throws Exception {
    if (otherIsFirst) {
      project.processorsBefore = List.of(new Generator());
    } else {
      project.processorsAfter = List.of(new Generator());
    }
    // An unclaimed annotation is what gets a later processor called at all.
    project.add("p.Trigger", "@Deprecated class Trigger {}");
    project.add("p.G", "@Rule(\"Late Texts\") record G(Late late) {}");
    project.add("p.Texts", "@Rule(Late.BANG) record Texts() {}");
    project.build(toolchain, "-Xlint:-processing");
    assertThat(project.parse("p.GParser", "7!")).isEqualTo("G[late=Late[n=7]]");
  }

  /** Writes one type in the first round, and the one that the grammar needs in the second. */
  private static final class Generator extends AbstractProcessor {
    private int round;

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
      if (++round == 1) {
        write("Early", "class Early {}");
      } else if (round == 2) {
        write(
            "Late",
            "@dev.phipeg.Token(\"[0-9]\") record Late(int n) { static final String BANG = \"'!'\";"
                + " }");
      }
      return false;
    }

    private void write(String name, String source) {
      try (Writer out = processingEnv.getFiler().createSourceFile("p." + name).openWriter()) {
        out.write("package p; " + source);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Test
  void aTypeThatNeverComesIsReported() throws IOException {
    project.add("p.G", "@Rule(\"'a'\") record G(List<Gone> gone) {}");
    assertThat(project.compile(JAVAC).headlines())
        .contains(
            "G.java:1: error: [phipeg:declaration] rule G needs the type Gone, which cannot be"
                + " found");
  }

  @Test
  void aMissingRuntimeIsReportedOnce() throws IOException {
    for (String name : List.of("A", "B")) {
      Files.writeString(
          project.sources.resolve(name + ".java"),
          "@dev.phipeg.Rule(\"'a'\") record " + name + "() {}");
    }
    project.classPath.remove(Project.RUNTIME);
    assertThat(project.compile(JAVAC).headlines())
        .containsExactly(
            "A.java:1: error: [phipeg:declaration] the runtime, which generated parsers need,"
                + " cannot be found");
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVAC", "ECJ"})
  void halfTypedCodeNeverCrashesIt(Toolchain toolchain) throws IOException {
    Random random = new Random(1);
    Pattern token = Pattern.compile("\"[^\"]*\"|@?\\w+");
    List<String> replacements = List.of("Gone", "int", "void", "\"\"", "1", "List", "@Rule", "");
    int reported = 0;
    for (int i = 0; i < 120; i++) {
      String name = List.of("Version", "Config", "Calc", "Values").get(i % 4);
      String source = Project.sample(name);
      List<MatchResult> tokens = token.matcher(source).results().toList();
      MatchResult victim = tokens.get(random.nextInt(tokens.size()));
      String broken =
          source.substring(0, victim.start())
              + replacements.get(random.nextInt(replacements.size()))
              + source.substring(victim.end());
      List<Path> file = List.of(Project.file(project.sources, "p." + name));
      Result result =
          project.clean().add("p." + name, broken).compile(toolchain, file, "-proc:only");
      String messages = String.join("\n", result.messages());
      assertWithMessage("%s", broken).that(messages).doesNotContain("phipeg:internal");
      reported += messages.contains("[phipeg:") ? 1 : 0;
    }
    assertThat(reported).isGreaterThan(20);
  }

  @Test
  void aBugOfOursIsReportedOnTheGrammar() throws IOException {
    project.add("p.G", "\n@Rule(\"'a'\") record G() {}");
    Result result =
        JAVAC.compile(
            List.of("-proc:only", "-Xlint:-processing", "-s", "" + project.generated),
            Project.filesIn(project.sources, ".java"),
            List.of(new Wrapper("getTypeUtils")));
    assertThat(result.messages()).hasSize(1);
    assertThat(result.messages().get(0)).startsWith("G.java:2: error: [phipeg:internal]");
    assertThat(result.messages().get(0)).contains("at dev.phipeg.processor.Pipeline.run");
  }

  @Test
  void gradleIsToldItsCategory() {
    assertThat(optionsGiven(Map.of())).contains("org.gradle.annotation.processing.aggregating");
    assertThat(optionsGiven(Map.of("phipeg.commit", "src")))
        .doesNotContain("org.gradle.annotation.processing.aggregating");
  }

  /**
   * Gradle hands unchanged grammars to the processor as class files, in an environment of its own.
   */
  @Test
  void aWarningStaysSuppressedInAWrappedIncrementalBuild() throws IOException {
    String grammar =
        "@Grammar(start = \"a\") interface G { @Rule(\"'a'\") void a(); %s @Rule(\"'u'\") void u(); }";
    project.add("p.G", grammar.formatted("@SuppressWarnings(\"phipeg:unused-rule\")")).build(JAVAC);
    project.classPath.add(project.classes.toString());
    Files.delete(Project.file(project.generated, "p.GParser"));
    Files.delete(project.classes.resolve("p/GParser.class"));
    List<String> options =
        List.of(
            "-d",
            "" + project.classes,
            "-s",
            "" + project.generated,
            "-cp",
            project.joinedClassPath(),
            "-Werror");
    var task =
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, null, options, List.of("p.G"), null);
    task.setProcessors(List.of(new Wrapper("")));
    assertThat(task.call()).isTrue();
    assertThat(Files.exists(Project.file(project.generated, "p.GParser"))).isTrue();

    project.add("p.G", grammar.formatted("")).clean();
    assertThat(
            JAVAC
                .compile(
                    options.subList(0, 6),
                    Project.filesIn(project.sources, ".java"),
                    List.of(new Wrapper("")))
                .messages()
                .toString())
        .contains("phipeg:unused-rule");
  }

  private static Set<String> optionsGiven(Map<String, String> options) {
    PhipegProcessor processor = new PhipegProcessor();
    processor.init(environment((proxy, method, arguments) -> options));
    return processor.getSupportedOptions();
  }

  private static ProcessingEnvironment environment(InvocationHandler handler) {
    Class<?>[] types = {ProcessingEnvironment.class};
    return (ProcessingEnvironment)
        Proxy.newProxyInstance(RoundsTest.class.getClassLoader(), types, handler);
  }

  /** Runs Phipeg in a wrapped environment, of which one method may be broken. */
  private static final class Wrapper extends AbstractProcessor {
    private final PhipegProcessor victim = new PhipegProcessor();
    private final String broken;

    Wrapper(String broken) {
      this.broken = broken;
    }

    @Override
    public synchronized void init(ProcessingEnvironment real) {
      victim.init(
          environment(
              (proxy, method, arguments) -> {
                if (method.getName().equals(broken)) {
                  throw new IllegalStateException("broken on purpose");
                }
                return method.invoke(real, arguments);
              }));
    }

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return victim.getSupportedAnnotationTypes();
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      victim.process(annotations, round);
      return false;
    }
  }
}
