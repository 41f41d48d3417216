package dev.phipeg.example.java;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Recovered;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipException;

/** Parses files, folders and archives, going on after each error and counting them. */
final class Batch {
  /** What the command line asks for. */
  record Options(Charset charset, boolean printsTrees, boolean recovers) {}

  private final Options options;
  private final PrintStream out;
  private final Progress progress;
  private int parsed;
  private int errors;

  Batch(Options options, PrintStream out, Progress progress) {
    this.options = options;
    this.out = out;
    this.progress = progress;
  }

  void parsePath(String name) {
    try {
      Path path = Path.of(name);
      if (Files.isDirectory(path)) {
        parseFolder(name, "", path);
      } else if (name.matches("(?is).*\\.(zip|jar)") && Files.exists(path)) {
        try (FileSystem archive = FileSystems.newFileSystem(path)) {
          parseFolder(name, name + "!", archive.getPath("/"));
        }
      } else {
        parseFile("", path);
      }
    } catch (ZipException | ProviderNotFoundException e) {
      report(name + ": not a zip archive, or a damaged one");
    } catch (IOException | InvalidPathException e) {
      report(name + ": " + describe(e));
    }
  }

  /** False once the output is closed, as by {@code | head}. */
  boolean hasReader() {
    return !out.checkError();
  }

  boolean hasErrors() {
    return errors > 0;
  }

  String summary() {
    return count(parsed, "file") + " parsed, " + count(errors, "error");
  }

  /** The prefix goes before each file's name: it names the archive, if there is one. */
  private void parseFolder(String name, String prefix, Path folder) throws IOException {
    List<Path> files = sourcesIn(prefix, folder);
    if (files.isEmpty()) {
      report(name + ": holds no .java file");
    }
    for (int i = 0; i < files.size() && hasReader(); i++) {
      progress.show(i, files.size());
      parseFile(prefix, files.get(i));
    }
    progress.clear();
  }

  private List<Path> sourcesIn(String prefix, Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (file.toString().endsWith(".java") && !attributes.isOther()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            // A link back to a folder on the way here leads to nothing new.
            if (!(e instanceof FileSystemLoopException)) {
              report(prefix + file + ": " + describe(e));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(files);
    return files;
  }

  private void parseFile(String prefix, Path file) {
    try {
      Source source = Source.read(file, options.charset());
      Recovered<Node> result =
          options.recovers()
              ? JavaFiles.recover(source)
              : new Recovered<>(Optional.of(JavaFiles.parse(source)), List.of());
      result.errors().forEach(error -> report(prefix + error.getMessage()));
      if (result.value().isEmpty()) {
        progress.message(prefix + file + ": gave up, so the rest may have more errors");
      } else if (options.printsTrees()) {
        out.println(prefix + file + ":");
        out.println(result.value().get());
      }
      parsed += result.errors().isEmpty() ? 1 : 0;
    } catch (ParseException e) {
      report(prefix + e.getMessage());
    } catch (IOException e) {
      report(prefix + file + ": " + describe(e));
    } catch (OutOfMemoryError e) {
      report(prefix + file + ": too large for this heap; give java more with -Xmx");
    }
  }

  private void report(String message) {
    errors++;
    progress.message(message);
  }

  private static String describe(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
