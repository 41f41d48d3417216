package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Recovered;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One typed grammar gives the same values with or without a lexer, proved or searched. */
class ScriptTest {
  private static final String PROVED = "'@'";
  private static final String SEARCHED = "'@' | '{' loops '}'? | '[' loops '}'";

  private static Project project;

  enum Kind {
    PLAIN("lexer = false", PROVED),
    LEXER("lexer = true", PROVED),
    SEARCH("backtrack = true", SEARCHED),
    BOTH("lexer = true, backtrack = true", SEARCHED);

    private final String options;
    private final String loops;

    Kind(String options, String loops) {
      this.options = options;
      this.loops = loops;
    }

    String folder() {
      return name().toLowerCase(Locale.ROOT);
    }

    Object call(String method, String text) throws Exception {
      try {
        return project.value(folder() + ".ScriptParser", method, text);
      } catch (ParseException e) {
        return e.offset() + ": " + e.reason();
      }
    }
  }

  @BeforeAll
  static void build(@TempDir Path folder) throws IOException {
    project = new Project(folder);
    for (Kind kind : Kind.values()) {
      project.add(
          kind.folder() + ".Script",
          Project.sample("Script").replace("OPTIONS", kind.options).replace("LOOPS", kind.loops));
    }
    project.build(Toolchain.JAVAC);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ` let final a_1 [ 3 ] = 12 ; `   => [Let[constant=true, name=a_1, size=OptionalInt[3], value=Num[value=12], span=1..27]]
          let unit[] = "a\\"b" ; # c        => [Let[constant=false, name=unit, size=OptionalInt.empty, value=Text[chars=[a, ", b], span=13..19], span=0..21]]
          if a < 1 if b use c; else use d; => [If[condition=a < 1, then=If[condition=b, then=Use[path=c, gap=19..19, flags=[]], otherwise=Optional[Use[path=d, gap=31..31, flags=[]]]], otherwise=Optional.empty]]
          use a . b  ! ! : x, y ;          => [Use[path=a . b, gap=11..14, flags=[x, y]]]
          use a  ;                         => [Use[path=a, gap=7..7, flags=[]]]
          show CM @1_234; show metre 0.5;  => [Show[unit=SMALL, amount=123.0], Show[unit=LARGE, amount=0.5]]
          let a = - b ^ c ^ d - f(1, g()); => [Let[constant=false, name=a, size=OptionalInt.empty, value=Sum[left=Minus[span=8..19, operand=Power[left=b@10, right=Power[left=c@14, right=d@18]]], sign=-, span=8..31, right=Call[callee=f@22, arguments=[Num[value=1], Call[callee=g@27, arguments=[]]]]], span=0..32]]
          let a = b between c and d and e; => [Let[constant=false, name=a, size=OptionalInt.empty, value=And[left=Between[value=b@8, low=c@18, high=d@24], right=e@30], span=0..32]]
          use a; show m 0.0;               => 7: nothing to show
          let a[99999999999] = 1;          => 6: 99999999999 does not fit in an int
          let goto = 1;                    => 4: expected 'final' or name but found 'goto', which is a keyword
          let a = b < c < d;               => 14: expected '(', ';', '^', 'and' or [+\\-] but found '<'
          """)
  void valuesAndErrors(String text, String expected) throws Exception {
    for (Kind kind : Kind.values()) {
      assertWithMessage("%s", kind).that(brief(kind.call("parse", text))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDifferenceRefusesItsWordAlone(Kind kind) throws Exception {
    assertThat(kind.call("matches", "use a: none;")).isEqualTo(false);
    assertThat(kind.call("matches", "use a: nones;")).isEqualTo(true);
  }

  @ParameterizedTest
  @EnumSource
  void accessors(Kind kind) throws Exception {
    assertThat(brief(kind.call("parseHeader", "unit unit [ 7 ]")))
        .isEqualTo("Header[title=unit, width=OptionalLong[7]]");
  }

  @ParameterizedTest
  @EnumSource
  void trees(Kind kind) throws Exception {
    Node tree = (Node) kind.call("parseTree", " ( a ( ) * ) ");
    assertThat(tree.children().stream().map(child -> child.rule() + " " + brief(child.span())))
        .containsExactly("nothing 3..3", "tree 3..4", "star 5..10")
        .inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void recoveredValues(Kind kind) throws Exception {
    Recovered<?> result = (Recovered<?>) kind.call("recover", "use a $ b; show m 0.0 ; use c;");
    assertThat(brief(result.value().orElseThrow()))
        .isEqualTo(
            "[Broken[text=use a $ b;, span=0..10], Broken[text=show m 0.0 ;, span=11..23],"
                + " Use[path=c, gap=29..29, flags=[]]]");
    assertThat(result.errors().stream().map(ParseException::offset)).containsExactly(6, 11);
  }

  private static String brief(Object value) {
    return value.toString().replaceAll("Span\\[start=(\\d+), end=(\\d+)]", "$1..$2");
  }
}
