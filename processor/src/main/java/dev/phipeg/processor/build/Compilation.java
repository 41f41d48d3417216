package dev.phipeg.processor.build;

import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Message;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** What the grammars of one run of the compiler share. */
final class Compilation {
  private final Consumer<Job> passes;

  private final ProcessingEnvironment environment;
  private final Settings settings;
  private final Reporter reporter;
  private final Optional<EclipseBuilder> eclipse;
  private final Optional<Documents> documents;

  /** The qualified names of the top-level types that the compiler was given or has generated. */
  private final Set<String> sources = new HashSet<>();

  /** The grammar that has taken each parser's name. */
  private final Map<String, String> parsers = new HashMap<>();

  Compilation(
      ProcessingEnvironment environment, Optional<EclipseBuilder> eclipse, Consumer<Job> passes) {
    this.eclipse = eclipse;
    this.passes = passes;
    this.environment = environment;
    this.settings = new Settings(environment.getOptions());
    this.reporter = new Reporter(environment);
    this.documents =
        settings.asksForDocuments()
            ? Optional.of(new Documents(environment, settings, reporter))
            : Optional.empty();
  }

  void noteSources(Set<? extends Element> roots) {
    ElementFilter.typesIn(roots).forEach(type -> sources.add(type.getQualifiedName().toString()));
  }

  /**
   * Returns false if the grammar waits for a type, and is to be run again in the next round.
   *
   * @param takesStubs whether the compiler would still see a stub
   */
  boolean run(TypeElement type, boolean mayWait, boolean takesStubs) {
    Job job = new Job(this, type, mayWait);
    reportingBugs(type, () -> passes.accept(job));
    if (takesStubs || eclipse.isPresent()) {
      reportingBugs(type, job::writeStubUnlessDone);
    }
    return !job.waits();
  }

  private void reportingBugs(TypeElement type, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError bug) {
      reporter.crash(Anchor.of(type), bug);
    }
  }

  ProcessingEnvironment environment() {
    return environment;
  }

  void finish() {
    eclipse.ifPresent(builder -> builder.recordDependencies(reporter));
    reporter.flush();
  }

  Settings settings() {
    return settings;
  }

  Reporter reporter() {
    return reporter;
  }

  Optional<EclipseBuilder> eclipse() {
    return eclipse;
  }

  Optional<Documents> documents() {
    return documents;
  }

  /** Says whether the runtime is there, and reports if it is not. */
  boolean requireRuntime(TypeElement grammar) {

    boolean found = hasRuntime();
    if (!found) {
      reporter.addOnce(
          Message.of(
              Code.DECLARATION,
              Anchor.of(grammar),
              "the runtime, which generated parsers need, cannot be found",
              "Put dev.phipeg:phipeg-runtime on the class path, or require dev.phipeg.runtime."));
    }
    return found;
  }

  private boolean hasRuntime() {
    return environment.getElementUtils().getTypeElement(Mark.GENERATED.qualifiedName()) != null;
  }

  ParserFile fileOf(TypeElement type, ParserClass parser) {
    return new ParserFile(this, type, parser, sources.contains(parser.name().canonicalName()));
  }

  /** The file for a parser, unless it cannot be written or its name is taken. */
  Optional<ParserFile> claim(TypeElement type, ParserClass parser) {
    if (!hasRuntime()) {
      return Optional.empty();
    }
    String name = parser.name().canonicalName();
    String rival = parsers.putIfAbsent(name, type.getQualifiedName().toString());
    ParserFile file = fileOf(type, parser);
    if (rival == null && !file.isForeign()) {
      return Optional.of(file);
    }
    eclipse.ifPresent(builder -> builder.dependOn(type, rival == null ? name : rival));
    reporter.add(
        Message.of(
            Code.DECLARATION,
            Anchor.of(type),
            rival == null
                ? "the parser would be named " + name + ", but that type exists"
                : "the parser would be named " + name + ", like that of " + rival,
            "Choose another name with @Grammar(name = \"...\")."));
    return Optional.empty();
  }
}
