package dev.phipeg.cli;

import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.Tool;
import org.antlr.v4.parse.ANTLRParser;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.LexerNoViableAltException;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.atn.Transition;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.ANTLRToolListener;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;
import org.antlr.v4.tool.ast.GrammarRootAST;

/** A grammar as ANTLR's own interpreters run it, with the start rule matching the whole text. */
final class Antlr {
  private static final String WHOLE = "wholeTextOfTheComparison";

  private final Grammar grammar;
  private final LexerGrammar lexerGrammar;
  private final LexerInterpreter lexer;
  private final ParserInterpreter parser;

  private Antlr(Grammar grammar, LexerGrammar lexerGrammar) {
    this.grammar = grammar;
    this.lexerGrammar = lexerGrammar;
    this.lexer = strict(lexerGrammar.createLexerInterpreter(CharStreams.fromString("")));
    this.parser = likeGenerated(grammar.createParserInterpreter(new CommonTokenStream(lexer)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
  }

  /** It throws an {@link IllegalArgumentException} where ANTLR reports an error. */
  static Antlr load(List<Path> files, String start) throws IOException {
    Path folder = Files.createTempDirectory("antlr");
    try {
      for (Path file : files) {
        // Generated code obeys a command with a capital, but the interpreter does not.
        Files.writeString(
            folder.resolve(file.getFileName()),
            Source.read(file).text().replace("-> Channel(", "-> channel("));
      }
      return loadFrom(
          folder, files.stream().map(f -> folder.resolve(f.getFileName())).toList(), start);
    } finally {
      try (Stream<Path> copies = Files.list(folder)) {
        for (Path copy : copies.toList()) {
          Files.delete(copy);
        }
      }
      Files.delete(folder);
    }
  }

  private static Antlr loadFrom(Path folder, List<Path> files, String start) throws IOException {
    Tool tool = tool(folder);
    Map<Path, GrammarRootAST> trees = new LinkedHashMap<>();
    Set<String> imported = new HashSet<>();
    for (Path file : files) {
      GrammarRootAST tree = tool.parseGrammar(file.toString());
      trees.put(file, tree);
      tree.getNodesWithType(ANTLRParser.IMPORT)
          .forEach(names -> names.getChildren().forEach(name -> imported.add(name.toString())));
    }
    trees.values().removeIf(tree -> imported.contains(tree.getGrammarName()));
    Path root =
        trees.keySet().stream()
            .filter(file -> trees.get(file).grammarType != ANTLRParser.LEXER)
            .min(Comparator.comparing(file -> !defines(trees.get(file), start)))
            .orElseThrow(() -> new IllegalArgumentException("no parser"));
    String vocabulary = trees.get(root).getOptionString("tokenVocab");
    LexerGrammar lexer = null;
    if (vocabulary != null) {
      Grammar source = process(tool, folder.resolve(vocabulary + ".g4"));
      lexer = source instanceof LexerGrammar own ? own : source.getImplicitLexer();
      Files.write(
          folder.resolve(vocabulary + ".tokens"),
          Stream.of(source.tokenNameToTypeMap, source.stringLiteralToTypeMap)
              .flatMap(types -> types.entrySet().stream())
              .filter(type -> type.getValue() >= Token.MIN_USER_TOKEN_TYPE)
              .map(type -> type.getKey() + "=" + type.getValue())
              .toList());
    }
    Files.writeString(root, Files.readString(root) + "\n" + WHOLE + " : " + start + " EOF ;\n");
    Grammar grammar = process(tool, root);
    lexer = lexer == null ? grammar.getImplicitLexer() : lexer;
    if (lexer == null) {
      throw new IllegalArgumentException("no lexer");
    }
    return new Antlr(grammar, lexer);
  }

  private static boolean defines(GrammarRootAST tree, String rule) {
    return tree.getNodesWithType(ANTLRParser.RULE).stream()
        .anyMatch(each -> each.getChild(0).getText().equals(rule));
  }

  private static Tool tool(Path folder) {
    Tool tool = new Tool(new String[] {"-lib", folder.toString(), "-encoding", "UTF-8"});
    tool.addListener(
        new ANTLRToolListener() {
          @Override
          public void info(String message) {}

          @Override
          public void warning(ANTLRMessage message) {}

          @Override
          public void error(ANTLRMessage message) {
            throw new IllegalArgumentException(message.getMessageTemplate(false).render());
          }
        });
    return tool;
  }

  private static Grammar process(Tool tool, Path file) {
    Grammar grammar = tool.createGrammar(tool.parseGrammar(file.toString()));
    grammar.fileName = file.toString();
    tool.process(grammar, false);
    return grammar;
  }

  /** It stops at an error, and at an empty token, which it would else give for ever. */
  private static LexerInterpreter strict(LexerInterpreter plain) {
    LexerInterpreter lexer =
        new LexerInterpreter(
            plain.getGrammarFileName(),
            plain.getVocabulary(),
            List.of(plain.getRuleNames()),
            Arrays.asList(plain.getChannelNames()),
            List.of(plain.getModeNames()),
            plain.getATN(),
            plain.getInputStream()) {
          @Override
          public void recover(LexerNoViableAltException e) {
            throw new ParseCancellationException(e);
          }

          @Override
          public void skip() {
            stopIfStuck();
            super.skip();
          }

          @Override
          public Token emit() {
            stopIfStuck();
            return super.emit();
          }

          private void stopIfStuck() {
            if (_input.index() == _tokenStartCharIndex && _input.size() > 0) {
              throw new ParseCancellationException("an empty token");
            }
          }
        };
    lexer.removeErrorListeners();
    return lexer;
  }

  /** Generated code takes {@code EOF} as a member of a set, and the plain interpreter does not. */
  private static ParserInterpreter likeGenerated(ParserInterpreter plain) {
    return new ParserInterpreter(
        plain.getGrammarFileName(),
        plain.getVocabulary(),
        List.of(plain.getRuleNames()),
        plain.getATN(),
        plain.getTokenStream()) {
      @Override
      public Token matchWildcard() {
        Transition way = getATNState().transition(0);
        return _input.LA(1) == Token.EOF && way.getSerializationType() == Transition.SET
            ? match(Token.EOF)
            : super.matchWildcard();
      }
    };
  }

  /** Then the interpreters do not run all of it, or an import is not meant to take it. */
  boolean hasCodeOrModes() {
    return lexerGrammar.modes.size() > 1
        || Stream.of(grammar, lexerGrammar)
            .anyMatch(
                each ->
                    each.sempreds.keySet().stream()
                            .anyMatch(code -> !code.getText().contains("precpred"))
                        || each.getOptionString("superClass") != null);
  }

  /** The texts of the tokens that are one literal. */
  List<String> literals() {
    return grammar.stringLiteralToTypeMap.keySet().stream()
        .map(org.antlr.v4.misc.CharSupport::getStringFromGrammarStringLiteral)
        .filter(Objects::nonNull)
        .toList();
  }

  private Optional<List<? extends Token>> tokens(String text) {
    lexer.setInputStream(CharStreams.fromString(text));
    try {
      return Optional.of(lexer.getAllTokens());
    } catch (ParseCancellationException e) {
      return Optional.empty();
    }
  }

  /** The tokens that reach the parser and have some text, if the text can be cut. */
  Optional<List<Span>> pieces(String text) {
    int[] offsets = new int[text.codePointCount(0, text.length()) + 1];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
    }
    return tokens(text)
        .map(
            tokens ->
                tokens.stream()
                    .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
                    .filter(token -> token.getStopIndex() >= token.getStartIndex())
                    .map(t -> new Span(offsets[t.getStartIndex()], offsets[t.getStopIndex() + 1]))
                    .toList());
  }

  boolean accepts(String text) {
    return tree(text).isPresent();
  }

  /** What the fast prediction accepts, the full one accepts too. */
  Optional<ParseTree> tree(String text) {
    return tokens(text)
        .flatMap(
            tokens -> parse(tokens, PredictionMode.SLL).or(() -> parse(tokens, PredictionMode.LL)));
  }

  private Optional<ParseTree> parse(List<? extends Token> tokens, PredictionMode mode) {
    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.getInterpreter().setPredictionMode(mode);
    try {
      return Optional.of(parser.parse(grammar.getRule(WHOLE).index).getChild(0));
    } catch (ParseCancellationException e) {
      return Optional.empty();
    }
  }
}
