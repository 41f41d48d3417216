package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.runtime.Source;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a parser on a large text in a JVM of its own, with a small heap. */
class BoundedMemoryTest {
  private static final String LINES =
      """
      @Grammar(start = {"plain", "tried"}) public interface Lines {
        @Rule("([0-9]+ '\\\\n')*") void plain();
        @Ordered @Rule("plain '.' / ([0-9]+ '\\\\n')*") void tried();

        static void main(String[] arguments) {
          String text = "1234567\\n".repeat(5_000_000);
          LinesParser.parsePlain(text);
          System.out.print(LinesParser.matchesTried(text));
          try {
            LinesParser.parsePlain(text + "?");
          } catch (ParseException e) {
            System.out.print(" " + e.line());
          }
        }
      }
      """;

  @Test
  void fortyMegabytesOfLinesFitIn256(@TempDir Path folder) throws Exception {
    Batch batch = Batch.of(LINES);
    assertThat(batch.complaints()).isEmpty();
    for (Map.Entry<String, byte[]> each : batch.classes().entrySet()) {
      Files.write(folder.resolve(each.getKey() + ".class"), each.getValue());
    }
    Path runtime =
        Path.of(Source.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-Ddev.phipeg.memoize=always",
                "-cp",
                folder + File.pathSeparator + runtime,
                "Lines")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8)).endsWith("true 5000001");
    assertThat(java.waitFor()).isEqualTo(0);
  }
}
