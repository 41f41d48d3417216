package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.antlr.v4.Tool;

/**
 * A grammar of antlr/grammars-v4, with the parsers that ANTLR and Phipeg generate from it. They are
 * built in a folder of their own, beside the grammar's examples, where each new JVM finds them.
 *
 * @param folder its place in the collection
 */
record ImportedGrammar(String folder, String start) {
  /** The property that names the folder in which they are built. */
  static final String BUILT = "phipeg.imported";

  /** The classes in the package {@code drivers}, each a function from a text to its tree. */
  static final String PHIPEG = "Phipeg", SLL = "Sll", LL = "Ll";

  private static final String BACKTRACKS = "backtracks";
  private static final int MAX_INPUT = 300_000;

  private static final String PHIPEG_DRIVER =
      """
      package drivers;

      public class Phipeg implements java.util.function.Function<String, Object> {
        public Object apply(String text) {
          return ImportedParser.parse(text);
        }
      }
      """;

  private static final String ANTLR_DRIVER =
      """
      package drivers;

      import org.antlr.v4.runtime.*;

      public class %1$s implements java.util.function.Function<String, Object> {
        public Object apply(String text) {
          Lexer lexer = new generated.%2$s(CharStreams.fromString(text)) {
            public void notifyListeners(LexerNoViableAltException e) {
              throw e;
            }
          };
          var parser = new generated.%3$s(new CommonTokenStream(lexer));
          parser.removeErrorListeners();
          parser.setErrorHandler(new BailErrorStrategy());
          parser.getInterpreter().setPredictionMode(org.antlr.v4.runtime.atn.PredictionMode.%4$s);
          Object tree = parser.%5$s();
          if (parser.getCurrentToken().getType() != Token.EOF) {
            throw new IllegalArgumentException("text is left over");
          }
          return tree;
        }
      }
      """;

  /** A text, with the driver of the faster mode in which ANTLR accepts it. */
  record Example(Path file, String text, String mode) {}

  String name() {
    return folder.substring(folder.lastIndexOf('/') + 1);
  }

  private Path home() {
    return Path.of(System.getProperty(BUILT, "imported"), name());
  }

  /** Whether its import needs no backtracking, once it is built. */
  boolean proved() {
    return !Files.exists(home().resolve(BACKTRACKS));
  }

  Path classes() {
    return home().resolve("classes");
  }

  /** By rising length. */
  List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path file : filesIn(home().resolve("examples"), "")) {
      String name = file.getFileName().toString();
      examples.add(
          new Example(file, Files.readString(file), name.substring(name.indexOf('.') + 1)));
    }
    if (examples.isEmpty()) {
      throw new IOException(home() + ": it has no example");
    }
    examples.sort(Comparator.comparingInt(example -> example.text().length()));
    return examples;
  }

  /** By the names of their classes. */
  Map<String, Function<String, Object>> drivers() throws IOException {
    ClassLoader loader = new URLClassLoader(new URL[] {classes().toUri().toURL()});
    Map<String, Function<String, Object>> drivers = new HashMap<>();
    try {
      for (String name : List.of(PHIPEG, SLL, LL)) {
        drivers.put(name, FirstParse.driver(name, loader));
      }
    } catch (ReflectiveOperationException e) {
      throw new IOException(classes() + ": give --grammars to build it", e);
    }
    return drivers;
  }

  void build(Path checkout) throws IOException, ExecutionException, InterruptedException {
    for (Path old : Files.exists(home()) ? filesIn(home(), "") : List.<Path>of()) {
      Files.delete(old);
    }
    List<String> grammars =
        filesIn(checkout.resolve(folder), ".g4").stream()
            .filter(file -> checkout.resolve(folder).equals(file.getParent()))
            .map(Path::toString)
            .toList();
    Path sources = Files.createDirectories(home().resolve("sources"));
    writeImport(grammars, sources);
    writeAntlr(grammars, sources);
    List<String> arguments =
        new ArrayList<>(List.of("-encoding", "UTF-8", "-d", classes().toString()));
    arguments.addAll(List.of("-processor", "dev.phipeg.processor.PhipegProcessor"));
    filesIn(sources, ".java").forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new))
        != 0) {
      throw new IllegalStateException(folder + ": " + messages.toString(UTF_8));
    }
    copyExamples(checkout.resolve(folder).resolve("examples"));
  }

  private void writeImport(List<String> grammars, Path sources)
      throws IOException, ExecutionException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of("import", "--start", start, "--name", "Imported", "--package", "drivers"));
    arguments.addAll(grammars);
    StringWriter source = new StringWriter();
    StringWriter messages = new StringWriter();
    int status =
        dev.phipeg.cli.Main.run(
            InputStream.nullInputStream(),
            new PrintWriter(source),
            new PrintWriter(messages),
            arguments.toArray(String[]::new));
    if (status != 0) {
      throw new IllegalStateException(folder + ": " + messages);
    } else if (source.toString().contains("backtrack = true")) {
      Files.createFile(home().resolve(BACKTRACKS));
    }
    Files.writeString(sources.resolve("Imported.java"), source.toString());
    Files.writeString(sources.resolve(PHIPEG + ".java"), PHIPEG_DRIVER);
  }

  private void writeAntlr(List<String> grammars, Path sources) throws IOException {
    Path generated = sources.resolve("generated");
    List<String> arguments =
        new ArrayList<>(List.of("-encoding", "UTF-8", "-no-listener", "-package", "generated"));
    arguments.addAll(List.of("-Xexact-output-dir", "-o", generated.toString()));
    arguments.addAll(grammars);
    Tool tool = new Tool(arguments.toArray(String[]::new));
    tool.processGrammarsOnCommandLine();
    if (tool.getNumErrors() > 0) {
      throw new IllegalStateException(folder + ": ANTLR refuses it");
    }
    for (String mode : List.of(SLL, LL)) {
      Files.writeString(
          sources.resolve(mode + ".java"),
          ANTLR_DRIVER.formatted(
              mode,
              classIn(generated, "Lexer.java"),
              classIn(generated, "Parser.java"),
              mode.toUpperCase(Locale.ROOT),
              start));
    }
  }

  private static String classIn(Path folder, String ending) throws IOException {
    return filesIn(folder, ending).get(0).getFileName().toString().replace(".java", "");
  }

  /** Takes those that ANTLR accepts, in the order of their names, as far as they fit the limit. */
  private void copyExamples(Path from) throws IOException {
    Path to = Files.createDirectories(home().resolve("examples"));
    Map<String, Function<String, Object>> drivers = drivers();
    int count = 0;
    long size = 0;
    for (Path file : filesIn(from, "")) {
      if (size + Files.size(file) > MAX_INPUT || file.toString().matches(".*\\.(tree|errors)")) {
        continue;
      }
      Optional<String> mode = modeFor(file, drivers);
      if (mode.isPresent()) {
        Files.copy(file, to.resolve(++count + "." + mode.get()));
        size += Files.size(file);
      }
    }
  }

  private static Optional<String> modeFor(Path file, Map<String, Function<String, Object>> drivers)
      throws IOException {
    for (String mode : List.of(SLL, LL)) {
      try {
        Objects.requireNonNull(
            Objects.requireNonNull(drivers.get(mode)).apply(Files.readString(file)));
        return Optional.of(mode);
      } catch (CharacterCodingException | RuntimeException refused) {
        // Some examples need full LL, and some are meant to be refused.
      }
    }
    return Optional.empty();
  }

  private static List<Path> filesIn(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }
}
