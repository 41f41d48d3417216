package dev.phipeg.processor;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.build.Job;
import dev.phipeg.processor.declare.Declared;
import dev.phipeg.processor.declare.GrammarReader;
import dev.phipeg.processor.emit.ParserWriter;
import java.util.Optional;

/** The passes that turn one grammar into its parser, in order. */
final class Pipeline {
  private Pipeline() {}

  static void run(Job job) {
    // Read the annotations, resolve the names, and bind the values: source, declare, bind.
    Declared declared = GrammarReader.read(job.environment(), job.type());
    if (!job.begin(declared) || !job.needsAnalysis()) {
      return;
    }

    // Lower, check, prove each decision, and explain what fails: from ir to analysis.
    Optional<Analysis> analysis = declared.grammar().map(Analysis::of);
    analysis.ifPresent(job::report);

    // Optimize the plan, and write it as Java: optimize, emit.
    analysis
        .flatMap(Analysis::plan)
        .ifPresent(
            plan ->
                job.writeParser(parser -> ParserWriter.write(parser, declared.bindings(), plan)));

    // Last, so that the parser is the same with them and without: export, report.
    job.writeDocuments(analysis);
  }
}
