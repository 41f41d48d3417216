package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Recovered;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values that generated parsers give. The grammars are among the resources. */
class ValuesTest {
  private static Project project;

  @BeforeAll
  static void build(@TempDir Path folder) throws IOException {
    project = new Project(folder).addSamples("Version", "Config", "Calc", "Values", "Overloads");
    project.add("p.Release", "@Rule(\"'v' Version\") public record Release(Version version) {}");
    project.build(Toolchain.JAVAC);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          Version => 1.20-beta => Version[major=1, minor=20, tag=Optional[beta]]
          Version => 3.4       => Version[major=3, minor=4, tag=Optional.empty]
          Config  => a = [-1, on]; => Config[settings=[Setting[name=a, value=Items[items=[Num[value=-1], ON]], span=Span[start=0, end=13]]]]
          Calc    => 1 + 2 * (3 - 1) - 4 => 1.0
          Calc    => -2 ^ 2 ^ 3          => -256.0
          Calc    => 2 ^ -1              => 0.5
          """)
  void firstExamples(String grammar, String text, String value) throws Exception {
    assertThat(project.parse("p." + grammar + "Parser", text)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          Scalars => x,1,9999999999,0.5,99999999999999999999,1.50 => Scalars[c=x, i=1, l=9999999999, d=0.5, big=99999999999999999999, exact=1.50]
          Flags     => - ! +          => Flags[minus=true, bang=true, sign=+]
          Flags     => ?              => Flags[minus=false, bang=false, sign=]
          Words     => a;bc;/1,2/x.y  => Words[first=[a, bc], second=[1, 2], whole=x.y]
          Words     => //x            => Words[first=[], second=[], whole=x]
          Options   => 1 = ab #c      => Options[n=Optional[1], name=Optional[ab], mark=Optional[c]]
          Options   => ''             => Options[n=Optional.empty, name=Optional.empty, mark=Optional.empty]
          Rest      => -1.5           => Rest[negative=true, size=1.5]
          Widened   => 1 2 3 4        => Widened[a=1.0, b=2, c=[3, 4]]
          Flattened => 1 (2 3) 4 () / a 9 b => Flattened[all=[1, 2, 3, 4], words=[a, b]]
          Nested    => 1 2 (3) ()     => Nested[first=1, all=[1, 2], groups=[[3], []]]
          Named     => 1 : ab         => Named[value=1, key=ab]
          Places    => ' < a b > '    => Places[inner=Span[start=3, end=6], whole=Span[start=1, end=8]]
          Digit     => 7              => 7
          Dotted    => a.bc           => a.bc
          Color     => verde          => GREEN
          Color     => red            => RED
          Nothing   => 1 2            => null
          Term      => 1 - 2          => Sum[left=Atom[value=1], sign=-, span=Span[start=0, end=5], right=Atom[value=2]]
          Term      => 1(2, 3)        => Call[callee=Atom[value=1], arguments=[Atom[value=2], Atom[value=3]]]
          Term      => ~1             => Call[callee=Atom[value=1], arguments=[Atom[value=1]]]
          Term      => 1 * 2          => Call[callee=Atom[value=2], arguments=[Atom[value=1]]]
          """)
  void bindings(String rule, String text, String value) throws Exception {
    assertThat(project.call("p.ValuesParser", "parse" + rule, text)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          parseWide    => 1     => right
          parseGeneral => a     => right
          parseList    => a b   => right
          parseBoxes   => 1 2   => right
          parseFlag    => !     => right
          parseBoxed   => 7     => Boxed[x=7]
          parseSum     => a + b => right
          parseChain   => x!    => Bang[operand=Link[]]
          recoverStatement => a b => Optional[right]
          """)
  void theAnnotatedMemberIsCalledAndNoOverload(String method, String text, String value)
      throws Exception {
    Object result = project.value("p.OverloadsParser", method, text);
    assertThat(
            String.valueOf(result instanceof Recovered<?> recovered ? recovered.value() : result))
        .isEqualTo(value);
  }

  @Test
  void implementationsFromTwoParsersAreEqual() throws Exception {
    Object wrapped = project.value("p.ReleaseParser", "parse", "v1.2-a");
    Object inner = wrapped.getClass().getMethod("version").invoke(wrapped);
    Method parse =
        wrapped
            .getClass()
            .getClassLoader()
            .loadClass("p.VersionParser")
            .getMethod("parse", CharSequence.class);
    Object alone = parse.invoke(null, "1.2-a");
    assertThat(alone.getClass()).isNotEqualTo(inner.getClass());
    assertThat(alone).isEqualTo(inner);
    assertThat(inner).isEqualTo(alone);
    assertThat(alone.hashCode()).isEqualTo(inner.hashCode());
    assertThat(inner).isNotEqualTo(parse.invoke(null, "1.3-a"));
  }

  @Test
  void aTreeGathersTheNodesOfItsCalls() throws Exception {
    assertThat(outline(project.value("p.ValuesParser", "parseTree", "(a = b ())")))
        .isEqualTo("tree(leaf:a leaf:b tree:())");
  }

  @Test
  void textBecomesALeafNamedAfterItsLabel() throws Exception {
    Object leaves = project.value("p.ValuesParser", "parseLeaves", "1 a");
    assertThat(outline(leaves.getClass().getMethod("text").invoke(leaves))).isEqualTo("text:1");
    assertThat(outline(leaves.getClass().getMethod("call").invoke(leaves))).isEqualTo("leaf:a");
  }

  @Test
  void anImplementedInterfaceIsAValue() throws Exception {
    Object one = project.value("p.VersionParser", "parse", "1.2-a");
    Method parse = one.getClass().getEnclosingClass().getMethod("parse", CharSequence.class);
    assertThat(parse.invoke(null, "01.2-a")).isEqualTo(one);
    assertThat(parse.invoke(null, "01.2-a").hashCode()).isEqualTo(one.hashCode());
    assertThat(parse.invoke(null, "1.2")).isNotEqualTo(one);
  }

  @Test
  void listsAreUnmodifiable() throws Exception {
    Object words = project.value("p.ValuesParser", "parseWords", "a;b;c;/1/x");
    List<?> first = (List<?>) words.getClass().getMethod("first").invoke(words);
    assertThrows(UnsupportedOperationException.class, () -> first.remove(0));
  }

  @Test
  void aVoidActionRunsInParseOnly() throws Exception {
    ParseException failure =
        assertThrows(
            ParseException.class, () -> project.call("p.ValuesParser", "parseChecked", "0"));
    assertThat(failure).hasCauseThat().hasMessageThat().isEqualTo("zero");
    assertThat(project.call("p.ValuesParser", "matchesChecked", "0")).isEqualTo("true");
  }

  @Test
  void operatorsNeedNoBodiesInTreesAndRecognizers(@TempDir Path folder) throws Exception {
    Project trees =
        new Project(folder)
            .add(
                "p.G",
                """
                @Grammar(start = {"e", "plain"}, name = "Reader")
                interface G {
                  @Rule("n") Node e();
                  @Token("[0-9]") Node n();
                  @Infix(of = "e", level = 1, value = "'?' e ':'") Node choose();
                  @Prefix(of = "e", level = 2, value = "'-'") Node minus();

                  @Rule("'x'") void plain();
                  @Infix(of = "plain", level = 1, value = "'<'", assoc = Assoc.NONE) void less();
                }
                """)
            .build(Toolchain.JAVAC);
    assertThat(outline(trees.value("p.Reader", "parse", "-1?2:3")))
        .isEqualTo("choose(minus(e(n:1)) e(n:2) e(n:3))");
    assertThat(trees.call("p.Reader", "matchesPlain", "x<x")).isEqualTo("true");
    assertThat(trees.call("p.Reader", "matchesPlain", "x<x<x")).isEqualTo("false");
  }

  @Test
  void anAbstractRecoveryGivesOneLeaf(@TempDir Path folder) throws Exception {
    Project trees =
        new Project(folder)
            .add(
                "p.G",
                """
                @Grammar(start = "all")
                interface G {
                  @Rule("item*") Node all();
                  @Rule("'(' e ')' | '[' one ']'") List<Node> item();
                  @Rule("one") List<Node> e();
                  @Rule("[0-9]") Node one();
                  @Infix(of = "e", level = 1, value = "'+'") Node add();
                  @Recover(of = "item", value = "'?'") List<Node> lostItem();
                  @Recover(of = "e", value = "'x'? &')'") List<Node> lostSum();
                  @Recover(of = "one", value = "'y'") Node lostOne();
                }
                """)
            .build(Toolchain.JAVAC);
    Recovered<?> result = (Recovered<?>) trees.value("p.GParser", "recover", "(1+x)?[y]");
    assertThat(outline(result.value().orElseThrow()))
        .isEqualTo("all(lostSum:1+x lostItem:? lostOne:y)");
  }

  private static String outline(Object value) {
    Node node = (Node) value;
    return node.children().isEmpty()
        ? node.rule() + ":" + node.text()
        : node.children().stream()
            .map(ValuesTest::outline)
            .collect(joining(" ", node.rule() + "(", ")"));
  }
}
