package dev.phipeg.example.toml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Prints a TOML file as tagged JSON. */
public final class Main {
  private static final int OK = 0;
  private static final int BAD_INPUT = 1;
  private static final int WRONG_CALL = 2;

  private static final String USAGE =
      """
      usage: java -jar example-toml.jar FILE
      Prints FILE, or standard input if FILE is -, as the tagged JSON of toml-test.\
      """;

  private Main() {}

  public static void main(String[] args) {
    // The JDK's own streams would turn whatever the locale lacks into question marks.
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    PrintStream err = new PrintStream(System.err, true, UTF_8);
    System.exit(run(args, System.in, out, err));
  }

  static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
    if (args.length == 1 && (args[0].equals("--help") || args[0].equals("-h"))) {
      out.println(USAGE);
      return OK;
    }
    if (args.length != 1 || args[0].isEmpty() || args[0].matches("-.+")) {
      err.println(USAGE);
      return WRONG_CALL;
    }
    String file = args[0];
    try {
      Source source = file.equals("-") ? Source.read(in) : Source.read(Path.of(file));
      out.println(TaggedJson.print(Toml.read(source)));
      if (!out.checkError()) {
        return OK;
      }
      err.println("cannot write to standard output");
    } catch (ParseException e) {
      err.println(e.getMessage());
    } catch (NoSuchFileException e) {
      err.println(file + ": no such file");
    } catch (AccessDeniedException e) {
      err.println(file + ": permission denied");
    } catch (IOException | InvalidPathException e) {
      err.println(file + ": " + e.getMessage());
    } catch (OutOfMemoryError e) {
      err.println(file + ": too large for this heap; give java more with -Xmx");
    }
    return BAD_INPUT;
  }
}
