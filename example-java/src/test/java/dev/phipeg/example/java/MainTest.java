package dev.phipeg.example.java;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private record Outcome(int status, String out, String err) {}

  @TempDir Path folder;

  @Test
  void parsesItsOwnSources() {
    Outcome outcome = run("src/main/java");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).matches("\\d+ files parsed, 0 errors");
    assertThat(outcome.status()).isEqualTo(0);
  }

  @Test
  void goesOnAfterAnErrorInAFolder() throws IOException {
    writeSources(folder);
    Outcome outcome = run(folder.toString());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEqualTo("1 file parsed, 1 error");
    assertThat(outcome.err()).startsWith(folder.resolve("Bad.java") + ":1:15: expected ");
  }

  @Test
  void recoverListsEveryErrorOfAFile() throws IOException {
    Path file = folder.resolve("A.java");
    Files.writeString(file, "class A {\n  void f() { a = ; }\n  int b c;\n  void g() {}\n}\n");
    Outcome outcome = run("--recover", "--tree", file.toString());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).startsWith(file + ":2:18: expected an expression");
    assertThat(outcome.err()).contains(file + ":3:9: expected ");
    assertThat(outcome.err()).endsWith("0 files parsed, 2 errors");
    assertThat(outcome.out()).contains("methodDeclaration \"void g() {}\"");
    assertThat(run(file.toString()).out()).isEqualTo("0 files parsed, 1 error");
  }

  @Test
  void readsAnArchive() throws IOException {
    Path zip = folder.resolve("src.zip");
    try (FileSystem archive = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      writeSources(archive.getPath("/"));
    }
    Outcome outcome = run(zip.toString());
    assertThat(outcome.out()).isEqualTo("1 file parsed, 1 error");
    assertThat(outcome.err()).startsWith(zip + "!/Bad.java:1:15: expected ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void printsTheTreeOfAFileWithAByteOrderMark(Charset charset) throws IOException {
    Path file = Files.writeString(folder.resolve("A.java"), "\uFEFFclass É {}\r\n", charset);
    Outcome outcome = run("--tree", file.toString());
    assertThat(outcome.out().lines().toList())
        .containsExactly(
            file + ":",
            "compilationUnit \"class É {}\"",
            "  classDeclaration \"class É {}\"",
            "    identifier \"É\"",
            "    classBody \"{}\"")
        .inOrder();
    assertThat(outcome.err()).isEqualTo("1 file parsed, 0 errors");
  }

  @Test
  void aLegacyEncodingMustBeNamed() throws IOException {
    String file = Files.writeString(folder.resolve("A.java"), "class É {}", ISO_8859_1).toString();
    assertThat(run(file).err()).contains("Windows-1252");
    assertThat(run("--encoding", "windows-1252", file).status()).isEqualTo(0);
  }

  @Test
  void unusablePathsAreNamed() throws IOException {
    Path zip = Files.writeString(folder.resolve("text.zip"), "no archive");
    Outcome outcome = run("Missing.java", "missing.zip", folder.toString(), zip.toString());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err().lines().toList())
        .containsExactly(
            "Missing.java: no such file",
            "missing.zip: no such file",
            folder + ": holds no .java file",
            zip + ": not a zip archive, or a damaged one");
  }

  @Test
  void aTerminalGetsProgress() throws IOException {
    Files.writeString(folder.resolve("A.java"), "class A {}");
    assertThat(run(true, folder.toString()).err()).isEqualTo("0 of 1 files");
  }

  @Test
  void nestingGoesUpToItsLimit() throws IOException {
    String deep = "class A { int x = " + "(".repeat(990) + "1" + ")".repeat(990) + "; }";
    Files.writeString(folder.resolve("A.java"), deep);
    Files.writeString(folder.resolve("B.java"), "class B { int x = " + "(".repeat(1_000_000));
    Outcome outcome = run(folder.toString());
    assertThat(outcome.out()).isEqualTo("1 file parsed, 1 error");
    assertThat(outcome.err()).contains("nested too deeply: the limit is maxDepth = 1000");
  }

  @Test
  void twentyMegabytesFitInOneGigabyte() throws Exception {
    String source = Files.readString(Path.of("src/main/java/dev/phipeg/example/java/Batch.java"));
    String type = source.substring(source.indexOf("final class"));
    Path file = folder.resolve("Big.java");
    Files.writeString(file, type.repeat(20_000_000 / type.length() + 1));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                file.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .contains("1 file parsed, 0 errors");
    assertThat(java.waitFor()).isEqualTo(0);
  }

  @Test
  void aClosedPipeStopsTheRun() throws IOException {
    Files.writeString(folder.resolve("A.java"), "class A {}");
    Files.writeString(folder.resolve("B.java"), "never read");
    PrintStream closed = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = {"--tree", folder.toString(), "Missing.java"};
    assertThat(Main.run(args, closed, new PrintStream(err, true, UTF_8), false)).isEqualTo(1);
    assertThat(err.toString(UTF_8).strip()).isEqualTo("cannot write to standard output");
  }

  @Test
  void aWrongCallGetsTheUsage() {
    String[][] calls = {
      {}, {""}, {"--tree"}, {"-x", "a"}, {"--encoding"}, {"--encoding", "?", "a"}
    };
    for (String[] args : calls) {
      Outcome outcome = run(args);
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err()).contains("usage: ");
    }
    assertThat(run("--help").status()).isEqualTo(0);
  }

  private static void writeSources(Path root) throws IOException {
    Files.writeString(root.resolve("Bad.java"), "class B { int }");
    Files.writeString(root.resolve("notes.txt"), "not Java");
    Files.writeString(Files.createDirectory(root.resolve("p")).resolve("A.java"), "class A {}");
  }

  private static Outcome run(String... args) {
    return run(false, args);
  }

  private static Outcome run(boolean terminal, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            args, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), terminal);
    return new Outcome(status, out.toString(UTF_8).strip(), err.toString(UTF_8).strip());
  }
}
