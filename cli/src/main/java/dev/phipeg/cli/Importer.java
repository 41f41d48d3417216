package dev.phipeg.cli;

import dev.phipeg.cli.antlr.AntlrReader;
import dev.phipeg.cli.bnf.BnfReader;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Imported;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.write.JavaNames;
import dev.phipeg.cli.write.JavaWriter;
import dev.phipeg.cli.write.LongRules;
import dev.phipeg.runtime.Source;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A grammar of another format, on its way to Java. */
final class Importer {

  private final Imported grammar;
  private final JavaNames names;
  private final Messages messages;

  /** Without a start rule, it takes the first. */
  Importer(List<Source> files, Optional<String> start, Consumer<String> warnings) {
    this.messages = new Messages(warnings);
    this.grammar =
        switch (Inputs.commonEnding(files)) {
          case "abnf" -> BnfReader.abnf(files, start, messages);
          case "ebnf" -> BnfReader.ebnf(files, start, messages);
          case "g4" -> AntlrReader.read(files, start, messages);
          default ->
              throw new ImportException(
                  files.get(0).name()
                      + ": error: the format is told by the ending, which must be .abnf, .ebnf or .g4");
        };
    LongRules.split(grammar.rules());
    this.names = new JavaNames(grammar.rules());
  }

  String defaultName() {
    return JavaNames.ofType(grammar.name());
  }

  /** Whether {@code @Preferred} will do. It throws where the grammar would not compile at all. */
  boolean isProved() {
    return Proofs.suffice(grammar, names, messages);
  }

  String write(JavaWriter.Declaration declaration, Charset charset) {
    return JavaWriter.write(grammar, names, declaration, charset);
  }
}
