package dev.phipeg.example.java;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.Recovered;
import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Damages a token in each of three methods of a file, and counts how often recovery reports just
 * three errors and keeps the other methods. With {@code phipeg.verbose} it prints each miss.
 */
class DamageTest {
  private static final int FILES =
      Integer.getInteger("phipeg.damaged", JavaSources.ARE_THE_JDKS ? 1000 : 60);
  private static final int DAMAGES = 3;
  private static final int LINES_APART = 20;

  private final Random random = new Random(Long.getLong("phipeg.seed", 1));

  private record Damage(MatchResult token, String replacement) {
    boolean isOfBrace() {
      return token.group().matches("[{}]") || replacement.matches("[{}]");
    }

    boolean isIn(Span span) {
      return span.start() <= token.start() && token.end() <= span.end();
    }
  }

  private record Outcome(boolean hasBrace, boolean three, boolean kept, boolean javacThree) {}

  @Test
  void mostFilesGetThreeErrorsAndKeepTheirOtherMethods() throws IOException {
    assumeTrue(
        !JavaSources.ARE_THE_JDKS || Runtime.version().feature() >= 25,
        "needs the javac of JDK 25");
    List<Path> files = JavaSources.files();
    List<Outcome> outcomes = new ArrayList<>();
    while (outcomes.size() < FILES) {
      trial(Source.read(files.get(random.nextInt(files.size())))).ifPresent(outcomes::add);
    }
    print("all files", outcomes);
    print("no brace damaged", outcomes.stream().filter(each -> !each.hasBrace()).toList());
    // A small sample is too uncertain to be held to the figure of a large one.
    assertThat(100 * count(outcomes, each -> each.three() && each.kept()) / FILES)
        .isAtLeast(FILES < 500 ? 65 : 80);
  }

  private static void print(String title, List<Outcome> outcomes) {
    System.out.printf(
        "%s: %d. Three errors: %d; and the other methods kept: %d. Three errors from javac: %d%n",
        title,
        outcomes.size(),
        count(outcomes, Outcome::three),
        count(outcomes, each -> each.three() && each.kept()),
        count(outcomes, Outcome::javacThree));
  }

  private static long count(List<Outcome> outcomes, Predicate<Outcome> test) {
    return outcomes.stream().filter(test).count();
  }

  /** Gives nothing if the file has too few methods, or if javac takes one of the damages. */
  private Optional<Outcome> trial(Source source) throws IOException {
    List<Node> methods = methods(JavaParser.parse(source));
    List<Damage> damages = damages(source, methods);
    if (damages.size() < DAMAGES) {
      return Optional.empty();
    }
    for (Damage damage : damages) {
      if (Javac.errors(apply(source, List.of(damage))).isEmpty()) {
        return Optional.empty();
      }
    }
    String text = apply(source, damages);
    Recovered<Node> result = JavaFiles.recover(Source.of(source.name(), text));
    List<String> found =
        new ArrayList<>(
            result.value().map(DamageTest::methods).orElse(List.of()).stream()
                .map(DamageTest::fromName)
                .toList());
    Outcome outcome =
        new Outcome(
            damages.stream().anyMatch(Damage::isOfBrace),
            result.errors().size() == DAMAGES,
            methods.stream()
                .filter(method -> damages.stream().noneMatch(each -> each.isIn(method.span())))
                .allMatch(method -> found.remove(fromName(method))),
            Javac.errors(text).size() == DAMAGES);
    if (Boolean.getBoolean("phipeg.verbose") && !(outcome.three() && outcome.kept())) {
      System.out.println(source.name() + ": " + outcome);
      for (Damage each : damages) {
        System.out.printf(
            "  %d: `%s` became `%s`%n",
            source.line(each.token().start()), each.token().group(), each.replacement());
      }
      result.errors().stream().limit(6).forEach(error -> System.out.println(error.getMessage()));
    }
    return Optional.of(outcome);
  }

  /** Any token inside a method's body may be deleted, doubled, or replaced by one of the file. */
  private List<Damage> damages(Source source, List<Node> methods) {
    List<MatchResult> tokens = JavaSources.tokens(source.text());
    List<MatchResult> shuffled = new ArrayList<>(tokens);
    Collections.shuffle(shuffled, random);
    List<Span> bodies =
        methods.stream()
            .flatMap(method -> method.children().stream())
            .filter(child -> child.rule().equals("block"))
            .map(Node::span)
            .collect(Collectors.toCollection(ArrayList::new));
    List<Damage> damages = new ArrayList<>();
    for (int i = 0; i < shuffled.size() && damages.size() < DAMAGES; i++) {
      MatchResult token = shuffled.get(i);
      int line = source.line(token.start());
      if (damages.stream()
              .allMatch(each -> Math.abs(source.line(each.token().start()) - line) >= LINES_APART)
          && bodies.removeIf(body -> body.start() < token.start() && token.end() < body.end())) {
        String other = tokens.get(random.nextInt(tokens.size())).group();
        List<String> replacements = List.of("", token.group() + " " + token.group(), other);
        damages.add(new Damage(token, replacements.get(random.nextInt(replacements.size()))));
      }
    }
    damages.sort(Comparator.comparingInt(each -> each.token().start()));
    return damages;
  }

  private static String apply(Source source, List<Damage> damages) {
    StringBuilder text = new StringBuilder(source.text());
    for (int i = damages.size() - 1; i >= 0; i--) {
      MatchResult token = damages.get(i).token();
      text.replace(token.start(), token.end(), " " + damages.get(i).replacement() + " ");
    }
    return text.toString();
  }

  private static List<Node> methods(Node unit) {
    List<Node> methods = new ArrayList<>();
    for (Deque<Node> pending = new ArrayDeque<>(List.of(unit)); !pending.isEmpty(); ) {
      Node node = pending.remove();
      pending.addAll(node.children());
      if (node.rule().equals("methodDeclaration")) {
        methods.add(node);
      }
    }
    return methods;
  }

  /** A method's name, parameters and body. */
  private static String fromName(Node method) {
    return method.children().stream()
        .dropWhile(child -> !child.rule().equals("identifier"))
        .map(Node::text)
        .collect(Collectors.joining(" "));
  }
}
