package dev.phipeg.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;

/** The compilers that the processor is tested under. */
enum Toolchain {
  JAVAC,
  ECJ,
  /** In a process of its own, in a Turkish locale, with CRLF and ISO-8859-9 as its defaults. */
  JAVAC_25;

  private static final Pattern JAVAC_MESSAGE =
      Pattern.compile("(?m)^(?:\\S*[/\\\\])?(\\w+\\.java:\\d+: )?(error|warning): (.*)$");

  /** Each message is "File.java:line: kind: text". */
  record Result(boolean succeeded, List<String> messages) {
    List<String> headlines() {
      return messages.stream().map(message -> message.lines().findFirst().orElse("")).toList();
    }
  }

  /** A process of its own finds Phipeg by itself, and runs no other processor. */
  Result compile(List<String> options, List<Path> files, List<? extends Processor> processors)
      throws IOException {
    if (this == JAVAC_25) {
      return inProcessOfItsOwn(options, files);
    }
    JavaCompiler compiler =
        this == ECJ ? new EclipseCompiler() : ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> all =
        new ArrayList<>(this == ECJ ? List.of("-17", "-warn:-unused,raw") : List.of("-Xlint:all"));
    options.stream().filter(option -> this != ECJ || !option.startsWith("-X")).forEach(all::add);
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      var units = manager.getJavaFileObjectsFromFiles(files.stream().map(Path::toFile).toList());
      var task = compiler.getTask(new StringWriter(), manager, diagnostics, all, null, units);
      task.setProcessors(processors);
      boolean succeeded = task.call();
      return new Result(
          succeeded, diagnostics.getDiagnostics().stream().map(Toolchain::describe).toList());
    }
  }

  static String describe(Diagnostic<? extends JavaFileObject> diagnostic) {
    String place =
        diagnostic.getSource() == null
            ? ""
            : diagnostic.getSource().getName().replaceFirst(".*[/\\\\]", "")
                + (":" + diagnostic.getLineNumber() + ": ");
    String kind = diagnostic.getKind().name().toLowerCase(Locale.ROOT);
    return place + kind + ": " + diagnostic.getMessage(Locale.ROOT);
  }

  private static Result inProcessOfItsOwn(List<String> options, List<Path> files)
      throws IOException {
    Optional<Path> javac = findJavac25();
    assumeTrue(javac.isPresent(), "JDK 25 is not installed");
    List<String> command = new ArrayList<>(List.of(javac.get().toString(), "-Xlint:all"));
    command.addAll(List.of("-J-Duser.language=tr", "-J-Duser.country=TR"));
    command.addAll(List.of("-J-Dline.separator=\r\n", "-J-Dfile.encoding=ISO-8859-9"));
    command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "--release", "17"));
    command.addAll(List.of("-processorpath", Project.PROCESSOR_PATH));
    command.addAll(List.of("-processor", PhipegProcessor.class.getName()));
    command.addAll(options);
    files.forEach(file -> command.add(file.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    List<String> messages = new ArrayList<>();
    for (Matcher found = JAVAC_MESSAGE.matcher(output); found.find(); ) {
      messages.add(
          Optional.ofNullable(found.group(1)).orElse("") + found.group(2) + ": " + found.group(3));
    }
    return new Result(process.onExit().join().exitValue() == 0, messages);
  }

  /** Under JAVA25_HOME, or beside the running JDK. */
  private static Optional<Path> findJavac25() throws IOException {
    Path running = Path.of(System.getProperty("java.home"));
    try (Stream<Path> beside = Files.list(running.getParent())) {
      return Stream.concat(
              Stream.ofNullable(System.getenv("JAVA25_HOME")).map(Path::of),
              beside.filter(
                  home -> home.getFileName().toString().matches("(.*\\D)?(?<!\\.)25(\\D.*)?")))
          .map(home -> home.resolve("bin/javac"))
          .filter(Files::isExecutable)
          .findFirst();
    }
  }
}
