package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.phipeg.processor.Toolchain.JAVAC;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.tools.FileObject;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Grammars that call the rules of others. */
class CompositionTest {
  private static final String LEXICAL =
      """
      @Grammar(start = {"range", "statement"}, skip = "'_'")
      public interface Lexical {
        @Rule("low:digit '..' high:digit")
        static String range(int high, int low) { return low + " to " + high; }
        @Token("[0-9]") int digit();
        @Rule("'let' Name") void statement();
        @Identifier @Token("[a-z] [a-z]*") record Name(String text) {}
      }
      """;

  private static final String USER =
      """
      @Grammar(skip = "' '")
      @Rule("lib.Lexical.Name Unit lib.Lexical.range")
      public record Slice(lib.Lexical.Name name, Unit unit, String range) {}
      """;

  private static final String UNIT =
      "public enum Unit { @Rule(\"'#'\") COUNT, @Rule(\"'%'\") SHARE }";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aGrammarInAJarKeepsItsParameterNames(Toolchain toolchain) throws Exception {
    Project library = project("library").add("lib.Lexical", LEXICAL).build(JAVAC, "-g:none");
    String jar = folder.resolve("library.jar").toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar, "-C", library.classes.toString(), ".");
    Project user = project("user").add("app.Slice", USER).add("app.Unit", UNIT);
    user.classPath.add(jar);
    assertThat(user.build(toolchain).parse("app.SliceParser", "a # 1..2"))
        .endsWith("range=1 to 2]");
  }

  @ParameterizedTest
  @EnumSource
  void sourcesAndClassFilesGiveTheSameParser(Toolchain toolchain) throws Exception {
    Project together = project("together").add("lib.Lexical", LEXICAL);
    together.add("app.Slice", USER).add("app.Unit", UNIT).build(JAVAC);

    Project library = project("library").add("lib.Lexical", LEXICAL).build(JAVAC, "-g:none");
    Project apart = project("apart").add("app.Slice", USER).add("app.Unit", UNIT);
    apart.classPath.add(library.classes.toString());
    apart.build(toolchain);

    assertThat(Files.readString(Project.file(apart.generated, "app.SliceParser")))
        .isEqualTo(Files.readString(Project.file(together.generated, "app.SliceParser")));
    assertThat(apart.parse("app.SliceParser", "ab % 1_..2 "))
        .isEqualTo("Slice[name=Name[text=ab], unit=SHARE, range=1 to 2]");
    assertThat(apart.call("app.SliceParser", "matches", "ab % 1 ..2")).isEqualTo("false");
    assertThat(apart.call("app.SliceParser", "matches", "let % 1..2")).isEqualTo("false");
  }

  /** Gradle deletes what went through the Filer, and then has the class files processed. */
  @Test
  void parameterNamesOutlastAnIncrementalBuild() throws Exception {
    Project project = project("library").add("lib.Lexical", LEXICAL);
    List<Path> tracked = new ArrayList<>();
    JavaCompiler javac = javax.tools.ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = javac.getStandardFileManager(null, null, null);
    List<String> options =
        List.of(
            "-g:none",
            "-d",
            "" + project.classes,
            "-s",
            "" + project.generated,
            "-cp",
            String.join(File.pathSeparator, project.classPath));
    var task =
        javac.getTask(
            null,
            files,
            null,
            options,
            null,
            files.getJavaFileObjectsFromPaths(Project.filesIn(project.sources, ".java")));
    task.setProcessors(List.of(tracking(Processor.class, new PhipegProcessor(), tracked)));
    assertThat(task.call()).isTrue();

    Path parser = Project.file(project.generated, "lib.LexicalParser");
    String before = Files.readString(parser);
    assertThat(tracked).contains(parser);
    for (Path file : tracked) {
      Files.delete(file);
    }
    Files.delete(project.classes.resolve("lib/LexicalParser.class"));
    project.classPath.add(project.classes.toString());
    assertThat(project.process("lib.Lexical")).isTrue();
    assertThat(Files.readString(parser)).isEqualTo(before);
  }

  /** Wraps a processor, its environment and its Filer, to note the files that the Filer creates. */
  private static <T> T tracking(Class<T> type, T inner, List<Path> tracked) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("init")) {
            return method.invoke(
                inner,
                tracking(
                    ProcessingEnvironment.class, (ProcessingEnvironment) arguments[0], tracked));
          }
          Object result = method.invoke(inner, arguments);
          if (method.getName().startsWith("create")) {
            tracked.add(Path.of(((FileObject) result).toUri()));
          }
          return result instanceof Filer filer ? tracking(Filer.class, filer, tracked) : result;
        };
    return type.cast(
        Proxy.newProxyInstance(
            CompositionTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void aFaultInAClassFileIsShownOnTheCaller() throws IOException {
    Project library = project("library");
    library.add("lib.Word", "@Token(\"[a-z\") public record Word() {}").build(JAVAC, "-proc:none");
    Project user = project("user").add("app.G", "\n@Rule(\"lib.Word+\") record G() {}");
    user.classPath.add(library.classes.toString());
    assertThat(user.compile(JAVAC).messages())
        .containsExactly(
            """
            G.java:2: error: [phipeg:syntax] a class is not closed in lib.Word
                  [a-z
                  ^^^^
                This is in lib.Word, which is called from here.
                Add the closing ], or write '[' to match a bracket.\
            """);
  }

  @Test
  void parameterNamesThatAreNowhereAreAskedFor() throws IOException {
    Project library = project("library").add("lib.Lexical", LEXICAL).build(JAVAC, "-proc:none");
    Project user = project("user").add("app.Slice", USER).add("app.Unit", UNIT);
    user.classPath.add(library.classes.toString());
    assertThat(user.compile(JAVAC).messages().get(0)).endsWith("Compile it with -parameters.");
  }

  @Test
  void aRuleOfAnotherPackageMustBePublic() throws IOException {
    Project project = project("hidden").add("lib.Word", "@Token(\"[a-z]\") record Word() {}");
    project.add("app.G", "@Rule(\"lib.Word+\") record G() {}");
    assertThat(project.compile(JAVAC).headlines())
        .containsExactly(
            "G.java:1: error: [phipeg:declaration] rule Word needs lib.Word, which the parser"
                + " cannot access");
  }

  @Test
  void nestedGrammarsInTheUnnamedPackage() throws Exception {
    Project project =
        project("nested")
            .add(
                "Outer",
                """
                class Outer {
                  @Token("[a-z]+") record Word(String text) {}
                  @Grammar(skip = "' '") @Rule("Word Inner")
                  interface Line {
                    Word word();
                    Inner inner();
                    @Grammar @Rule("'<' '>'") record Inner() {}
                  }
                }
                """)
            .build(JAVAC);
    assertThat(project.parse("LineParser", "a <>"))
        .isEqualTo("Line[inner=Inner[], word=Word[text=a]]");
    assertThat(project.call("LineParser", "matches", "a < >")).isEqualTo("false");
    assertThat(project.parse("InnerParser", "<>")).isEqualTo("Inner[]");
  }

  private Project project(String name) throws IOException {
    return new Project(folder.resolve(name));
  }
}
