package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.processor.PhipegProcessor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Grammars in the unnamed package, compiled in memory by one run of javac with all its lints. */
final class Batch {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager CLASS_PATH = JAVAC.getStandardFileManager(null, null, UTF_8);
  private static final List<String> OPTIONS =
      List.of("-Xlint:all", "-Xmaxerrs", "10000", "-Xmaxwarns", "10000", "-implicit:none");
  private static final String IMPORTS =
      "import dev.phipeg.*; import dev.phipeg.runtime.*; import java.util.*; ";

  private final Map<String, File> written = new TreeMap<>();
  private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
  private final Map<String, ClassLoader> loaders = new HashMap<>();

  private static final class File extends SimpleJavaFileObject {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    File(String name, Kind kind) {
      super(URI.create("memory:///" + name + kind.extension), kind);
    }

    @Override
    public OutputStream openOutputStream() {
      return bytes;
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(bytes.toByteArray());
    }

    @Override
    public String getCharContent(boolean ignoreEncodingErrors) {
      return bytes.toString(UTF_8);
    }

    @Override
    public Writer openWriter() {
      return new OutputStreamWriter(bytes, UTF_8);
    }
  }

  private final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    Output() {
      super(CLASS_PATH);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
      File file = new File(name, kind);
      written.put(name + kind.extension, file);
      return file;
    }

    @Override
    public FileObject getFileForOutput(
        Location location, String inPackage, String name, @Nullable FileObject sibling) {
      return new File(name, JavaFileObject.Kind.OTHER);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
      return a.toUri().equals(b.toUri());
    }
  }

  /** Takes the source of each type by its name. The usual imports are added. */
  Batch(Map<String, String> sources) {
    run(sources, List.of());
  }

  private Batch() {}

  /** Runs the processor alone, so that a grammar with errors does not hold up the others. */
  static Batch processed(Map<String, String> sources) {
    Batch batch = new Batch();
    batch.run(sources, List.of("-proc:only"));
    return batch;
  }

  /** Compiles some of the processed grammars, with the parsers that were written for them. */
  Batch compile(Map<String, String> sources) {
    Batch batch = new Batch();
    Map<String, String> all = new LinkedHashMap<>(sources);
    sources.keySet().forEach(type -> all.put(type + "Parser", parserSource(type)));
    diagnostics.getDiagnostics().stream()
        .filter(each -> sources.containsKey(fileName(each).replaceAll("^/|\\.java$", "")))
        .forEach(batch.diagnostics::report);
    batch.run(all, List.of("-proc:none"));
    return batch;
  }

  private void run(Map<String, String> sources, List<String> further) {
    if (sources.isEmpty()) {
      return;
    }
    List<File> files = new ArrayList<>();
    sources.forEach(
        (type, source) -> {
          File file = new File(type, JavaFileObject.Kind.SOURCE);
          file.bytes.writeBytes((IMPORTS + source).getBytes(UTF_8));
          files.add(file);
        });
    JavaCompiler.CompilationTask task =
        JAVAC.getTask(
            null,
            new Output(),
            diagnostics,
            Stream.concat(OPTIONS.stream(), further.stream()).toList(),
            null,
            files);
    task.setProcessors(List.of(new PhipegProcessor()));
    task.call();
  }

  /** Takes sources that each declare one public type. */
  static Batch of(String... sources) {
    Map<String, String> byType = new LinkedHashMap<>();
    for (String source : sources) {
      Matcher declaration = Pattern.compile("public (?:interface|record) (\\w+)").matcher(source);
      byType.put(declaration.results().findFirst().orElseThrow().group(1), source);
    }
    return new Batch(byType);
  }

  /** What was said about a type and its parser, each message after its level. */
  List<String> messages(String type) {
    return messages(
        file -> file.equals("/" + type + ".java") || file.equals("/" + type + "Parser.java"));
  }

  private List<String> messages(Predicate<String> file) {
    return diagnostics.getDiagnostics().stream()
        .filter(each -> file.test(fileName(each)))
        .map(Batch::describe)
        .toList();
  }

  private static String fileName(Diagnostic<? extends JavaFileObject> diagnostic) {
    return diagnostic.getSource() == null ? "" : diagnostic.getSource().getName();
  }

  private static String describe(Diagnostic<? extends JavaFileObject> diagnostic) {
    String message = diagnostic.getMessage(Locale.ROOT).replace("\r\n", "\n");
    String level = diagnostic.getKind() == Diagnostic.Kind.ERROR ? "error: " : "warning: ";
    return message.startsWith("[phipeg:") || diagnostic.getSource() == null
        ? level + message
        : level
            + diagnostic.getSource().getName()
            + ":"
            + diagnostic.getLineNumber()
            + ": "
            + message;
  }

  /** All messages but the processor's warnings, so there is none if -Werror would pass. */
  List<String> complaints() {
    return messages(file -> true).stream()
        .filter(each -> !each.startsWith("warning: [phipeg:"))
        .toList();
  }

  String parserSource(String type) {
    return Objects.requireNonNull(written.get(type + "Parser.java"), type).getCharContent(true);
  }

  /** The class files, by the names of their classes. */
  Map<String, byte[]> classes() {
    Map<String, byte[]> classes = new TreeMap<>();
    written.forEach(
        (name, file) -> {
          if (file.getKind() == JavaFileObject.Kind.CLASS) {
            classes.put(name.substring(0, name.lastIndexOf('.')), file.bytes.toByteArray());
          }
        });
    return classes;
  }

  LoadedParser parser(String type, Memoization memoization) {
    return load(type, memoization, false);
  }

  /** A parser that counts its {@link Steps}. */
  LoadedParser countingParser(String type, Memoization memoization) {
    return load(type, memoization, true);
  }

  private LoadedParser load(String type, Memoization memoization, boolean counting) {
    ClassLoader loader =
        loaders.computeIfAbsent(
            memoization + " " + counting,
            key -> {
              assertThat(complaints()).isEmpty();
              return new ParserLoader(classes(), memoization, counting);
            });
    return new LoadedParser(loader, type + "Parser", "");
  }
}
