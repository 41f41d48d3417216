package dev.phipeg.processor.build;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.declare.Declared;
import dev.phipeg.processor.declare.GrammarReader;
import dev.phipeg.processor.emit.ParserWriter;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Message;
import dev.phipeg.processor.source.ParameterNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Takes one grammar through the stages: declare, decide, emit, and export and report if asked. */
final class Pipeline {
  private final ProcessingEnvironment environment;
  private final Settings settings;
  private final Reporter reporter;
  private final Optional<Documents> documents;

  /** The qualified names of the top-level types that the compiler was given or has generated. */
  private final Set<String> sources = new HashSet<>();

  /** The grammar that has taken each parser's name. */
  private final Map<String, String> parsers = new HashMap<>();

  Pipeline(ProcessingEnvironment environment, Reporter reporter) {
    this.environment = environment;
    this.settings = new Settings(environment.getOptions());
    this.reporter = reporter;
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
    Optional<ParserFile> file = Optional.empty();
    try {
      Declared declared = GrammarReader.read(environment, type);
      if (declared.unresolved() && mayWait) {
        return false;
      }
      file = declared.parser().flatMap(parser -> claim(type, parser));
      if (generate(type, declared, file)) {
        return true;
      }
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError bug) {
      reporter.crash(Anchor.of(type), bug);
    }
    try {
      file.filter(unused -> takesStubs).ifPresent(ParserFile::writeStub);
    } catch (RuntimeException bug) {
      reporter.crash(Anchor.of(type), bug);
    }
    return true;
  }

  /** Says whether the grammar has its parser now. */
  private boolean generate(TypeElement type, Declared declared, Optional<ParserFile> file) {
    reporter.add(type, declared, declared.messages());
    boolean sound = declared.messages().isEmpty() && hasRuntime(type) && file.isPresent();
    if (sound) {
      ParameterNames.save(environment, type, declared.parameterNames());
    }
    boolean settled = sound && file.get().isSettled();
    Optional<Analysis> analysis = declared.grammar().filter(unused -> !settled).map(Analysis::of);
    analysis.ifPresent(known -> reporter.add(type, declared, declared.place(known.problems())));
    Optional<Plan> plan = analysis.flatMap(Analysis::plan);
    if (sound && plan.isPresent()) {
      ParserClass parser = declared.parser().orElseThrow();
      file.get().write(ParserWriter.write(parser, declared.bindings(), plan.get()));
    }
    // Last, so that the parser is the same with them and without. A lone enum is no grammar.
    if (documents.isPresent() && declared.parser().isPresent()) {
      document(type, declared, analysis);
    }
    return sound && (analysis.isEmpty() || plan.isPresent());
  }

  /** A settled grammar is analysed just for this, and its warnings go to the report alone. */
  private void document(TypeElement type, Declared declared, Optional<Analysis> analysis) {
    try {
      documents
          .orElseThrow()
          .write(type, declared, analysis.or(() -> declared.grammar().map(Analysis::of)));
    } catch (RuntimeException bug) {
      reporter.crash(Anchor.of(type), bug);
    }
  }

  private boolean hasRuntime(TypeElement grammar) {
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

  /** The file for a parser, unless it cannot be written or its name is taken. */
  private Optional<ParserFile> claim(TypeElement type, ParserClass parser) {
    if (!hasRuntime()) {
      return Optional.empty();
    }
    String name = parser.name().canonicalName();
    String rival = parsers.putIfAbsent(name, type.getQualifiedName().toString());
    ParserFile file =
        new ParserFile(environment, settings, reporter, type, parser, sources.contains(name));
    if (rival == null && !file.isForeign()) {
      return Optional.of(file);
    }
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
