package dev.phipeg.cli;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.write.JavaWriter;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "try",
    description = "Compiles a grammar in memory, and prints the tree or the error for each input.")
final class TryCommand implements Callable<Integer> {
  private static final Path STANDARD_INPUT = Path.of("-");

  private final InputStream in;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "1..*",
      paramLabel = "GRAMMAR",
      description = "Files ending in .java, .abnf, .ebnf or .g4.")
  private List<Path> files = List.of();

  @Option(
      names = "--start",
      paramLabel = "RULE",
      description =
          "The rule that must match the whole text. By default it is the first start rule of a Java grammar, and the first rule of another.")
  private Optional<String> start = Optional.empty();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description =
          "A text to parse; repeat it for more. By default, and for -, it is standard input.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--tokens",
      description = "Prints the pieces that a lexer grammar cuts, in place of the tree.")
  private boolean tokens;

  TryCommand(InputStream in) {
    this.in = in;
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Function<Source, String> show = load(Inputs.readAll(files), err);
    int code = Main.OK;
    for (Path input : inputs.isEmpty() ? List.of(STANDARD_INPUT) : inputs) {
      try {
        String shown =
            show.apply(input.equals(STANDARD_INPUT) ? Source.read(in) : Inputs.read(input));
        out.println(inputs.size() > 1 ? "== " + input + System.lineSeparator() + shown : shown);
      } catch (ParseException e) {
        err.println(e.getMessage());
        code = Math.max(code, Main.REFUSED);
      } catch (ImportException unreadable) {
        err.println(unreadable.getMessage());
        code = Main.BAD_GRAMMAR;
      }
    }
    return code;
  }

  private Function<Source, String> load(List<Source> sources, PrintWriter err) {
    LoadedParser parser =
        Inputs.commonEnding(sources).equals("java")
            ? MemoryCompiler.compile(Neighbours.addTo(sources), start, err::println)
            : compile(new Importer(sources, start, err::println), err::println);
    if (tokens && !parser.hasTokens()) {
      throw new ImportException(
          "error: --tokens needs a grammar with lexer = true, or one from ANTLR");
    }
    return tokens
        ? text -> Values.pieces(parser.tokens(text), text)
        : text -> parser.parse(text).map(Values::tree).orElse("The text matches.");
  }

  /** A grammar that is proved gets the same parser under backtrack, so this spares an analysis. */
  static LoadedParser compile(Importer importer, Consumer<String> messages) {
    String name = importer.defaultName();
    String java =
        importer.write(
            new JavaWriter.Declaration(Optional.empty(), name, false, true),
            StandardCharsets.UTF_8);
    List<String> held = new ArrayList<>();
    try {
      LoadedParser parser =
          MemoryCompiler.compile(
              List.of(Source.of(name + ".java", java)), Optional.empty(), held::add);
      held.forEach(messages);
      return parser;
    } catch (ImportException e) {
      // This throws the same errors, at their places in the source.
      importer.isProved();
      held.forEach(messages);
      throw e;
    }
  }
}
