package dev.phipeg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;

/** Runs the command on the files of a folder, which its output then leaves unnamed. */
record Shell(Path folder) {
  record Result(int code, String out, String err) {}

  Shell write(String file, String text) throws IOException {
    Files.writeString(folder.resolve(file), text);
    return this;
  }

  Result run(String line) throws ExecutionException, InterruptedException {
    return run(line, "");
  }

  /** An argument with one of the known endings is a file. */
  Result run(String line, String input) throws ExecutionException, InterruptedException {
    String[] arguments =
        Stream.of(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(
                word ->
                    word.matches(".*\\.(java|abnf|ebnf|g4|txt)")
                        ? folder.resolve(word).toString()
                        : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            arguments);
    return new Result(code, plain(out), plain(err));
  }

  private String plain(StringWriter stream) {
    return stream.toString().replace(folder + File.separator, "").replace("\r\n", "\n");
  }
}
