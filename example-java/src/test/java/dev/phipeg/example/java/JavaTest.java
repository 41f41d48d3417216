package dev.phipeg.example.java;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JavaTest {
  private static final boolean JAVAC_KNOWS_25 = Runtime.version().feature() >= 25;

  static List<String> valid() throws IOException {
    return units("/valid.txt");
  }

  static List<String> invalid() throws IOException {
    return units("/invalid.txt");
  }

  @ParameterizedTest
  @MethodSource
  void valid(String unit) throws IOException {
    assertThat(parse(unit).rule()).isEqualTo("compilationUnit");
    if (JAVAC_KNOWS_25) {
      assertThat(Javac.firstError(unit)).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource
  void invalid(String unit) throws IOException {
    assertThrows(ParseException.class, () -> parse(unit));
    if (JAVAC_KNOWS_25) {
      assertThat(Javac.firstError(unit)).isPresent();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a - b - c * d       ; subtract(subtract(a b) multiply(c d))
          a = b += c          ; assignment(a = assignment(b += c))
          a ? b : c ? d : e   ; conditional(a b conditional(c d e))
          a || b && c | d     ; conditionalOr(a conditionalAnd(b or(c d)))
          a >> b > c >>> d    ; greater(shiftRight(a b) unsignedShiftRight(c d))
          -a++ + b            ; add(minus(postIncrement(a)) b)
          (a) - b             ; subtract(parenthesized(a) b)
          (int) -b * c        ; multiply(cast(int minus(b)) c)
          (A) b.c             ; cast(classType(A) member(b c))
          a.f(b)[1]           ; arrayAccess(qualifiedCall(a f arguments(b)) 1)
          a + b instanceof C  ; instanceOf(add(a b) classType(C))
          a -> b = c          ; lambda(lambdaParameters(a) assignment(b = c))
          A<B>[]::new         ; typeReference(arrayType(classType(A typeArguments(classType(B)))))
          """)
  void expressionsGroupAsSpecified(String expression, String shape) {
    assertThat(shape(initializer(expression))).isEqualTo(shape);
  }

  @Test
  void aDamagedDeclarationIsNoAssignment() {
    for (String type : new String[] {"List<T &&", "List<T |", "List<T ==", "List<", "List<T >="}) {
      String text = "class A { void f() { " + type + " x = y; } }";
      assertThat(assertThrows(ParseException.class, () -> JavaParser.parse(text)))
          .hasMessageThat()
          .contains("is not a variable");
    }
  }

  @Test
  void aTreeLeavesCommentsAndBlanksOut() {
    assertThat(JavaParser.parse("/** A. */ class A { final int x = 1; } // end\n").toString())
        .isEqualTo(
            """
            compilationUnit "class A { final int x = 1; }"
              classDeclaration "class A { final int x = 1; }"
                identifier "A"
                classBody "{ final int x = 1; }"
                  fieldDeclaration "final int x = 1;"
                    modifier "final"
                    primitiveType "int"
                    fieldDeclarator "x = 1"
                      identifier "x"
                      integerLiteral "1"\
            """);
  }

  @Test
  void aTextBlockEndsAtItsFirstUnescapedTripleQuote() {
    String block = "\"\"\" \r\n a \"\" \\\"\"\" \\\n // b\"\"\"";
    assertThat(initializer(block + " + \"\"").children().get(0).text()).isEqualTo(block);
  }

  @Test
  void aFaultAfterAnEscapeHasItsPlaceInTheOriginal() {
    ParseException syntax =
        assertThrows(ParseException.class, () -> parse("class \\u0041 { int 1; }"));
    assertThat(syntax).hasMessageThat().startsWith("1:20: expected ");
    ParseException range =
        assertThrows(ParseException.class, () -> parse("class \\u0041 { int x = 3000000000; }"));
    assertThat(range).hasMessageThat().startsWith("1:24: the integer is too large");
  }

  @Test
  void longChainsParseAndDeepNestingIsRefused() {
    assertThat(initializer("a" + " + a.f()".repeat(100_000)).rule()).isEqualTo("add");
    assertThat(initializer("(".repeat(200) + "a" + ")".repeat(200)).rule())
        .isEqualTo("parenthesized");
    assertThat(assertThrows(ParseException.class, () -> initializer("(".repeat(100_000))))
        .hasMessageThat()
        .contains("nest");
  }

  private static Node parse(String unit) {
    return JavaFiles.parse(Source.of("", unit));
  }

  private static Node initializer(String expression) {
    Node node = parse("class C { Object x = " + expression + "; }");
    for (int i = 0; i < 5; i++) {
      node = node.children().get(node.children().size() - 1);
    }
    return node;
  }

  private static String shape(Node node) {
    return node.children().isEmpty()
        ? node.text()
        : node.children().stream()
            .map(JavaTest::shape)
            .collect(joining(" ", node.rule() + "(", ")"));
  }

  private static List<String> units(String resource) throws IOException {
    try (InputStream in = JavaTest.class.getResourceAsStream(resource)) {
      return Source.read(in)
          .text()
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.replaceFirst("^> (.*)", ">> void m() { $1 }"))
          .map(line -> line.replaceFirst("^>> (.*)", "class C { $1 }"))
          .toList();
    }
  }
}
