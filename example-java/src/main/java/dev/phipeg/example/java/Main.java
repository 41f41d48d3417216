package dev.phipeg.example.java;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Checks the syntax of Java source files. */
public final class Main {
  private static final int OK = 0;
  private static final int BAD_INPUT = 1;
  private static final int WRONG_CALL = 2;

  private static final long STACK_BYTES = 64L << 20;

  private static final String USAGE =
      """
      usage: java -jar example-java.jar [--recover] [--tree] [--encoding NAME] PATH...
      Parses Java 25 source. A PATH is a file, a folder, or a .zip or .jar of sources.
        --recover        list every error of a file, not only the first
        --tree           print the parse tree of each file
        --encoding NAME  read files that have no byte-order mark as NAME, not as UTF-8\
      """;

  private Main() {}

  public static void main(String[] args) {
    // The JDK's own streams would turn whatever the locale lacks into question marks.
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    PrintStream err = new PrintStream(System.err, true, UTF_8);
    System.exit(run(args, out, err, isTerminal()));
  }

  static int run(String[] args, PrintStream out, PrintStream err, boolean terminal) {
    boolean tree = false;
    boolean recover = false;
    Charset charset = UTF_8;
    List<String> paths = new ArrayList<>();
    for (int i = 0; i < args.length; i++) {
      String arg = args[i];
      if (arg.equals("--help") || arg.equals("-h")) {
        out.println(USAGE);
        return OK;
      } else if (arg.equals("--tree")) {
        tree = true;
      } else if (arg.equals("--recover")) {
        recover = true;
      } else if (arg.equals("--encoding")) {
        if (++i == args.length) {
          return wrongCall("--encoding needs a name", err);
        }
        try {
          charset = Charset.forName(args[i]);
        } catch (IllegalArgumentException e) {
          return wrongCall("unknown encoding: " + args[i], err);
        }
      } else if (arg.startsWith("-")) {
        return wrongCall("unknown option: " + arg, err);
      } else {
        paths.add(arg);
      }
    }
    if (paths.isEmpty() || paths.contains("")) {
      return wrongCall("a PATH is missing", err);
    }
    Batch batch =
        new Batch(
            new Batch.Options(charset, tree, recover), out, new Progress(err, terminal && !tree));
    onLargeStack(
        () -> paths.stream().takeWhile(path -> batch.hasReader()).forEach(batch::parsePath));
    if (batch.hasReader()) {
      // Trees have standard output to themselves.
      (tree ? err : out).println(batch.summary());
    }
    if (!batch.hasReader()) {
      err.println("cannot write to standard output");
      return BAD_INPUT;
    }
    return batch.hasErrors() ? BAD_INPUT : OK;
  }

  /** Each level of Java's nesting takes many calls, so a default stack ends before maxDepth. */
  private static void onLargeStack(Runnable work) {
    CompletableFuture.runAsync(work, task -> new Thread(null, task, "parser", STACK_BYTES).start())
        .join();
  }

  private static int wrongCall(String problem, PrintStream err) {
    err.println(problem);
    err.println(USAGE);
    return WRONG_CALL;
  }

  /** JDK 22 to 24 have a console also where the output is redirected, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
