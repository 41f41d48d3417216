package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Holds the runtime to the parsers that each {@link Release} wrote. */
class FrozenParserTest {
  private static final Map<Release, Batch> BATCHES = new EnumMap<>(Release.class);

  /** Public, but only for generated code. */
  private static final Pattern FOR_PARSERS =
      Pattern.compile("\\S+\\.(CharClass|Guard|LexerTable) \\S+ public.*|\\S+ \\S+ protected.*");

  @BeforeAll
  static void compile() throws Exception {
    for (Release release : Release.values()) {
      release.freezeIfAsked();
      BATCHES.put(release, new Batch(release.sources()));
    }
  }

  private static LoadedParser parser(Release release, String type, Memoization memoization) {
    return BATCHES.get(release).parser(type, memoization);
  }

  @ParameterizedTest
  @EnumSource
  void theyAreCurrentAndCompileWithoutAMessage(Release release) {
    Set<String> types = release.sources().keySet();
    for (String type : types) {
      assertThat(types).contains(type.endsWith("Parser") ? type : type + "Parser");
      assertThat(BATCHES.get(release).messages(type)).isEmpty();
    }
    assertThat(BATCHES.get(release).complaints()).isEmpty();
  }

  /** A call links by its descriptor, so an overload or another type makes another member. */
  @ParameterizedTest
  @EnumSource
  void theyUseAllThatGeneratedCodeMayCall(Release release) throws IOException {
    Set<String> used = new HashSet<>();
    StringBuilder sources = new StringBuilder();
    for (Release each : EnumSet.range(Release.V0_1_0, release)) {
      BATCHES
          .get(each)
          .classes()
          .values()
          .forEach(file -> new ClassReader(file).accept(new Uses(used), 0));
      each.sources().values().forEach(sources::append);
    }
    List<String> unused = new ArrayList<>();
    for (String line : release.surface()) {
      String[] words = line.split(" ", 3);
      if (FOR_PARSERS.matcher(line).matches()
          && !used.contains(words[1])
          && !isNamedConstant(words[1], sources)) {
        unused.add(words[0] + " " + words[1]);
      }
    }
    assertWithMessage("These need a further frozen parser").that(unused).isEmpty();
  }

  /** A constant leaves no trace in a class file. */
  private static boolean isNamedConstant(String signature, CharSequence sources) {
    String name = signature.replaceFirst(":.*", "");
    return name.matches("[A-Z_]+") && Pattern.compile("\\b" + name + "\\b").matcher(sources).find();
  }

  /** Collects the signatures of what a class calls, reads, writes or overrides. */
  private static final class Uses extends ClassVisitor {
    private final Set<String> used;

    Uses(Set<String> used) {
      super(Opcodes.ASM9);
      this.used = used;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      if ((access & Opcodes.ACC_PROTECTED) != 0) {
        used.add(name + descriptor);
      }
      return new MethodVisitor(api) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String callee, String type, boolean isInterface) {
          used.add(callee + type);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String type) {
          used.add(field + ":" + type);
        }
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFirstGivesTheSameValues(Memoization memoization) {
    LoadedParser parser = parser(Release.V0_1_0, "First", memoization);
    assertThat(parser.parse("x,1,2,0.1,98765432109876543210,1.50").toString())
        .isEqualTo("Numbers[c=x, i=1, l=2, d=0.1, big=98765432109876543210, exact=1.50]");
    assertThat(parser.parse(" words ! (a \u00e9) + (\uD801\uDC00) = END # more").toString())
        .isEqualTo(
            "Words[loud=true, all=[a, \u00e9, \uD801\uDC00], last=Optional[= END], span=Span[start=1, end=27]]");
    assertThat(parser.parse("pairs (a) b c d").toString())
        .isEqualTo("Pairs[first=[a], rest=[b, c], last=d]");
    assertThat(parser.parse("/a.txt.txt")).isEqualTo("a.txt");
    assertThat(parser.from("Sum").parse("2 ^ 3 ^ 2 - -1! + (1 < 2)")).isEqualTo(515L);
    assertThat(parser.from("Tree").parse("[1 [2]]").toString().lines())
        .containsExactly("tree \"[1 [2]]\"", "  leaf \"1\"", "  tree \"[2]\"", "    leaf \"2\"")
        .inOrder();
    assertThat(parser.from("List").parses("1, ".repeat(10_000) + "1")).isTrue();
    assertThat(parser.from("Nest").parses("<".repeat(100) + "." + ">".repeat(100))).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void theFirstFindsTheSameErrors(Memoization memoization) {
    LoadedParser parser = parser(Release.V0_1_0, "First", memoization);
    assertThat(parser.reject("words (a\n end)").place()).isEqualTo("2:2");
    assertThat(parser.reject("words (a\n end)").expected()).containsExactly("')'", "a name");
    assertThat(parser.reject("/a.tx").expected()).containsExactly("'.txt'", "[a-z.]");
    assertThat(parser.from("Sum").reject("1 < 2 < 3").offset()).isEqualTo(6);
    assertThat(parser.from("Sum").reject("1 + 9 ^ 99"))
        .hasCauseThat()
        .isInstanceOf(ArithmeticException.class);
    assertThat(parser.from("Tree").reject("[12.").offset()).isEqualTo(3);
    assertThat(parser.from("Nest").reject("<".repeat(300)))
        .hasMessageThat()
        .contains("maxDepth = 200");
  }

  @ParameterizedTest
  @EnumSource
  void directCode(Memoization memoization) {
    LoadedParser parser = parser(Release.V0_2_0, "Direct", memoization);
    assertThat(parser.parse("if a if b-c say \" x\" 2; else say say;").toString())
        .isEqualTo(
            "[If[name=a, then=If[name=b-c, then=Say[text= x, times=OptionalInt[2]],"
                + " otherwise=Optional[Say[text=say, times=OptionalInt.empty]]], otherwise=Optional.empty]]");
    assertThat(parser.parses("say a 0;")).isFalse();
    assertThat(parser.reject("say goto;").expected()).containsExactly("'\"'", "a name");
    assertThat(parser.reject("if a ?").expected()).containsExactly("a statement");
    assertThat(recovered(parser, "say 1; say b;"))
        .isEqualTo(
            "Optional[[Broken[text=say 1;], Say[text=b, times=OptionalInt.empty]]] after [4]");
    assertThat(parser.call("complete", "say a; i").toString())
        .isEqualTo("Completion[start=7, literals=[if], names=[a statement]]");
    assertThat(parser.from("Sum").parse("[2 ^ 3 ^ 2] + -(1)" + " + 1".repeat(10_000)))
        .isEqualTo(10_511L);
    assertThat(parser.from("Sum").reject("[1 + 2]").offset()).isEqualTo(3);
    assertThat(parser.from("List").parses("a, ".repeat(10_000) + "a")).isTrue();
    assertThat(parser.from("Counted").parses("a".repeat(10_000) + "ab!")).isTrue();
    assertThat(parser.from("Pair").parse("a = b")).isEqualTo(parser.from("Pair").parse("a=b"));
    assertThat(parser.from("Nest").parses("<".repeat(100) + ".xx" + ">".repeat(100))).isTrue();
    assertThat(parser.from("Flag").parse("+ .")).isEqualTo(true);
    assertThat(parser.from("Flag").reject("+ +").offset()).isEqualTo(2);
    assertThat(parser.from("Digits").reject("1; 2; 3").expected()).contains("';'");

    LoadedParser keyed = parser(Release.V0_2_0, "Keyed", memoization);
    assertThat(keyed.parse("let lets.x =")).isEqualTo("lets/x");
    assertThat(keyed.matches("lets =")).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aTree(Memoization memoization) {
    assertThat(parser(Release.V0_2_0, "Tree", memoization).parse("a b c d !").toString())
        .isEqualTo(
            """
            row "a b c d !"
              word "a"
              word "b"
              word "c"
              word "d\"\
            """);
  }

  @ParameterizedTest
  @EnumSource
  void aLexer(Memoization memoization) {
    LoadedParser parser = parser(Release.V0_2_0, "Cut", memoization);
    assertThat(parser.parse("let a = 1..2; {a {b}} let lets = 1.5; all ? 1 2 3 4 5;").toString())
        .isEqualTo(
            "[Let[name=a, value=Range[from=1, to=2], span=Span[start=0, end=13]],"
                + " Let[name=lets, value=Real[whole=1, fraction=5], span=Span[start=22, end=37]],"
                + " All[c=?, i=1, l=2, d=3.0, big=4, exact=5]]");
    assertThat(parser.reject("let\n let").place()).isEqualTo("2:2");
    assertThat((List<?>) parser.call("tokens", "1..2 {} 1.5")).hasSize(4);
    assertThat(recovered(parser, "let $ = 1;"))
        .isEqualTo("Optional[[Broken[span=Span[start=0, end=10]]]] after [4]");
    assertThat(parser.call("complete", "l").toString())
        .isEqualTo("Completion[start=0, literals=[let], names=[]]");
    assertThat(parser.from("Tree").parse("( #1 () )").toString().lines())
        .containsExactly("tree \"( #1 () )\"", "  leaf \"#1\"", "  tree \"()\"")
        .inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void aSearch(Memoization memoization) {
    LoadedParser parser = parser(Release.V0_2_0, "Searched", memoization);
    assertThat(parser.parse("do for 5 - -(2) next; for for 1 next").toString())
        .isEqualTo(
            "[Do[body=For[body=Print[value=7], next=false]],"
                + " For[body=For[body=Print[value=1], next=true], next=false]]");
    assertThat(parser.matches("13")).isFalse();
    assertThat(parser.parses("1" + ".".repeat(10_000))).isTrue();
    assertThat(parser.reject("do for 1").expected()).containsAtLeast("'-'", "'next'");
    assertThat(recovered(parser, "1; ?; 2"))
        .isEqualTo(
            "Optional[[Print[value=1], Broken[text=?, offset=3], Print[value=2]]] after [3]");

    LoadedParser overPieces = parser(Release.V0_2_0, "Plain", memoization);
    assertThat(overPieces.parse("do for x next").toString().lines())
        .containsExactly("loop \"do for x next\"", "  loop \"for x\"", "    loop \"x\"")
        .inOrder();
    assertThat(recovered(overPieces, "do x")).isEqualTo("Optional.empty after [4]");
  }

  private static String recovered(LoadedParser parser, String text) {
    Object result = parser.call("recover", text);
    List<?> errors = (List<?>) LoadedParser.get(result, "errors");
    return LoadedParser.get(result, "value")
        + " after "
        + errors.stream().map(error -> LoadedParser.get(error, "offset")).toList();
  }
}
