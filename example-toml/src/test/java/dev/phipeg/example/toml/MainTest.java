package dev.phipeg.example.toml;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private record Outcome(int status, String out, String err) {}

  @TempDir Path folder;

  @Test
  void printsTheSample() {
    String tagged =
        """
        {"title":{"type":"string","value":"Phípeg"},\
        "limits":{"depth":{"type":"integer","value":"1000"}},\
        "release":{"date":{"type":"date-local","value":"2026-01-15"},\
        "at":{"type":"time-local","value":"09:30:00"},\
        "notes":{"type":"string","value":"First release."}},\
        "targets":[{"jdk":[{"type":"integer","value":"17"},{"type":"integer","value":"25"}],\
        "ratio":{"json":{"type":"float","value":"1.3"},"toml":{"type":"float","value":"1.0"}}}]}\
        """;
    assertThat(run(new byte[0], "sample.toml")).isEqualTo(new Outcome(0, tagged, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsFilesWithAByteOrderMark(Charset charset) {
    assertThat(run("\uFEFF['é']\r\n".getBytes(charset), "-"))
        .isEqualTo(new Outcome(0, "{\"é\":{}}", ""));
  }

  @Test
  void namesAWrongEncoding() {
    assertThat(run("[\"é\"]".getBytes(ISO_8859_1), "-").err()).contains("Windows-1252");
    assertThat(run("[\"e\"]".getBytes(UTF_16LE), "-").err()).contains("UTF-16LE");
  }

  @Test
  void badInputGetsItsPlace() throws IOException {
    Path file = Files.writeString(folder.resolve("bad.toml"), "a = 1 b = 2");
    Outcome outcome = run(new byte[0], file.toString());
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).startsWith(file + ":1:7: ");
    assertThat(outcome.err()).endsWith("\n    a = 1 b = 2\n          ^");
  }

  @Test
  void anUnreadableFileIsNamed() {
    assertThat(run(new byte[0], "missing.toml"))
        .isEqualTo(new Outcome(1, "", "missing.toml: no such file"));
    assertThat(run(new byte[0], folder.toString()).err()).startsWith(folder + ": ");
  }

  @Test
  void aWrongCallGetsTheUsage() {
    for (String[] args : new String[][] {{}, {"a", "b"}, {"--pretty"}}) {
      Outcome outcome = run(new byte[0], args);
      assertThat(outcome.status()).isEqualTo(2);
      assertThat(outcome.err()).startsWith("usage: ");
    }
    assertThat(run(new byte[0], "--help").status()).isEqualTo(0);
  }

  private static Outcome run(byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            args,
            new ByteArrayInputStream(input),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Outcome(status, out.toString(UTF_8).strip(), err.toString(UTF_8).strip());
  }
}
