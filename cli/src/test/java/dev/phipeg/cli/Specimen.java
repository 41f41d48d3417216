package dev.phipeg.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A grammar of the collection, named by its folder. */
record Specimen(String name, List<Path> files, String start, Path examples) {
  /** From lines of a folder, its grammar files, the start rule and the folder of examples. */
  static List<Specimen> listed(Path checkout, Path list) throws IOException {
    return Files.readAllLines(list).stream()
        .filter(line -> !line.startsWith("#") && !line.isBlank())
        .map(line -> line.split("\t", -1))
        .map(
            cells -> {
              Path folder = checkout.resolve(cells[0]);
              List<Path> files = Stream.of(cells[1].split(" ", -1)).map(folder::resolve).toList();
              return new Specimen(cells[0], files, cells[2], folder.resolve(cells[3]));
            })
        .toList();
  }

  /** Each folder with a descriptor, grammar files, a known start rule and examples. */
  static List<Specimen> all(Path checkout) throws IOException {
    List<Specimen> found = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(checkout)) {
      for (Path descriptor : paths.filter(path -> path.endsWith("desc.xml")).sorted().toList()) {
        in(checkout, descriptor.getParent()).ifPresent(found::add);
      }
    }
    return found;
  }

  private static Optional<Specimen> in(Path checkout, Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> paths = Files.list(folder)) {
      files = paths.filter(path -> path.toString().endsWith(".g4")).sorted().toList();
    }
    Optional<String> start =
        find(folder.resolve("pom.xml"), "<entryPoint>\\s*(\\w+)")
            .or(() -> find(folder.resolve("desc.xml"), "<entry-point>\\s*(\\w+)"))
            .or(
                () ->
                    files.stream()
                        .flatMap(file -> find(file, "(?m)^([a-z]\\w*)\\s*:[^;]*\\bEOF\\b").stream())
                        .findFirst());
    Path examples = folder.resolve("examples");
    return start
        .filter(rule -> !files.isEmpty() && Files.isDirectory(examples))
        .map(rule -> new Specimen(checkout.relativize(folder).toString(), files, rule, examples));
  }

  private static Optional<String> find(Path file, String regex) {
    try {
      Matcher matcher = Pattern.compile(regex).matcher(Files.exists(file) ? read(file) : "");
      return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Bytes that are not UTF-8 become U+FFFD, for both sides. */
  static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
  }

  /** At most so many, evenly spread, less the expected trees and errors beside them. */
  List<Path> exampleFiles(int most) throws IOException {
    try (Stream<Path> paths = Files.walk(examples)) {
      List<Path> all =
          paths
              .filter(Files::isRegularFile)
              .filter(path -> !path.toString().matches(".*\\.(tree|errors)"))
              .sorted()
              .toList();
      int count = Math.min(most, all.size());
      return IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
    }
  }
}
