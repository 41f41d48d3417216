package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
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

  private static final String LOOPS =
      """
      @Grammar(start = "all", backtrack = true)
      public interface Loops {
        @Rule("(s ';')*") Node all();
        @Rule("'x' | 'f' s 'n'? | 'd' s 'n'") Node s();

        static void main(String[] arguments) {
          String text = "dffdxnn;".repeat(1_250_000);
          System.out.print(LoopsParser.parse(text).children().size());
          try {
            LoopsParser.parse(text + "?");
          } catch (ParseException e) {
            System.out.print(" " + e.offset());
          }
        }
      }
      """;

  @Test
  void fortyMegabytesOfLinesFitIn256(@TempDir Path folder) throws Exception {
    assertThat(output(LINES, "Lines", "256m", folder)).endsWith("true 5000001");
  }

  @Test
  void theSearchParsesTenMegabytesInAGigabyte(@TempDir Path folder) throws Exception {
    assertThat(output(LOOPS, "Loops", "1g", folder)).endsWith("1250000 10000000");
  }

  private static String output(String source, String type, String heap, Path folder)
      throws Exception {
    Batch batch = Batch.of(source);
    assertThat(batch.complaints()).isEmpty();
    for (Map.Entry<String, byte[]> each : batch.classes().entrySet()) {
      Files.write(folder.resolve(each.getKey() + ".class"), each.getValue());
    }
    Path runtime =
        Path.of(Source.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-Ddev.phipeg.memoize=always",
                "-cp",
                folder + File.pathSeparator + runtime,
                type)
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertWithMessage("%s", output).that(java.waitFor()).isEqualTo(0);
    return output;
  }
}
