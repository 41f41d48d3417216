package dev.phipeg.runtime;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the runtime's own decoder against the JDK's. */
class Utf8ReaderTest {
  /** The bytes on each side of each border between the forms of UTF-8. */
  private static final byte[] BORDERS =
      HexFormat.of().parseHex("417f808f909fa0bdbfc0c1c2dfe0e1edeeeff0f1f4f5f7f8");

  @Test
  void everyShortRunOfBorderBytes() throws IOException {
    for (int length = 1, count = BORDERS.length; length <= 4; length++, count *= BORDERS.length) {
      for (int number = 0; number < count; number++) {
        byte[] bytes = new byte[length];
        for (int i = 0, rest = number; i < length; i++, rest /= BORDERS.length) {
          bytes[i] = BORDERS[rest % BORDERS.length];
        }
        check(bytes, Arrays.toString(bytes));
      }
    }
  }

  @Test
  void longTextsWholeAndDamaged() throws IOException {
    String[] parts = {"a".repeat(70), "b", "é", "語", "\uFFFD", "😀"};
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder();
      random.ints(6_000, seed % 2, parts.length).forEach(i -> text.append(parts[i]));
      byte[] bytes = text.toString().repeat(3).getBytes(UTF_8);
      check(bytes, "seed " + seed);
      bytes[random.nextInt(bytes.length)] = BORDERS[random.nextInt(BORDERS.length)];
      check(bytes, "damaged seed " + seed);
    }
  }

  private static void check(byte[] bytes, String name) throws IOException {
    CharBuffer out = CharBuffer.allocate(bytes.length);
    boolean malformed = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), out, true).isError();
    String right = malformed ? "malformed at " + out.position() : out.flip().toString();
    assertWithMessage(name).that(read(bytes)).isEqualTo(right);
  }

  private static String read(byte[] bytes) throws IOException {
    try {
      return Source.read(new ByteArrayInputStream(bytes)).text();
    } catch (ParseException e) {
      return "malformed at " + e.offset();
    }
  }
}
