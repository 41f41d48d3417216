package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A lexer reads a long text in blocks, whose borders the short random texts never reach. */
class LongTextPiecesTest {
  @Test
  void piecesAreTheSameAtEveryOffset() {
    LoadedParser parser =
        Batch.of(
                """
                @Grammar(start = "all", lexer = true, skip = "' '")
                public interface G {
                  @Rule("(number | word | nested | '..' | '😀')*") void all();
                  @Token("[0-9]+ ('.' [0-9]+)?") void number();
                  @Token("[a-zя𝒳]+") void word();
                  @Ordered @Token("'{' (nested / [^{}])* '}'") void nested();
                }
                """)
            .parser("G", Memoization.ON_DEMAND);
    List<String> pieces = List.of("12", "..", "3.5", "😀", "a𝒳я", "{x{😀}}", "7", "𝒳");
    for (int blanks = 0; blanks < 2100; blanks++) {
      List<?> cut = (List<?>) parser.call("tokens", " ".repeat(blanks) + String.join("", pieces));
      assertWithMessage("after %s blanks", blanks)
          .that(cut.stream().map(leaf -> LoadedParser.get(leaf, "text")).toList())
          .isEqualTo(pieces);
    }
  }
}
