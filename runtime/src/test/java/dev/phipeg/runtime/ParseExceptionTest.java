package dev.phipeg.runtime;

import static com.google.common.truth.Truth.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParseExceptionTest {
  @Test
  void givesTheNameThePlaceAndAnExcerpt() {
    ParseException e = new ParseException(Source.of("a.conf", "one\r\n\tx = 2\r\nthree"), 8, "no");
    assertThat(e)
        .hasMessageThat()
        .isEqualTo(
            """
            a.conf:2:4: no
                 x = 2
                   ^\
            """);
    assertThat(List.of(e.offset(), e.line(), e.column())).containsExactly(8, 2, 4).inOrder();
    assertThat(e.expected()).isEmpty();
  }

  @Test
  void pointsPastTheEndOfALineOrOfTheText() {
    assertThat(message("ab\r\nc", 2)).isEqualTo("1:3: no\n    ab\n      ^");
    assertThat(message("ab\r\nc", 3)).isEqualTo("1:3: no\n    ab\n      ^");
    assertThat(message("ab", 2)).isEqualTo("1:3: no\n    ab\n      ^");
    assertThat(message("", 0)).isEqualTo("1:1: no\n\n    ^");
  }

  @Test
  void aHugeLineGivesAShortExcerpt() {
    String half = "x".repeat(5_000_000);
    String shown = "..." + "x".repeat(40) + "?" + "x".repeat(39) + "...";
    assertThat(message(half + "?" + half, half.length()))
        .isEqualTo("1:5000001: no\n    " + shown + "\n" + " ".repeat(47) + "^");
  }

  @Test
  void invisibleCharactersAreSpelledOut() {
    assertThat(message("\033[0m\u200Bx\u202E\uD800", 5))
        .isEqualTo(
            """
            1:6: no
                <U+001B>[0m<U+200B>x<U+202E><U+D800>
                                   ^\
            """);
  }

  @Test
  void theCaretAllowsForWideAndCombiningCharacters() {
    assertThat(message("😀日e\u0301?", 5)).isEqualTo("1:5: no\n    😀日e\u0301?\n         ^");
  }

  @Test
  void namesWhatWasFound() {
    assertThat(Excerpt.found("x", 0)).isEqualTo("'x'");
    assertThat(Excerpt.found("x", 1)).isEqualTo("end of input");
    assertThat(Excerpt.found("'", 0)).isEqualTo("\"'\"");
    assertThat(Excerpt.found("\n", 0)).isEqualTo("a line break");
    assertThat(Excerpt.found("\r\n", 0))
        .isEqualTo("a line break that begins with a carriage return");
    assertThat(Excerpt.found("\r", 0)).isEqualTo("a carriage return");
    assertThat(Excerpt.found(" ", 0)).isEqualTo("a space");
    assertThat(Excerpt.found("\t", 0)).isEqualTo("a tab");
    assertThat(Excerpt.found("é", 0)).isEqualTo("'é'");
    assertThat(Excerpt.found("“", 0)).isEqualTo("'“' (U+201C)");
    assertThat(Excerpt.found("😀", 0)).isEqualTo("'😀' (U+1F600)");
    assertThat(Excerpt.found("\0", 0)).isEqualTo("U+0000 (control character)");
    assertThat(Excerpt.found("\u00A0", 0)).isEqualTo("U+00A0 (no-break space)");
    assertThat(Excerpt.found("\u200B", 0)).isEqualTo("U+200B (zero width space)");
    assertThat(Excerpt.found("\u0301", 0)).isEqualTo("U+0301 (combining acute accent)");
    assertThat(Excerpt.found("\uFEFF", 0)).isEqualTo("U+FEFF (byte-order mark)");
    assertThat(Excerpt.found("\uDC00", 0)).isEqualTo("U+DC00 (half of a surrogate pair)");
  }

  @Test
  void everyCodePointCanBeNamed() {
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      assertThat(Excerpt.found(Character.toString(c), 0)).isNotEmpty();
    }
  }

  @Test
  void aLeadingMarkPointsToSource() {
    assertThat(new ParseException(new Source("", "\uFEFF1"), 0, "no", List.of(), null))
        .hasMessageThat()
        .isEqualTo(
            """
            1:1: no
                <U+FEFF>1
                ^
            note: the text starts with a byte-order mark: Source.read and Source.of drop one\
            """);
  }

  @Test
  void aStrayZeroIsNotTakenForAnEncoding() {
    assertThat(new ParseException(Source.of("", "123\0"), 3, "no", List.of(), null))
        .hasMessageThat()
        .doesNotContain("note");
  }

  @Test
  void survivesSerialization() throws IOException, ClassNotFoundException {
    ParseException sent =
        new ParseException(Source.of("a", "x"), 1, "no", List.of("'y'"), new IOException("why"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(sent);
    }
    ParseException received =
        (ParseException)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(received).hasMessageThat().isEqualTo(sent.getMessage());
    assertThat(received).hasCauseThat().hasMessageThat().isEqualTo("why");
    assertThat(received.expected()).containsExactly("'y'");
  }

  private static String message(String text, int offset) {
    return new ParseException(Source.of("", text), offset, "no").getMessage();
  }
}
