package dev.phipeg.cli;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.write.JavaWriter;
import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code cli/compare} runs. */
@Command(
    name = "compare",
    mixinStandardHelpOptions = true,
    description =
        "Imports and compiles grammars of antlr/grammars-v4, and compares their verdicts and tokens with ANTLR's on the example files and on damaged copies. It exits with 1 if any disagrees.")
final class Comparison implements Callable<Integer> {
  /** A longer example gets fewer damaged copies. */
  private static final int SHORT_EXAMPLE = 5_000;

  private enum Outcome {
    PROVED,
    BACKTRACKS,
    /** A text got no verdict, for a limit of the parser. */
    LIMITED,
    REFUSED,
    DISAGREES,
    /** It has code or modes, or ANTLR refuses it. */
    LEFT_OUT
  }

  private record Result(Outcome outcome, String detail) {}

  @Parameters(index = "0", paramLabel = "CHECKOUT")
  private Path checkout;

  @Parameters(index = "1..*", paramLabel = "FOLDER", description = "Just these grammars.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description =
          "Lines of a folder, its grammar files, the start rule and the folder of examples, with tabs between. By default, every grammar with examples.")
  private Optional<Path> list = Optional.empty();

  @Option(names = "--examples", description = "The most files for a grammar (${DEFAULT-VALUE}).")
  private int examples = 1_000;

  @Option(names = "--copies", description = "Damaged copies for a grammar (${DEFAULT-VALUE}).")
  private int copies = 300;

  @Option(names = "--backtrack", description = "Spares the import its proofs, so all backtrack.")
  private boolean backtrack;

  @Option(
      names = "--out",
      description = "Gets the interfaces and failing texts (${DEFAULT-VALUE}).")
  private Path out = Path.of("target", "comparison");

  public static void main(String[] arguments) {
    Runnable run = () -> System.exit(new CommandLine(new Comparison()).execute(arguments));
    new Thread(null, run, "compare", Main.STACK_BYTES).start();
  }

  @Override
  public Integer call() throws IOException {
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    for (Specimen specimen :
        list.isPresent() ? Specimen.listed(checkout, list.get()) : Specimen.all(checkout)) {
      if (only.isEmpty() || only.contains(specimen.name())) {
        Result result = run(specimen);
        counts.merge(result.outcome(), 1, Integer::sum);
        System.out.printf("%-28s %-10s %s%n", specimen.name(), result.outcome(), result.detail());
      }
    }
    System.out.println(counts);
    return counts.containsKey(Outcome.DISAGREES) ? 1 : 0;
  }

  private Result run(Specimen specimen) throws IOException {
    Antlr antlr;
    try {
      antlr = Antlr.load(specimen.files(), specimen.start());
    } catch (RuntimeException e) {
      return new Result(Outcome.LEFT_OUT, "ANTLR: " + firstLine(e));
    }
    if (antlr.hasCodeOrModes()) {
      return new Result(Outcome.LEFT_OUT, "code or modes");
    }
    Path folder = Files.createDirectories(out.resolve(specimen.name().replace('/', '-')));
    List<String> messages = new ArrayList<>();
    try {
      long begun = System.nanoTime();
      Importer importer =
          new Importer(
              Inputs.readAll(specimen.files()), Optional.of(specimen.start()), messages::add);
      boolean proved = !backtrack && importer.isProved();
      String name = importer.defaultName();
      String java =
          importer.write(
              new JavaWriter.Declaration(Optional.empty(), name, false, !proved),
              StandardCharsets.UTF_8);
      Files.writeString(folder.resolve(name + ".java"), java);
      long imported = System.nanoTime();
      LoadedParser parser =
          MemoryCompiler.compile(
              List.of(Source.of(name + ".java", java)), Optional.empty(), messages::add);
      String times =
          "import %.1f s, compile %.1f s"
              .formatted((imported - begun) / 1e9, (System.nanoTime() - imported) / 1e9);
      Result result = compare(specimen, antlr, parser, folder, proved);
      return new Result(result.outcome(), times + ", " + result.detail());
    } catch (RuntimeException | StackOverflowError e) {
      messages.add(
          e instanceof ImportException
              ? e.getMessage()
              : com.google.common.base.Throwables.getStackTraceAsString(e));
      return new Result(Outcome.REFUSED, firstLine(e));
    } finally {
      Files.write(folder.resolve("messages.txt"), messages);
    }
  }

  private Result compare(
      Specimen specimen, Antlr antlr, LoadedParser parser, Path folder, boolean proved)
      throws IOException {
    List<Path> files = specimen.exampleFiles(examples);
    Optional<Result> limited = Optional.empty();
    int texts = 0;
    int accepted = 0;
    for (Path file : files) {
      String example = Specimen.read(file);
      Damage damage =
          new Damage(example, antlr.pieces(example).orElse(List.of()), antlr.literals());
      int share = 1 + copies / files.size() / (1 + example.length() / SHORT_EXAMPLE);
      for (int copy = 0; copy <= share; copy++) {
        String text = copy == 0 ? example : damage.next();
        boolean expected = antlr.accepts(text);
        Optional<Result> fault = fault(text, expected, antlr, parser);
        if (fault.isPresent() && (limited.isEmpty() || fault.get().outcome() != Outcome.LIMITED)) {
          Files.writeString(folder.resolve("failing.txt"), text);
          String origin = (copy == 0 ? "" : "a copy of ") + file.getFileName() + ": ";
          limited = fault.map(each -> new Result(each.outcome(), origin + each.detail()));
          if (fault.get().outcome() == Outcome.DISAGREES) {
            return limited.get();
          }
        }
        texts++;
        accepted += expected ? 1 : 0;
      }
    }
    return limited.orElse(
        new Result(
            proved ? Outcome.PROVED : Outcome.BACKTRACKS,
            texts + " texts, " + accepted + " accepted"));
  }

  private static Optional<Result> fault(
      String text, boolean expected, Antlr antlr, LoadedParser parser) {
    Source source = Source.of("text", text);
    Optional<String> refusal = Optional.empty();
    try {
      parser.parse(source);
    } catch (ParseException e) {
      refusal = Optional.of(firstLine(e));
      if (e.expected().isEmpty() && e.reason().matches("(?s).*(limit|maxDepth|stack|steps).*")) {
        return Optional.of(new Result(Outcome.LIMITED, refusal.get()));
      }
    } catch (ImportException crash) {
      return Optional.of(new Result(Outcome.DISAGREES, firstLine(crash)));
    }
    if (refusal.isEmpty() != expected) {
      return Optional.of(new Result(Outcome.DISAGREES, refusal.orElse("ANTLR refuses it")));
    }
    return pieces(parser, source).equals(antlr.pieces(text))
        ? Optional.empty()
        : Optional.of(new Result(Outcome.DISAGREES, "it is cut into other tokens"));
  }

  static Optional<List<Span>> pieces(LoadedParser parser, Source text) {
    try {
      return Optional.of(parser.tokens(text).stream().map(Node::span).toList());
    } catch (ParseException e) {
      return Optional.empty();
    }
  }

  private static String firstLine(Throwable thrown) {
    String line =
        Objects.toString(thrown.getMessage(), thrown.toString()).lines().findFirst().orElse("");
    return line.substring(0, Math.min(line.length(), 200));
  }
}
