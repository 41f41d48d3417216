package dev.phipeg.cli;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The files named on the command line. */
final class Inputs {
  private Inputs() {}

  static Source read(Path file) {
    try {
      return Source.read(file);
    } catch (IOException e) {
      String reason =
          Files.isDirectory(file)
              ? "it is a folder"
              : Files.exists(file) ? "it cannot be read" : "there is no such file";
      throw new ImportException(file + ": error: " + reason);
    }
  }

  static List<Source> readAll(List<Path> files) {
    return files.stream().distinct().map(Inputs::read).toList();
  }

  /** In lower case and without its dot. */
  static String commonEnding(List<Source> files) {
    List<String> endings =
        files.stream()
            .map(file -> file.name().replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT))
            .toList();
    for (int i = 1; i < files.size(); i++) {
      if (!endings.get(i).equals(endings.get(0))) {
        throw new ImportException(
            files.get(i).name() + ": error: its format is not that of " + files.get(0).name());
      }
    }
    return endings.get(0);
  }
}
