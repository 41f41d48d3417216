package dev.phipeg.cli.antlr;

import dev.phipeg.cli.antlr.GrammarFile.Spec;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Imported;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.cli.regular.TooComplexException;
import dev.phipeg.cli.rewrite.Rewrites;
import dev.phipeg.runtime.Source;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns ANTLR 4 files into one lexer grammar. */
public final class AntlrReader {
  static final String NO_MODES =
      "lexer modes cannot be imported, since a lexer grammar cuts a text in one way throughout";

  private AntlrReader() {}

  /** Without a start rule, it takes the first parser rule. */
  public static Imported read(List<Source> files, Optional<String> wanted, Messages messages) {
    Assembly assembly = Assembly.of(files, wanted, messages);
    assembly.files().forEach(file -> checkPrequel(file, messages));
    messages.stopIfErrors();
    List<Spec> specs = assembly.parserRules();
    Lexer lexer = lexer(assembly, messages);
    Set<String> names = specs.stream().map(Spec::name).collect(Collectors.toSet());
    Rules rules = new Rules();
    specs.forEach(
        spec -> rules.put(new ParserTranslator(spec, names, lexer, messages).definition()));
    messages.stopIfErrors();
    String start = wanted.orElse(specs.get(0).name());
    Rewrites.apply(rules, start, messages);
    lexer.addTo(rules, rules.get(start).place());
    lexer
        .tokenOfEmptyText()
        .ifPresent(
            token ->
                messages.warn(
                    rules.get(token.name()).place(),
                    token.name()
                        + " can be empty, which no piece is, so the verdict on the empty text may not be ANTLR's"));
    return new Imported(
        assembly.parserFiles().get(0).name().replaceFirst("(?<=.)_?Parser$", ""),
        rules,
        start,
        Optional.of(lexer.skip()),
        joined(assembly, GrammarFile::header),
        joined(assembly, GrammarFile::footer));
  }

  private static void checkPrequel(GrammarFile file, Messages messages) {
    file.syntax().modes().stream()
        .limit(1)
        .forEach(mode -> messages.error(file.at(mode.span()), NO_MODES));
    file.syntax()
        .code()
        .forEach(
            code ->
                messages.warn(
                    file.at(code.span()), "the code at the top of " + file.name() + " is dropped"));
    file.option("superClass")
        .ifPresent(
            option ->
                messages.warn(
                    file.at(option.span()),
                    "the superclass " + option.value() + " is dropped, with all that it does"));
  }

  private static Lexer lexer(Assembly assembly, Messages messages) {
    LexerRules rules = new LexerRules(assembly, messages);
    messages.stopIfErrors();
    GrammarFile root = assembly.lexerFiles().get(0);
    boolean hasCode =
        (root.isLexer() && root.option("superClass").isPresent())
            || root.syntax().code().stream()
                .anyMatch(code -> code.text().matches("(?is).*(next_?token|emit)\\s*\\(.*"));
    try {
      return new Lexer(rules, hasCode, messages);
    } catch (TooComplexException e) {
      throw new ImportException(
          root.at(root.syntax().name().span()), "the lexer is too large: " + e.getMessage());
    }
  }

  /** A lexer and its parser often have the same licence. */
  private static List<String> joined(
      Assembly assembly, Function<GrammarFile, List<String>> comments) {
    return assembly.files().stream()
        .map(comments)
        .filter(lines -> !lines.isEmpty())
        .distinct()
        .flatMap(lines -> Stream.concat(Stream.of(""), lines.stream()))
        .skip(1)
        .toList();
  }
}
