package dev.phipeg.cli;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.runtime.ParseException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command {@code phipeg}. */
@Command(
    name = "phipeg",
    description = "Imports grammars of other formats, and tries grammars on texts.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:all went well", "1:an input did not parse", "2:a bad grammar, or bad usage"})
public final class Main {
  static final int OK = 0;
  static final int REFUSED = 1;
  static final int BAD_GRAMMAR = 2;

  /** Enough for maxDepth to be the limit of nesting, also with many rules to a level. */
  static final long STACK_BYTES = 1L << 29;

  private Main() {}

  /** Runs a command, and exits with its code. */
  public static void main(String[] arguments) throws ExecutionException, InterruptedException {
    // ASCII is the default where no locale is set, and would show other letters as question marks.
    Charset charset =
        Charset.defaultCharset().equals(StandardCharsets.US_ASCII)
            ? StandardCharsets.UTF_8
            : Charset.defaultCharset();
    System.exit(
        run(
            System.in,
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            arguments));
  }

  /** Runs a command with these standard streams, and gives its exit code. */
  public static int run(InputStream in, PrintWriter out, PrintWriter err, String... arguments)
      throws ExecutionException, InterruptedException {
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(new ImportCommand())
            .addSubcommand(new TryCommand(in))
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(err)
            .setExitCodeExceptionMapper(unused -> BAD_GRAMMAR)
            .setExecutionExceptionHandler(
                (thrown, unused, parsed) -> {
                  if (!(thrown instanceof ImportException || thrown instanceof ParseException)) {
                    throw thrown;
                  }
                  err.println(thrown.getMessage());
                  return BAD_GRAMMAR;
                });
    FutureTask<Integer> task = new FutureTask<>(() -> line.execute(arguments));
    new Thread(null, task, "phipeg", STACK_BYTES).start();
    try {
      return task.get();
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** From the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "phipeg "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
