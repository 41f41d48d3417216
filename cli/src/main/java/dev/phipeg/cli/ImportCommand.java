package dev.phipeg.cli;

import dev.phipeg.cli.write.JavaWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.lang.model.SourceVersion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description =
        "Writes an ABNF, W3C EBNF or ANTLR 4 grammar to standard output as a Java interface that accepts the same texts.")
final class ImportCommand implements Callable<Integer> {
  /** Names that Java allows for anything but a type. */
  private static final Set<String> NO_TYPE_NAMES =
      Set.of("permits", "record", "sealed", "var", "yield");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files ending in .abnf, .ebnf or .g4.")
  private List<Path> files = List.of();

  @Option(
      names = "--start",
      required = true,
      paramLabel = "RULE",
      description = "The rule that must match the whole text.")
  private String start = "";

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "The name of the interface, which is then public. By default it is named after the grammar.")
  private Optional<String> name = Optional.empty();

  @Option(
      names = "--package",
      paramLabel = "PACKAGE",
      description = "The package of the interface.")
  private Optional<String> packageName = Optional.empty();

  @Override
  public Integer call() {
    CommandLine line = spec.commandLine();
    if (name.filter(
            each ->
                !SourceVersion.isName(each) || each.contains(".") || NO_TYPE_NAMES.contains(each))
        .isPresent()) {
      throw new ParameterException(line, "--name must be the simple name of a Java type");
    } else if (packageName.filter(each -> !SourceVersion.isName(each)).isPresent()) {
      throw new ParameterException(line, "--package must be the name of a Java package");
    }
    PrintWriter err = line.getErr();
    Importer importer = new Importer(Inputs.readAll(files), Optional.of(start), err::println);
    boolean backtracks = !importer.isProved();
    if (backtracks) {
      err.println("note: " + JavaWriter.BACKTRACK_NOTE.get(0));
    }
    JavaWriter.Declaration declaration =
        new JavaWriter.Declaration(
            packageName, name.orElseGet(importer::defaultName), name.isPresent(), backtracks);
    // Where UTF-8 is not the default, only ASCII means the same to every build.
    Charset charset =
        Charset.defaultCharset().equals(StandardCharsets.UTF_8)
            ? StandardCharsets.UTF_8
            : StandardCharsets.US_ASCII;
    line.getOut().print(importer.write(declaration, charset));
    return Main.OK;
  }
}
