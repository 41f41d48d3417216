package dev.phipeg.cli;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.processor.PhipegProcessor;
import dev.phipeg.runtime.Source;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Runs javac and the processor on sources, and loads the parser, with no file written. */
final class MemoryCompiler {
  private MemoryCompiler() {}

  /** Gives the parser of the first grammar that has the start rule, or of the very first. */
  static LoadedParser compile(
      List<Source> sources, Optional<String> start, Consumer<String> messages) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new ImportException("error: this Java has no compiler; run phipeg on a JDK");
    }
    MemoryFiles files = new MemoryFiles(javac.getStandardFileManager(null, null, null));
    GrammarChoice choice = GrammarChoice.of(javac, files, sources, start);
    List<String> options =
        List.of(
            "-classpath",
            System.getProperty("java.class.path"),
            "-implicit:none",
            "-XDstringConcat=inline",
            "-Xlint:none");
    JavaCompiler.CompilationTask task =
        javac.getTask(
            null,
            files,
            diagnostic -> messages.accept(describe(diagnostic)),
            options,
            null,
            choice.sources().stream().map(MemoryFiles::source).toList());
    task.setProcessors(List.of(new PhipegProcessor()));
    if (!task.call()) {
      throw new ImportException("The grammar does not compile.");
    }
    try {
      return new LoadedParser(
          files.loader().loadClass(choice.parser().orElseThrow(ClassNotFoundException::new)));
    } catch (ClassNotFoundException e) {
      throw new ImportException(
          sources.get(0).name()
              + ": error: there is no grammar"
              + start.map(rule -> " with a rule " + rule).orElse(""));
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> diagnostic) {
    String kind =
        switch (diagnostic.getKind()) {
          case ERROR -> "error: ";
          case WARNING, MANDATORY_WARNING -> "warning: ";
          case NOTE, OTHER -> "note: ";
        };
    JavaFileObject file = diagnostic.getSource();
    String place =
        file == null
            ? ""
            : file.getName()
                + (diagnostic.getLineNumber() > 0 ? ":" + diagnostic.getLineNumber() : "")
                + ": ";
    return place + kind + diagnostic.getMessage(Locale.ROOT);
  }
}
