package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.toSet;

import dev.phipeg.runtime.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What was written against a release compiles against this one, and links to it. */
class SurfaceTest {
  @ParameterizedTest
  @EnumSource
  void nothingIsTakenAway(Release release) throws Exception {
    List<String> lost = new ArrayList<>(release.surface());
    lost.removeAll(Surface.current());
    assertThat(lost).isEmpty();
  }

  /** A new abstract method or checked exception, or an element without a default, breaks users. */
  @ParameterizedTest
  @EnumSource
  void nothingMoreIsDemanded(Release release) throws Exception {
    List<String> old = release.surface();
    Set<String> members = old.stream().map(SurfaceTest::member).collect(toSet());
    assertThat(
            Surface.current().stream()
                .filter(line -> !old.contains(line) && old.contains(line.split(" ", 2)[0] + " use"))
                .filter(
                    line ->
                        line.endsWith(" implement")
                            || (line.contains(" throws ") && members.contains(member(line))))
                .toList())
        .isEmpty();
  }

  /** A committed parser with a rule of that name would clash with the method, or override it. */
  @Test
  void parsersInheritNoMethodThatIsNamedLikeOneOfTheirs() throws Exception {
    assertThat(
            Surface.current().stream()
                .map(SurfaceTest::member)
                .filter(
                    each ->
                        each.matches(
                            Parser.class.getName()
                                + " (match|matches|build|parse|open|apply|make)\\p{Lu}.*"))
                .map(each -> each.replaceAll(".* |\\(.*", ""))
                .collect(toSet()))
        .containsExactly("matchText", "parseText");
  }

  private static String member(String line) {
    return line.replaceFirst("^(\\S+ \\S+).*", "$1");
  }
}
