package dev.phipeg.processor.notation;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          "a"'b'                    => 'a' 'b'
          ``                        => ()
          a /                       => a / ()
          ((a)) (b c) (d | e)       => a (b c) (d | e)
          (a / b) | c               => (a / b) | c
          'x'i 'x' i 'x'item 'x'i2  => 'x'i 'x' i 'x' item 'x' i2
          a.b.C name. a . b         => a.b.C name . a . b
          größe $x _1               => größe $x _1
          [] [^] [^"] [a-] [-a] [a^] => [] . [^"] [\\-a] [\\-a] [\\^a]
          [a-cb-e_] [\\]\\[\\\\]      => [_a-e] [\\[-\\]]
          '\\101\\7\\18\\377'        => 'A\\x{7}\\x{1}8\\x{1F}7'
          '\\n\\r\\t\\\\\\'\\"\\-\\^'  => '\\n\\r\\t\\\\\\'"-^'
          '\\u00e9\\x{1F600}\\uFEFF'  => 'é😀\\x{FEFF}'
          [\\uD83D\\uDE00-\\uD83D\\uDE03] => [😀-😃]
          [\\uD83D\\u0041]            => [A\\x{D83D}]
          a{0,1} b{0,} c{1,} d{ 2 , 3 } e{4} f{2,} => a? b* c+ d{2,3} e{4} f{2,}
          a%',' b %+ (c d) e?       => a % ',' b %+ (c d) e?
          x : a* y:(a b) z:a % b    => x:a* y:(a b) z:a % b
          !!a &x:b y:!c (!d)* (x:e)? => !!a &x:b y:!c (!d)* (x:e)?
          a b-c - d* e - (f - g) !h - x:i => a b - c - d* e - (f - g) !h - x:i
          x:(a - b) (a b) - (c | d)  => x:(a - b) (a b) - (c | d)
          (a@3) b.c@-1* a@1-b       => a@3 b.c@-1* a@1 - b
          \\d+ [\\w.] \\s [^\\D]    => [0-9]+ [.0-9A-Z_a-z] [\\t-\\r ] [0-9]
          a '#' [#] # b             => a '#' [#]
          """)
  void readsAndPrints(String written, String printed) throws SyntaxException {
    assertThat(Printer.print(read(written))).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a 'b         => 'b    => a literal is not closed in S => Add the closing '.
          [a           => [a    => a class is not closed in S => Add the closing ]
          a (b         => (     => a parenthesis is not closed in S => Add the )
          a)           => )     => unexpected ')' in S => No parenthesis is open.
          [z-a]        => z-a   => a range runs backwards in S => Write [a-z]
          a / b | c    => |     => one choice mixes / and | in S => Use just one
          a || b       => ||    => unexpected '||' in S => A choice takes one bar
          a // b       => //    => unexpected '//' in S => A comment starts with #
          S <- a       => <-    => unexpected '<-' in S => Write only the right-hand side
          S ::= a      => ::=   => unexpected '::=' in S => Write only the right-hand side
          \\n+          => \\     => unexpected '\\\\' in S => An escape stands inside a literal
          'a'-'z'      => 'a'-'z' => a dash between characters subtracts in S => A range is written [a-z].
          a - | b      => -     => an expression is missing after '-' in S => Add one
          ~[a-z]       => ~     => unexpected '~' in S => For a character outside a set
          a@ 3         => @     => a level is malformed in S => Write an int
          a @3         => @     => unexpected '@' in S => A level stands right after
          [\\d-z]       => -     => a category is the end of a range in S => Write \\-
          \\p{Gruk}     => \\p{Gruk} => unknown category in S => Name one in braces
          '\\.'         => \\.    => unknown escape in S => Write . without the backslash
          '\\f'         => \\f    => unknown escape in S => Write '\\x{C}'.
          '\\x41'       => \\x41  => a hexadecimal escape is malformed in S => Write four digits
          '\\x{110000}' => \\x{110000} => no such character in S => The last code point
          [\\p{Greek}]  => \\p{Greek} => unknown category in S => Write \\p{IsGreek}.
          [\\p{L}-z]    => -     => a category is the end of a range in S => Write \\-
          '\\p{L}'      => \\p    => a category stands in a literal in S => Write it outside the quotes
          a*?          => ?     => one suffix follows another in S => There are no lazy
          a+ % b       => %     => % takes no suffix on either side in S => Use parentheses
          a % b?       => ?     => % takes no suffix on either side in S => Use parentheses
          a %+         => %+    => a separator is missing after %+ in S => Write a literal
          a{,2}        => ,     => a count is malformed in S => Write {n}, {n,} or {n,m}.
          a{3,2}       => {3,2} => the counts run backwards in S => Write {2,3}.
          a x:         => x:    => an expression is missing after 'x:' in S => Add one
          x:~[a]       => ~     => unexpected '~' in S => For a character outside a set
          a ;          => ;     => unexpected ';' in S => A rule needs no sign at its end.
          <A> b        => <     => unexpected '<' in S => A token is called by its bare name
          a {f();}     => f     => a count is malformed in S => Java code goes into the body
          a -> skip    => ->    => unexpected '->' in S => There are no lexer commands.
          \\pL          => \\pL  => unknown category in S => Write \\p{L}.
          * a          => *     => unexpected '*' in S => It must follow
          """)
  void explainsSlips(String written, String blamed, String headline, String remedy) {
    Problem problem = problem(written);
    assertThat(problem.code()).isEqualTo(Code.SYNTAX);
    assertThat(problem.place().text()).isEqualTo(blamed);
    assertThat(problem.headline()).isEqualTo(headline);
    assertThat(problem.details().get(0)).startsWith(remedy);
  }

  @Test
  void placesCoverWhatIsWritten() throws SyntaxException {
    List<String> places = new ArrayList<>();
    read(" x:(a | 'b')* # c\n !d ").walk(expr -> places.add(expr.place().text()));
    assertThat(places)
        .containsExactly(
            "x:(a | 'b')* # c\n !d",
            "x:(a | 'b')*",
            "(a | 'b')*",
            "(a | 'b')",
            "a",
            "'b'",
            "!d",
            "d")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L",
        "Lu",
        "LC",
        "Nd",
        "Zs",
        "P",
        "Pi",
        "Cf",
        "Sm",
        "Mn",
        "IsGreek",
        "InBasic Latin",
        "Alpha",
        "sc=Han",
        "IsAlphabetic",
        "javaLowerCase"
      })
  void categoriesAreThoseOfTheJdk(String name) throws SyntaxException {
    CharSet set = ((Expr.CharClass) read("[\\p{" + name + "}]")).set();
    Pattern pattern = Pattern.compile("\\p{" + name + "}");
    for (int c = 0; c < 0x3100; c++) {
      assertThat(set.contains(c)).isEqualTo(pattern.matcher(Character.toString(c)).matches());
    }
    assertThat(((Expr.CharClass) read("[^\\P{" + name + "}]")).set()).isEqualTo(set);
  }

  @Test
  void identifierPropertiesAreUnicodes() throws SyntaxException {
    CharSet start = ((Expr.CharClass) read("\\p{ID_Start}")).set();
    CharSet rest = ((Expr.CharClass) read("\\p{ID_Continue}")).set();
    // A letter, a letter number and one of Other_ID_Start; then three that only go on; then none.
    String samples = "é\u2160\u2118_1\u00B7$\u2E2F\u00AD\0";
    assertThat(
            samples
                .chars()
                .map(c -> (start.contains(c) ? 1 : 0) + (rest.contains(c) ? 1 : 0))
                .toArray())
        .isEqualTo(new int[] {2, 2, 2, 1, 1, 1, 0, 0, 0, 0});
  }

  @Test
  void limitsAreStated() throws SyntaxException {
    assertThat(Printer.print(read("(".repeat(100) + "a{100000}" + ")".repeat(100))))
        .isEqualTo("a{100000}");
    for (String past :
        List.of("(".repeat(101), "!".repeat(100_000) + "a", "a{100001}", "a{99999999999999}")) {
      assertThat(problem(past).code()).isEqualTo(Code.LIMIT);
    }
  }

  @Test
  void readsHugeExpressions() throws SyntaxException {
    assertThat(read("x:a 'b' [c] | ".repeat(200_000)).children()).hasSize(200_001);
  }

  @Test
  void randomTextIsReadBackTheSameOrRefusedWithAPlace() {
    String[] pieces = {
      "a", "b.c", "i", " ", " ", "'", "'x'", "\"", "[", "]", "[a-f]", "^", "-", "(", ")", "(a b)",
      "/", "|", "?", "*", "+", "%", "{", "}", "{2}", ",", "1", "7", "&", "!", ":", "x:", ".", "#",
      "\n", "\\", "\\u", "\\uD83D", "\\uDE00", "\\x{", "\\p{Zs}", "😀", "\uD83D", "\0", "<-", " - ",
      "a@1", "@", "\\d"
    };
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 100_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, pieces.length).forEach(n -> text.append(pieces[n]));
      Expr expr;
      try {
        expr = read(text.toString());
      } catch (SyntaxException e) {
        Place place = e.problem().place();
        assertThat(text.toString()).contains(place.text());
        assertThat(e.problem().details()).isNotEmpty();
        continue;
      }
      accepted++;
      try {
        assertWithMessage("%s", text).that(shape(read(Printer.print(expr)))).isEqualTo(shape(expr));
      } catch (SyntaxException e) {
        throw new AssertionError(text + " is printed as " + Printer.print(expr), e);
      }
    }
    assertThat(accepted).isGreaterThan(10_000);
  }

  /** All that an expression holds but its places. */
  private static String shape(Expr expr) {
    String place = Pattern.quote("Place[site=" + expr.place().site()) + ", start=\\d+, end=\\d+]";
    return expr.toString().replaceAll(place, "");
  }

  private static Expr read(String text) throws SyntaxException {
    return Notation.read(new Site("S", "S", text));
  }

  private static Problem problem(String text) {
    return assertThrows(SyntaxException.class, () -> read(text)).problem();
  }
}
