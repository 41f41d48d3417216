package dev.phipeg.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Small grammars, held against ANTLR itself on every short text. */
class AntlrAgreementTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " @ ",
      quoteCharacter = '`',
      textBlock =
          """
          keywords @ `if x` @ 6 @ s : ('if' ID | ID 'x')+ EOF ; ID : [a-z]+ ; WS : ' ' -> skip ;
          a keyword after the names is none @ `if x` @ 5 @ s : IF | ID ID ; ID : [a-z]+ ; IF : 'if' ; WS : ' ' -> skip ;
          an unused rule cuts @ ab @ 6 @ s : (A | B)* ; A : 'a' ; B : 'b' ; UNUSED : 'aab' ;
          an earlier skipped rule wins @ ab @ 6 @ s : W W ; S : 'b' 'a'? -> skip ; W : [ab] 'a'? ;
          a changed type @ abc @ 4 @ s : A B ; A : 'a' ; B : 'b' ; C : 'c'+ -> type(A) ;
          any case @ sSſkK\u212a @ 3 @ options { caseInsensitive = true; } s : 'sk' | W W ; W : [k-s] ;
          one rule in its own case @ aAbB @ 3 @ options { caseInsensitive = true; } s : A B ; A options { caseInsensitive = false; } : 'a' ; B : 'b' ;
          sets and escapes @ `-]\\a😀` @ 3 @ s : A B? ; A : [\\]\\-] | '\\u{1F600}' ; B : ~[a\\\\] ;
          properties @ aΩ1_ @ 3 @ s : A B ; A : [\\p{Script=Greek}_] ; B : [\\P{Letter}]+ ;
          a complement of tokens @ abc @ 4 @ s : ~(A | 'b') . ~A? ; A : 'a' ; C : 'c' ;
          a non-greedy string @ `"\\a` @ 8 @ s : S+ ; S : '"' ('\\\\"' | .)*? '"' ;
          a non-greedy loop at the end @ ab @ 6 @ s : A B* ; A : 'a' .+? ; B : . ;
          a comment up to the end @ `#ax` @ 6 @ s : A* ; A : 'a' ; C : '#' .*? ('x' | EOF) -> skip ;
          nested comments @ /*a @ 10 @ s : (A | '/' | '*')* ; A : 'a' ; C : '/*' (C | .)*? '*/' -> skip ;
          nested comments of a class @ (:)! @ 8 @ s : .* ; C : '(:' (C | X)*? ':)' ; fragment X : ~'!' ; A : . ;
          nested comments up to the end @ {}a @ 8 @ s : C A ; C : '{' (C | .)*? ('}' | EOF) ; A : . ;
          balanced brackets @ ()a @ 8 @ s : B+ ; B : '(' (B | ~[()])* ')' ;
          brackets that may be plain text @ ()a @ 8 @ s : B A? ; B : '(' (B | ~')')* ')' ; A : . ;
          long brackets @ []= @ 9 @ s : L A* ; L : '[' N ']' ; fragment N : '=' N '=' | '[' .*? ']' ; A : . ;
          recursion that adds no text @ ` _a` @ 7 @ s : A (W A)* ; A : 'a' ; J : ' '+ '_' W* -> skip ; W : (' ' | J)+ ;
          lists @ `a,;` @ 7 @ s : l ';' r ; l : l ',' A | A ; r : A (',' r)? | ; A : 'a' ;
          operands side by side @ a+! @ 6 @ s : s s | s '+' s | s '!'? '!' | 'a' ;
          labels and actions @ ab @ 4 @ s returns [int n] : x=A ys+=B* {$n = 1;} # One | B # Two ; A : 'a' ; B : 'b' ;
          the end inside a rule @ `a;` @ 6 @ s : t+ ; t : A (';' | EOF) ; A : 'a' ;
          """)
  void agrees(String name, String alphabet, int longest, String rules) throws IOException {
    String grammar = "grammar G; " + rules;
    Antlr antlr = antlr(grammar, "s");
    List<String> texts = Texts.over(alphabet, longest);
    assertWithMessage(name).that(texts.stream().anyMatch(antlr::accepts)).isTrue();
    assertAgreement(grammar, antlr, Texts.parser("G.g4", grammar, "s"), texts);
  }

  @Test
  void readsALexerAndAParserWithTheirImports() throws IOException {
    List<Path> files =
        List.of(
            write(
                "P.g4",
                "parser grammar P; options { tokenVocab = L; } import Base; s : item+ ; end : ';' ;"),
            write(
                "L.g4",
                "lexer grammar L; import Words; channels { ASIDE } SEMI : ';' ; W : ' ' -> channel(ASIDE) ; B : 'b' ;"),
            write("Base.g4", "parser grammar Base; item : WORD end | B ; end : WORD ;"),
            write("Words.g4", "lexer grammar Words; WORD : [ab]+ ; W : 'a' ;"));
    LoadedParser parser = Texts.parser(Inputs.readAll(files.subList(0, 1)), "s");
    assertThat(Texts.accepts(parser, "ab; b")).isTrue();
    assertAgreement("", Antlr.load(files, "s"), parser, Texts.over("ab; ", 5));
  }

  @Test
  void operatorsGroupAsInAntlr() throws IOException {
    String grammar =
        """
        grammar G;
        s : e ;
        e : e '!' | <assoc=right> e '^' e | '-' e | e '*' e | e '-' e | '~' e | e '?' | 'x' ;
        """;
    Antlr antlr = antlr(grammar, "s");
    LoadedParser parser = Texts.parser("G.g4", grammar, "s");
    List<String> texts =
        Texts.over("x!^-*~?", 6).stream()
            .filter(text -> text.matches("[-~]*x[!?]*([-*^][-~]*x[!?]*)*"))
            .toList();
    for (String text : texts) {
      Node tree = (Node) parser.parse(Source.of("text", text)).orElseThrow();
      assertWithMessage(text).that(groups(tree)).isEqualTo(groups(antlr.tree(text).orElseThrow()));
    }
  }

  private static List<String> groups(Node node) {
    return Stream.concat(
            Stream.of(node.text()),
            node.children().stream().flatMap(child -> groups(child).stream()))
        .toList();
  }

  private static List<String> groups(ParseTree node) {
    Stream<String> inner =
        IntStream.range(0, node.getChildCount())
            .mapToObj(node::getChild)
            .filter(RuleContext.class::isInstance)
            .flatMap(child -> groups(child).stream());
    return Stream.concat(Stream.of(node.getText()), inner).toList();
  }

  static IntStream seeds() {
    return Texts.seeds(30);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesOnARandomGrammar(int seed) throws IOException {
    String grammar = new RandomAntlr(seed).text();
    Antlr antlr;
    try {
      antlr = antlr(grammar, "r0");
    } catch (IllegalArgumentException e) {
      antlr = abort("ANTLR refuses it");
    }
    List<String> texts = Texts.over("abc", 6);
    List<String> warnings = new ArrayList<>();
    LoadedParser parser;
    try {
      Importer importer =
          new Importer(List.of(Source.of("G.g4", grammar)), Optional.of("r0"), warnings::add);
      parser = TryCommand.compile(importer, warnings::add);
    } catch (ImportException e) {
      if (e.getMessage().contains("r0 matches no text")) {
        assertWithMessage(grammar).that(texts.stream().filter(antlr::accepts).toList()).isEmpty();
      } else {
        assertWithMessage(grammar + warnings)
            .that(e)
            .hasMessageThat()
            .containsMatch("carried over|cannot be subtracted");
      }
      return;
    }
    if (warnings.stream().anyMatch(warning -> warning.matches(".*nests over [24] deep.*"))) {
      abort("short texts reach its limit");
    }
    assertAgreement(grammar, antlr, parser, texts);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Antlr antlr(String grammar, String start) throws IOException {
    return Antlr.load(List.of(write("G.g4", grammar)), start);
  }

  private static void assertAgreement(
      String grammar, Antlr antlr, LoadedParser parser, List<String> texts) {
    for (String text : texts) {
      assertWithMessage("%s\nthe pieces of \"%s\"", grammar, text)
          .that(Comparison.pieces(parser, Source.of("text", text)))
          .isEqualTo(antlr.pieces(text));
      assertWithMessage("%s\nthe verdict on \"%s\"", grammar, text)
          .that(Texts.accepts(parser, text))
          .isEqualTo(antlr.accepts(text));
    }
  }
}
