package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.JavaFile;
import dev.phipeg.Rule;
import dev.phipeg.processor.Toolchain.Result;
import dev.phipeg.runtime.ParseException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.ToolProvider;

/** A user's project in a folder: sources, generated sources and classes. */
final class Project {
  /** Goes on the first line of each source, so that line numbers stay as they are written. */
  static final String IMPORTS =
      "import dev.phipeg.*; import dev.phipeg.runtime.*; import java.math.*; import java.util.*; ";

  static final String ANNOTATIONS = locationOf(Rule.class);
  static final String RUNTIME = locationOf(ParseException.class);
  static final String PROCESSOR_PATH =
      locationOf(PhipegProcessor.class) + File.pathSeparator + locationOf(JavaFile.class);

  final Path sources;
  final Path generated;
  final Path classes;
  final List<String> classPath = new ArrayList<>(List.of(ANNOTATIONS, RUNTIME));
  List<Processor> processorsBefore = List.of();
  List<Processor> processorsAfter = List.of();

  Project(Path folder) throws IOException {
    sources = Files.createDirectories(folder.resolve("src"));
    generated = Files.createDirectories(folder.resolve("generated"));
    classes = Files.createDirectories(folder.resolve("classes"));
  }

  private static String locationOf(Class<?> type) {
    URL location = type.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(location.toString())).toString();
  }

  /** Writes the source of a type, given its qualified name, without its package and imports. */
  Project add(String type, String text) throws IOException {
    Path file = file(sources, type);
    int dot = type.lastIndexOf('.');
    Files.createDirectories(file.getParent());
    Files.writeString(
        file, (dot < 0 ? "" : "package " + type.substring(0, dot) + "; ") + IMPORTS + text);
    return this;
  }

  /** Adds sources from the resources under grammars, in package p. */
  Project addSamples(String... names) throws IOException {
    for (String name : names) {
      add("p." + name, sample(name));
    }
    return this;
  }

  static String sample(String name) throws IOException {
    try (InputStream in = Project.class.getResourceAsStream("/grammars/" + name + ".txt")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  static Path file(Path root, String type) {
    return root.resolve(type.replace('.', '/') + ".java");
  }

  static List<Path> filesIn(Path folder, String extension) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(extension)).sorted().toList();
    }
  }

  /** Removes all output. */
  Project clean() throws IOException {
    for (Path file : filesIn(generated, ".java")) {
      Files.delete(file);
    }
    for (Path file : filesIn(classes, ".class")) {
      Files.delete(file);
    }
    return this;
  }

  Result compile(Toolchain toolchain, String... options) throws IOException {
    return compile(toolchain, filesIn(sources, ".java"), options);
  }

  Result compile(Toolchain toolchain, List<Path> files, String... options) throws IOException {
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("-d", classes.toString(), "-s", generated.toString(), "-encoding", "UTF-8"));
    all.addAll(List.of("-classpath", joinedClassPath()));
    List<Processor> processors = new ArrayList<>(processorsBefore);
    processors.add(new PhipegProcessor());
    processors.addAll(processorsAfter);
    return toolchain.compile(all, files, all.contains("-proc:none") ? List.of() : processors);
  }

  /** Runs the processor on class files, as an incremental build does. */
  boolean process(String... types) {
    List<String> options =
        List.of("-d", "" + classes, "-s", "" + generated, "-cp", joinedClassPath());
    var task =
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, null, options, List.of(types), null);
    task.setProcessors(List.of(new PhipegProcessor()));
    return task.call();
  }

  String joinedClassPath() {
    return String.join(File.pathSeparator, classPath);
  }

  /** Compiles, and requires that there is no message at all. */
  Project build(Toolchain toolchain, String... options) throws IOException {
    Result result = compile(toolchain, options);
    assertThat(result.messages()).isEmpty();
    assertThat(result.succeeded()).isTrue();
    return this;
  }

  /** Calls a method of a parser, freshly loaded. */
  Object value(String parser, String method, String text) throws Exception {
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (String entry : classPath) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    // It stays open, since the value may yet load classes.
    ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader());
    try {
      Method entry = loader.loadClass(parser).getMethod(method, CharSequence.class);
      entry.setAccessible(true);
      return entry.invoke(null, text);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException thrown) {
        throw thrown;
      }
      throw e;
    }
  }

  String call(String parser, String method, String text) throws Exception {
    return String.valueOf(value(parser, method, text));
  }

  String parse(String parser, String text) throws Exception {
    return call(parser, "parse", text);
  }
}
