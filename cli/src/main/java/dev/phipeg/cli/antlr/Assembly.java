package dev.phipeg.cli.antlr;

import dev.phipeg.cli.antlr.GrammarFile.Spec;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Place;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that make up one parser and its lexer, each followed by those that it imports. A file
 * that is named but not given is looked for beside the one that names it.
 */
record Assembly(List<GrammarFile> parserFiles, List<GrammarFile> lexerFiles) {
  static Assembly of(List<Source> sources, Optional<String> start, Messages messages) {
    List<GrammarFile> given = sources.stream().map(GrammarFile::read).toList();
    List<GrammarFile> known = new ArrayList<>(given);
    Set<String> imported =
        given.stream()
            .flatMap(file -> file.syntax().imports().stream())
            .map(Syntax.Name::text)
            .collect(Collectors.toSet());
    List<List<GrammarFile>> parsers =
        given.stream()
            .filter(file -> !file.isLexer() && !imported.contains(file.name()))
            .map(file -> withImports(file, known))
            .filter(files -> !rules(files, false).isEmpty())
            .toList();
    if (parsers.isEmpty()) {
      throw new ImportException(
          new Place(sources.get(0), 0), "there are no parser rules; add the file that has them");
    }
    List<GrammarFile> parser =
        parsers.stream()
            .filter(
                files ->
                    rules(files, false).stream()
                        .anyMatch(rule -> start.orElse(rule.name()).equals(rule.name())))
            .findFirst()
            .orElseThrow(
                () ->
                    new ImportException(
                        sources.get(0).name()
                            + ": error: there is no parser rule "
                            + start.orElseThrow()
                            + " to start with"));
    List<GrammarFile> lexers =
        given.stream().filter(file -> file.isLexer() && !imported.contains(file.name())).toList();
    Assembly assembly = new Assembly(parser, lexerOf(parser, lexers, known));
    for (GrammarFile file : given) {
      if (assembly.files().stream().noneMatch(used -> used.source().equals(file.source()))) {
        messages.warn(
            file.at(file.syntax().name().span()),
            file.name() + " is no part of " + parser.get(0).name() + ", and is left out");
      }
    }
    return assembly;
  }

  private static List<GrammarFile> lexerOf(
      List<GrammarFile> parser, List<GrammarFile> lexers, List<GrammarFile> known) {
    GrammarFile root = parser.get(0);
    Optional<Syntax.Option> vocabulary = root.option("tokenVocab");
    if (root.syntax().kind().isEmpty()
        && (vocabulary.isEmpty() || !rules(parser, true).isEmpty())) {
      return parser;
    } else if (vocabulary.isPresent()) {
      String name = vocabulary.get().value().replaceAll("^'(.*/)?|'$", "");
      return withImports(find(name, root.at(vocabulary.get().span()), known), known);
    } else if (lexers.size() != 1) {
      throw new ImportException(
          root.at(root.syntax().name().span()),
          "a parser grammar needs one lexer grammar; add its file");
    }
    return withImports(lexers.get(0), known);
  }

  private static List<GrammarFile> withImports(GrammarFile root, List<GrammarFile> known) {
    Map<String, GrammarFile> files = new LinkedHashMap<>();
    addWithImports(root, files, known);
    return List.copyOf(files.values());
  }

  private static void addWithImports(
      GrammarFile file, Map<String, GrammarFile> files, List<GrammarFile> known) {
    if (files.putIfAbsent(file.name(), file) == null) {
      for (Syntax.Name name : file.syntax().imports()) {
        addWithImports(find(name.text(), file.at(name.span()), known), files, known);
      }
    }
  }

  private static GrammarFile find(String name, Place namedAt, List<GrammarFile> known) {
    for (GrammarFile file : known) {
      if (file.name().equals(name)) {
        return file;
      }
    }
    Path beside = Path.of(namedAt.source().name()).resolveSibling(name + ".g4");
    try {
      known.add(GrammarFile.read(Source.read(beside)));
    } catch (IOException e) {
      throw new ImportException(
          namedAt, "the grammar " + name + " is not given, and " + beside + " cannot be read");
    }
    return known.get(known.size() - 1);
  }

  /** A rule overrides those of its name in the files after its own. */
  private static List<Spec> rules(List<GrammarFile> files, boolean lexical) {
    Map<String, Spec> rules = new LinkedHashMap<>();
    for (GrammarFile file : files) {
      for (Spec rule : file.rules()) {
        Spec earlier =
            rule.syntax().isLexical() == lexical ? rules.putIfAbsent(rule.name(), rule) : null;
        if (earlier != null && earlier.source().equals(rule.source())) {
          throw new ImportException(
              rule.place(), rule.name() + " is defined again; it is first at " + earlier.place());
        }
      }
    }
    return List.copyOf(rules.values());
  }

  List<Spec> parserRules() {
    return rules(parserFiles, false);
  }

  List<Spec> lexerRules() {
    return rules(lexerFiles, true);
  }

  /** Then a literal of a parser rule needs no lexer rule. */
  boolean isCombined() {
    return parserFiles.get(0).source().equals(lexerFiles.get(0).source());
  }

  List<GrammarFile> files() {
    return isCombined()
        ? parserFiles
        : Stream.concat(parserFiles.stream(), lexerFiles.stream()).toList();
  }
}
