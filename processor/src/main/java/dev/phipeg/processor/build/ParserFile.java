package dev.phipeg.processor.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.ClassName;
import dev.phipeg.processor.build.ExistingParser.Kind;
import dev.phipeg.processor.emit.ParserWriter;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Message;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** Puts a parser's source where it belongs: to the compiler, into a repository, or nowhere. */
final class ParserFile {

  /** Longer than the rest of a compilation takes. */
  private static final Duration HEAD_START = Duration.ofMinutes(1);

  private final Filer filer;
  private final Optional<String> commitFolder;
  private final Reporter reporter;
  private final Optional<EclipseBuilder> eclipse;
  private final TypeElement grammar;
  private final ParserClass parser;
  private final ClassName name;
  private final ExistingParser existing;

  ParserFile(Compilation compilation, TypeElement grammar, ParserClass parser, boolean isInput) {
    this.filer = compilation.environment().getFiler();
    this.commitFolder = compilation.settings().get(Settings.COMMIT);
    this.reporter = compilation.reporter();
    this.eclipse = compilation.eclipse();

    this.grammar = grammar;
    this.parser = parser;
    this.name = parser.name();
    this.existing = ExistingParser.of(compilation, name, isInput);
    if (existing.kind() == Kind.SOURCE) {
      eclipse.ifPresent(builder -> builder.dependOn(grammar, name.canonicalName()));
    }
  }

  /** Whether a type that is not ours has the parser's name. */
  boolean isForeign() {
    return existing.kind() == Kind.FOREIGN;
  }

  /** Whether the compilation has a current parser, and nobody asks for a new one. */
  boolean isSettled() {
    return isCurrent() && commitFolder.isEmpty();
  }

  private boolean isCurrent() {
    return existing.kind() != Kind.REPLACEABLE && existing.has(parser.fingerprint());
  }

  void write(String source) {
    try {
      Optional<Path> committed = commitFolder.map(this::pathUnder);
      if (committed.isPresent()) {
        writeIfChanged(committed.get(), source);
      }
      if (eclipse.isPresent()) {
        writeIn(eclipse.get(), committed, source);
      } else if (isCurrent()
          || isBuilt(source)
          || (existing.kind() != Kind.SOURCE && offer(source))) {
        return;
      } else if (committed.isPresent()) {
        refreshed(committed.get());
      } else if (existing.kind() == Kind.REPLACEABLE && wasGenerated()) {
        error(
            Code.STALE,
            "this compiler will not replace the " + name.simpleName() + " of an earlier build",
            "Clean the output folders, and compile again.");
      } else if (!replaceGeneratedInput(source)) {
        reportStale();
      }

    } catch (IOException | InvalidPathException e) {
      cannotWrite(name.simpleName(), e);
    }
  }

  /**
   * Eclipse's Filer would write a second parser beside a committed one. A message about that one
   * lasts until it changes.
   */
  private void writeIn(EclipseBuilder builder, Optional<Path> committed, String source)
      throws IOException {
    if (committed.isEmpty() && existing.kind() == Kind.REPLACEABLE) {
      builder.generate(name, source, grammar);
    } else if (!isCurrent()) {
      builder.dependOn(grammar, name.canonicalName());
      committed.ifPresentOrElse(
          file ->
              reporter.warn(
                  Anchor.of(grammar),
                  "Phipeg has written %s. Refresh the project, and check that this is in a source folder."
                      .formatted(file)),
          this::reportStale);
    }
  }

  private void reportStale() {
    error(
        Code.STALE,
        name.simpleName() + " no longer matches this grammar",
        "To refresh it, compile once with -Aphipeg.commit=DIR, where DIR is its source root.");
  }

  /**
   * Whether an earlier run of javac has generated and compiled just this source. Writing it again
   * would draw a warning under {@code -Xlint}. Eclipse deletes what is not written again.
   */
  private boolean isBuilt(String source) {
    return grammar.getClass().getName().startsWith("com.sun.tools.javac.")
        && existing.has(parser.fingerprint())
        && ExistingParser.exists(filer, StandardLocation.CLASS_OUTPUT, name, ".class")
        && ExistingParser.generatedSource(filer, name).filter(source::equals).isPresent();
  }

  /** Gives the parser's users something to compile against, so that they show no errors. */
  void writeStub() {
    try {
      if (existing.kind() != Kind.REPLACEABLE) {
        return;
      }
      String stub = ExistingParser.STUB_HEADER + "\n" + ParserWriter.stub(parser);
      if (eclipse.isPresent()) {
        eclipse.get().generate(name, stub, grammar);
      } else {
        offer(stub);
      }
    } catch (IOException e) {
      cannotWrite(name.simpleName(), e);
    }
  }

  /** Hands the source to the compiler, and says whether that took it. */
  private boolean offer(String source) throws IOException {
    try (Writer out = filer.createSourceFile(name.canonicalName(), grammar).openWriter()) {
      out.write(source);
      return true;
    } catch (FilerException e) {
      if (existing.fingerprint().isEmpty()) {
        throw e;
      }
      // An IDE may know of a committed source that it shows to processors in no other way.
      return existing.has(parser.fingerprint());
    }
  }

  private Path pathUnder(String folder) {
    return Path.of(folder, name.packageName().split("\\.", -1))
        .resolve(name.simpleName() + ".java");
  }

  private static void writeIfChanged(Path file, String source) throws IOException {
    // A checkout may have changed the line ends.
    if (!Files.isRegularFile(file)
        || !Files.readString(file, ISO_8859_1).replace("\r\n", "\n").equals(source)) {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, source, UTF_8);
    }
  }

  /**
   * The compiler has read the old source, and is about to write a class file from it. A build tool
   * that goes by dates would take that class for current, unless the new source is later still.
   */
  private void refreshed(Path file) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().plus(HEAD_START)));
    reporter.warn(
        Anchor.of(grammar),
        "Phipeg has refreshed %s, but the compiler had read the old %s already. Compile again."
            .formatted(file, name.simpleName()));
  }

  private boolean wasGenerated() {
    return ExistingParser.exists(filer, StandardLocation.SOURCE_OUTPUT, name, ".java");
  }

  /** Deals with a build that hands the compiler what an earlier one has generated. */
  private boolean replaceGeneratedInput(String source) throws IOException {
    String file = name.simpleName() + ".java";
    if (!wasGenerated()) {
      return false;
    }
    URI uri = filer.getResource(StandardLocation.SOURCE_OUTPUT, name.packageName(), file).toUri();
    if (!"file".equals(uri.getScheme()) || !isInput(file)) {
      return false;
    }
    writeIfChanged(Path.of(uri), source);
    error(
        Code.STALE,
        "the compiler was given the " + file + " that an earlier build has generated",
        "It is up to date now: compile again. Keep generated files out of the list of sources.");
    return true;
  }

  /** The Filer refuses to reopen just the files that it was given, and writes nothing unasked. */
  private boolean isInput(String generated) throws IOException {
    try {
      filer.createResource(StandardLocation.SOURCE_OUTPUT, name.packageName(), generated, grammar);
      return existing.fingerprint().isEmpty();
    } catch (FilerException refused) {
      return true;
    }
  }

  private void cannotWrite(String what, Exception cause) {
    error(
        Code.DECLARATION,
        what + " cannot be written: " + cause,
        commitFolder.isPresent()
            ? "Check that -Aphipeg.commit names a folder that may be written to."
            : "Check that the compiler's output folders may be written to.");
  }

  private void error(Code code, String headline, String remedy) {
    reporter.add(Message.of(code, Anchor.of(grammar), headline, remedy));
  }
}
