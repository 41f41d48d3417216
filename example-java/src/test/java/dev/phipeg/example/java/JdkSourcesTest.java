package dev.phipeg.example.java;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;

/**
 * Runs on java.base, in the src.zip that the property {@code phipeg.sources} names, or else on this
 * project's own sources.
 */
class JdkSourcesTest {
  private static final int CORRUPTIONS =
      Integer.getInteger("phipeg.corruptions", JavaSources.ARE_THE_JDKS ? 1000 : 100);
  private static final long SEED = Long.getLong("phipeg.seed", 1);

  private final List<Path> files = JavaSources.files();

  @Test
  void everyFileParses() throws IOException {
    List<String> errors = new ArrayList<>();
    for (Path file : files) {
      Source source = Source.read(file);
      firstError(JavaParser::parse, source).ifPresent(errors::add);
      firstError(JavaFiles::parse, source).ifPresent(errors::add);
    }
    assertThat(errors).isEmpty();
  }

  /** Prints each difference. Refusing more is allowed, since javac leaves much to later phases. */
  @Test
  void corruptionsThatJavacRefusesAreRefused() throws IOException {
    assumeTrue(
        !JavaSources.ARE_THE_JDKS || Runtime.version().feature() >= 25,
        "needs the javac of JDK 25");
    Random random = new Random(SEED);
    int refused = 0;
    int grammarAgrees = 0;
    List<String> stricter = new ArrayList<>();
    List<String> laxer = new ArrayList<>();
    for (int i = 0; i < CORRUPTIONS; i++) {
      Corruption corruption = corrupt(Source.read(files.get(random.nextInt(files.size()))), random);
      Optional<String> javac = Javac.firstError(corruption.source().text());
      Optional<String> ours = firstError(JavaFiles::parse, corruption.source());
      refused += javac.isPresent() ? 1 : 0;
      if (firstError(JavaParser::parse, corruption.source()).isPresent() == javac.isPresent()) {
        grammarAgrees++;
      }
      if (javac.isPresent() && ours.isEmpty()) {
        laxer.add(corruption.description() + "\n  only javac refuses: " + javac.get());
      } else if (javac.isEmpty() && ours.isPresent()) {
        stricter.add(corruption.description() + "\n  only javac accepts: " + ours.get());
      }
    }
    stricter.forEach(System.out::println);
    System.out.printf(
        "%d corruptions, of which javac refuses %d. Equal verdicts: %d; by the grammar alone: %d%n",
        CORRUPTIONS, refused, CORRUPTIONS - stricter.size() - laxer.size(), grammarAgrees);
    assertWithMessage(String.join("\n", laxer)).that(laxer.size()).isEqualTo(0);
  }

  private record Corruption(Source source, String description) {}

  /** Deletes a token, replaces it with another of the file, or inserts that one before it. */
  private static Corruption corrupt(Source source, Random random) {
    String text = source.text();
    List<MatchResult> tokens = JavaSources.tokens(text);
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    String other;
    do {
      other = tokens.get(random.nextInt(tokens.size())).group();
    } while (other.equals(token.group()));
    String replacement = List.of("", other, other + " " + token.group()).get(random.nextInt(3));
    String changed =
        text.substring(0, token.start()) + " " + replacement + " " + text.substring(token.end());
    return new Corruption(
        Source.of(source.name(), changed),
        "%s:%d: `%s` became `%s`"
            .formatted(source.name(), source.line(token.start()), token.group(), replacement));
  }

  private static Optional<String> firstError(Consumer<Source> parser, Source source) {
    try {
      parser.accept(source);
      return Optional.empty();
    } catch (ParseException e) {
      return Optional.of(e.getMessage());
    }
  }
}
