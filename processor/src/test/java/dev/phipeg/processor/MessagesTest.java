package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.phipeg.processor.Toolchain.Result;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Faulty sources beside their whole expected messages, from the resources under messages. */
class MessagesTest {
  /** In a resource: "=== name", the source, "---", the messages. */
  record Case(String name, String source, String expected) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String topic : List.of("names", "declarations", "bindings", "operators", "analysis")) {
      try (InputStream in = MessagesTest.class.getResourceAsStream("/messages/" + topic + ".txt")) {
        String all = new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        for (String one : all.substring("=== ".length()).split("\n=== ", -1)) {
          String[] parts = one.split("\n---\n?", 2);
          int nameEnd = parts[0].indexOf('\n');
          cases.add(
              new Case(
                  parts[0].substring(0, nameEnd),
                  parts[0].substring(nameEnd + 1),
                  parts[1].strip()));
        }
      }
    }
    return cases;
  }

  static String messagesOf(Case faulty) {
    String source = "package p; " + Project.IMPORTS + faulty.source();
    return Compiler.javac()
        .withClasspath(List.of(new File(Project.ANNOTATIONS), new File(Project.RUNTIME)))
        .withProcessors(new PhipegProcessor())
        .compile(JavaFileObjects.forSourceString("p.G", source))
        .diagnostics()
        .stream()
        .map(Toolchain::describe)
        .collect(joining("\n"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void wholeMessages(Case faulty) {
    assertThat(messagesOf(faulty)).isEqualTo(faulty.expected());
  }

  /** All cases at once, each in its own package, since a compiler takes long to start. */
  @ParameterizedTest
  @EnumSource(names = {"ECJ", "JAVAC_25"})
  void otherCompilersGiveTheSameOnTheSameLines(Toolchain toolchain, @TempDir Path folder)
      throws IOException {
    Project project = new Project(folder);
    List<String> expected = new ArrayList<>();
    int number = 0;
    for (Case faulty : cases()) {
      project.add("p" + number++ + ".G", faulty.source());
      faulty.expected().lines().filter(line -> line.startsWith("G.java")).forEach(expected::add);
    }
    Result result =
        toolchain == Toolchain.ECJ
            ? project.compile(toolchain, "-proc:only", "-maxProblems", "1000")
            : project.compile(toolchain, "-Xmaxerrs", "1000", "-Xlint:-auxiliaryclass");
    assertThat(result.headlines().stream().map(line -> line.replaceAll("\\bp\\d+\\.", "p.")))
        .containsExactlyElementsIn(expected);
  }
}
