package dev.phipeg.processor.build;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.declare.Declared;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.source.ParameterNames;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One grammar in one round: it takes what the passes make, and puts it where it belongs. */
public final class Job {
  private final Compilation compilation;
  private final Reporter reporter;
  private final TypeElement type;
  private final boolean mayWait;
  private @Nullable Declared declared;
  private Optional<ParserFile> file = Optional.empty();
  private boolean waits;
  private boolean sound;
  private boolean settled;
  private boolean written;

  Job(Compilation compilation, TypeElement type, boolean mayWait) {
    this.compilation = compilation;
    this.reporter = compilation.reporter();
    this.type = type;
    this.mayWait = mayWait;
  }

  public ProcessingEnvironment environment() {
    return compilation.environment();
  }

  public TypeElement type() {
    return type;
  }

  /** Returns false if the grammar waits for a type, and is to be read again in the next round. */
  public boolean begin(Declared read) {
    declared = read;
    waits = read.unresolved() && mayWait;
    if (waits) {
      // Eclipse lets a stub be replaced, and it brings about the next round.
      file =
          compilation
              .eclipse()
              .flatMap(unused -> read.parser())
              .map(parser -> compilation.fileOf(type, parser));
      return false;
    }
    compilation.eclipse().ifPresent(builder -> builder.dependOnCallees(type, read));
    file = read.parser().flatMap(parser -> compilation.claim(type, parser));
    reporter.add(type, read, read.messages());
    sound = read.messages().isEmpty() && compilation.requireRuntime(type) && file.isPresent();
    if (sound) {
      ParameterNames.save(environment(), type, read.parameterNames());
      settled = file.orElseThrow().isSettled();
    }
    return true;
  }

  /** A grammar whose parser is current is analysed only for its documents. */
  public boolean needsAnalysis() {
    return !settled || compilation.documents().isPresent();
  }

  /** The warnings of a grammar whose parser is current go to its report alone. */
  public void report(Analysis analysis) {
    if (!settled) {
      reporter.add(type, declared(), declared().warnings());
      reporter.add(type, declared(), declared().place(analysis.problems()));
    }
  }

  /** Asks for the source only if it is needed, and can be made. */
  public void writeParser(Function<ParserClass, String> source) {
    if (sound && !settled) {
      file.orElseThrow().write(source.apply(declared().parser().orElseThrow()));
      written = true;
    }
  }

  /** A lone enum is no grammar, and gets none. */
  public void writeDocuments(Optional<Analysis> analysis) {
    if (declared().parser().isPresent()) {
      compilation.documents().ifPresent(documents -> documents.write(type, declared(), analysis));
    }
  }

  boolean waits() {
    return waits;
  }

  void writeStubUnlessDone() {
    file.filter(unused -> !settled && !written).ifPresent(ParserFile::writeStub);
  }

  private Declared declared() {
    return Objects.requireNonNull(declared);
  }
}
