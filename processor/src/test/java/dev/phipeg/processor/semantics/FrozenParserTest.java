package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.reference.Cases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Holds the runtime to a parser that an earlier generator wrote. That parser is never refreshed.
 */
class FrozenParserTest {
  private static final String PARSER = Cases.resource("/frozen/FirstParser.java");
  private static final Batch BATCH =
      new Batch(Map.of("First", Cases.resource("/frozen/First.java"), "FirstParser", PARSER));

  @Test
  void itIsCurrentAndCompilesWithoutAMessage() {
    assertThat(BATCH.messages("First")).isEmpty();
    assertThat(BATCH.complaints()).isEmpty();
  }

  /** A call links by its descriptor, so an overload or another type makes another member. */
  @Test
  void itUsesAllThatGeneratedCodeMayCall() {
    Set<String> used = new HashSet<>();
    BATCH.classes().values().forEach(file -> new ClassReader(file).accept(new Uses(used), 0));
    List<String> unused = new ArrayList<>();
    for (String line : Surface.ofRelease("0.1.0")) {
      String[] words = line.split(" ", 3);
      if (line.contains(" protected") && !used.contains(words[1]) && !isNamedConstant(words[1])) {
        unused.add(words[0] + " " + words[1]);
      }
    }
    assertWithMessage("These need a further frozen parser").that(unused).isEmpty();
  }

  /** A constant leaves no trace in a class file. */
  private static boolean isNamedConstant(String signature) {
    String name = signature.replaceFirst(":.*", "");
    return name.matches("[A-Z_]+") && Pattern.compile("\\b" + name + "\\b").matcher(PARSER).find();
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
  void itGivesTheSameValues(Memoization memoization) {
    LoadedParser parser = BATCH.parser("First", memoization);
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
  void itFindsTheSameErrors(Memoization memoization) {
    LoadedParser parser = BATCH.parser("First", memoization);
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
}
