package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;

/** The classes of the runtime that generated code names. */
final class RuntimeTypes {
  static final ClassName PARSER = of("Parser");
  static final ClassName PARSED = of("Parsed");
  static final ClassName CHAR_CLASS = of("CharClass");
  static final ClassName GUARD = of("Guard");
  static final ClassName SOURCE = of("Source");
  static final ClassName PIECE_PARSER = of("PieceParser");
  static final ClassName LEXER_TABLE = of("LexerTable");
  static final ClassName RECOVERED = of("Recovered");
  static final ClassName COMPLETION = of("Completion");
  static final ClassName NODE = of("Node");
  static final ClassName PARSE_EXCEPTION = of("ParseException");
  static final ClassName GENERATED = of("Generated");

  private RuntimeTypes() {}

  private static ClassName of(String name) {
    return ClassName.get("dev.phipeg.runtime", name);
  }
}
