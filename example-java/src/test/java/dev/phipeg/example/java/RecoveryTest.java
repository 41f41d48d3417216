package dev.phipeg.example.java;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Recovered;
import dev.phipeg.runtime.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecoveryTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          void f() { a = b c(); }      => expected ';' or an operator but found 'c'
          void f() { return 1 }        => expected ';' or an operator but found '}'
          void f() { g() }             => expected ';' or an operator but found '}'
          void f() { a = ; }           => expected an expression but found ';'
          void f() { ) }               => expected '}' or a statement but found ')'
          } )                          => expected a declaration or end of input but found ')'
          return                       => expected '}' or a declaration but found 'return', which is a keyword
          """)
  void messagesNameWhatIsMissing(String member, String reason) {
    assertThat(
            assertThrows(ParseException.class, () -> JavaParser.parse("class C { " + member + " }"))
                .reason())
        .isEqualTo(reason);
  }

  /** Each text has one fault. After {@code >} it stands among the members of a class. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          > void f() { a = ; b(); }                                  => brokenStatement
          > void f() { a("}", ';' 1); b(); }                         => brokenStatement
          > void f() { for (int i = 0 0; i < n; i++) { a(); } }      => brokenStatement
          > void f() { a + b; }                                      => brokenStatement
          > void f() { if (a b) { c(); } else { d(); } }             => brokenCondition
          > void f() { if (a) { b(); else { c(); } }                 => unclosedBlock
          > void f() { if (a) { b(); }                               => unclosedBlock
          > void f() { switch (a) { case 1 2: b(); } }               => brokenSwitchBody
          > void f() { switch (a) { case 1: case 2 3: b(); } }       => brokenSwitchGroup
          > void f() { switch (a) { case 1 2 -> b(); } }             => brokenLabel
          > void f() { switch (a) { case 1 -> b(; default -> {} } }  => brokenSwitchRule
          > int[] a = {1 2};                                         => brokenArrayInitializer
          > void f(int a b) { c(); }                                 => brokenParameters
          > int a b;                                                 => brokenMember
          > void f() { a(); } b = 1; return; }                       => brokenMember
          > enum E { A B, C }                                        => brokenEnumConstant
          > record R(int) {}                                         => brokenRecordHeader
          > class D extends { }                                      => brokenSuperclass
          > interface I { void f() }                                 => brokenInterfaceMember
          package a.; class B {}                                     => brokenPackage
          import a b; class B {}                                     => brokenImport
          import a.b class B {}                                      => brokenImport
          class {} class B {}                                        => brokenDeclaration
          """)
  void oneFaultIsOneErrorAndTheRestIsKept(String text, String leaf) {
    String kept = " public void kept() {} }";
    Recovered<Node> result =
        recover(
            text.startsWith(">")
                ? "class C {" + text.substring(1) + kept
                : text + "class C {" + kept);
    assertThat(result.errors()).hasSize(1);
    String tree = result.value().orElseThrow().toString();
    assertThat(tree).contains(leaf + " ");
    assertThat(tree).contains("identifier \"kept\"");
  }

  @Test
  void aFileThatIsCutOffKeepsItsMethods() {
    Recovered<Node> result = recover("class C { void kept() {} void f() { if (a) { b();");
    assertThat(result.errors()).hasSize(1);
    assertThat(result.value().orElseThrow().toString()).contains("identifier \"kept\"");
  }

  @Test
  void faultsOfTheTreeAndOfTheSyntaxComeInOrderAtTheirPlacesInTheOriginal() {
    assertThat(
            recover("class \\u0041 { int a = 3000000000; int b c; final final int d; }")
                .errors()
                .stream()
                .map(ParseException::column))
        .containsExactly(24, 42, 51)
        .inOrder();
  }

  private static Recovered<Node> recover(String text) {
    return JavaFiles.recover(Source.of("", text));
  }
}
