package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data flows down the list of packages, and imports point up it. */
class ImportsTest {
  private static final Path ROOT = Path.of("src/main/java/dev/phipeg/processor");
  private static final List<String> ORDER =
      List.of(
          ("grammar notation ir facts automata lexer check proof witness explain analysis optimize"
                  + " export report model source bind declare emit build")
              .split(" "));

  /** Gives a package's name, or the name of a class of the root. */
  private static final Pattern USE = Pattern.compile("dev\\.phipeg\\.processor\\.(\\w+)");

  @Test
  void aPackageUsesOnlyThoseBeforeIt() throws IOException {
    List<String> backwards = new ArrayList<>();
    for (String name : ORDER.stream().filter(each -> Files.exists(ROOT.resolve(each))).toList()) {
      List<String> allowed = ORDER.subList(0, ORDER.indexOf(name) + 1);
      for (Path file : Project.filesIn(ROOT.resolve(name), ".java")) {
        USE.matcher(Files.readString(file))
            .results()
            .filter(use -> !allowed.contains(use.group(1)))
            .forEach(use -> backwards.add(ROOT.relativize(file) + " uses " + use.group(1)));
      }
    }
    assertThat(backwards).isEmpty();
  }

  @Test
  void theRootHoldsOnlyTheProcessorAndItsPasses() throws IOException {
    try (Stream<Path> entries = Files.list(ROOT)) {
      assertThat(
              entries
                  .map(entry -> entry.getFileName().toString())
                  .filter(name -> !ORDER.contains(name))
                  .toList())
          .containsExactly("PhipegProcessor.java", "Pipeline.java", "package-info.java");
    }
  }
}
