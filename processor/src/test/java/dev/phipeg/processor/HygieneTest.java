package dev.phipeg.processor;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sound declarations that generated code could trip over. Each grammar G parses the text "1a". */
class HygieneTest {
  record Case(String name, String value, String source) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case(
            "types named like those of Java and the runtime",
            "G[source=Source[n=1], list=List[all=[String[c=a]]]]",
            """
            @Rule("Source List") record G(Source source, List list) {
              @Token("[0-9]") record Source(int n) {}
              @Rule("String*") record List(java.util.List<String> all) {}
              @Token("[a-z]") record String(char c) {}
            }
            """),
        new Case(
            "types of the package named like those of Java and the runtime",
            "G[n=1, text=a]",
            """
            @Rule("n:[0-9] text:[a-z]") interface G { int n(); java.lang.String text(); }
            class Object {} class String {} class Parser {} class Override {} class Integer {}
            class CharSequence {} class Generated {} class Character {} class SuppressWarnings {}
            """),
        new Case(
            "parameters named like locals and types",
            "1a",
            """
            @Grammar(start = "s") interface G {
              @Rule("pos:[0-9] G:[a-z] start:'x'? text:'y'? value:'z'? p:'w'?")
              static String s(int pos, char G, String start, String text, String value, String p) {
                return "" + pos + G + start + text + value + p;
              }
            }
            """),
        new Case(
            "accessors named like members of the implementation",
            "G[other=1, o=a, that=]",
            """
            @Rule("other:[0-9] o:[a-z] that:'x'?") interface G { int other(); char o(); String that(); }
            """),
        new Case(
            "names beyond ASCII and with dollars",
            "G[größe=1, $L=a]",
            """
            @Rule("größe:zähler $L:$T") interface G {
              int größe(); char $L();
              @Token("[0-9]") int zähler();
              @Token("[a-z]") static char $T(char $N) { return $N; }
            }
            """),
        new Case(
            "arrays, wildcards and annotated types",
            "1 [a]",
            """
            @Grammar(start = "s") interface G {
              @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface Odd {}
              @Rule("digits map letters:letter*")
              static @Odd String s(int[] digits, Map<String, ?> map, List<? super @Odd Character> letters) {
                return digits[0] + " " + letters;
              }
              @Token("[0-9]") static int[] digits(int n) { return new int[] {n}; }
              @Token("''") static Map<String, List<?>> map() { return Map.of(); }
              @Token("[a-z]") char letter();
            }
            """),
        new Case(
            "numbers that Java widens",
            "G[wide=1.0, code=97]",
            """
            @Rule("wide:small code:letter") record G(float wide, long code) {
              @Token("[0-9]") static Byte small(int n) { return (byte) n; }
              @Token("[a-z]") static Character letter(char c) { return c; }
            }
            """),
        new Case(
            "overloads, deprecation, varargs and unchecked exceptions",
            "1a",
            """
            @Grammar(start = "s") interface G {
              @Deprecated @Rule("n:[0-9] rest")
              static String s(long n, String... rest) throws IllegalStateException { return n + rest[0]; }
              static String s(int n, String... rest) { return "wrong"; }
              @Token("[a-z]") static String[] rest(String text) { return new String[] {text}; }
            }
            """),
        new Case(
            "an action that returns null",
            "G[first=null, second=a]",
            """
            @Rule("first:nothing second:[a-z]") interface G {
              String first(); String second();
              @Token("[0-9]") static String nothing() { return null; }
            }
            """),
        new Case(
            "rules nested in rules, and an inherited accessor made narrower",
            "G[value=Digit[n=1], letter=a]",
            """
            interface Wide { Object value(); }
            interface Narrow { G.Value value(); }
            @Rule("value:Value letter:[a-z]") interface G extends Wide, Narrow {
              char letter();
              @Rule("Digit") sealed interface Value {
                int n();
                @Token("[0-9]") record Digit(int n) implements Value {}
              }
            }
            """));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void compilesWithoutAMessage(Case sound, @TempDir Path folder) throws Exception {
    for (Toolchain toolchain : new Toolchain[] {Toolchain.JAVAC, Toolchain.ECJ}) {
      Project project = new Project(folder.resolve(toolchain.name())).add("p.G", sound.source());
      project.build(toolchain, "-Xlint:-auxiliaryclass,-processing");
      assertThat(project.parse("p.GParser", "1a")).isEqualTo(sound.value());
    }
  }
}
