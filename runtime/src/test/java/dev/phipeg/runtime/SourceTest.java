package dev.phipeg.runtime;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static final String TEXT = "café 😀 \uFFFD\r\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aMarkNamesTheEncodingAndIsDropped(Charset charset) throws IOException {
    assertThat(read(("\uFEFF" + TEXT).getBytes(charset)).text()).isEqualTo(TEXT);
    assertThat(read("\uFEFF".getBytes(charset)).text()).isEmpty();
  }

  @Test
  void unmarkedBytesAreUtf8() throws IOException {
    assertThat(read(TEXT.getBytes(UTF_8)).text()).isEqualTo(TEXT);
    assertThat(read(new byte[0]).text()).isEmpty();
    assertThat(read(new byte[] {'a', 0, 'b', 0}).text()).isEqualTo("a\0b\0");
  }

  /** The texts span several buffers, with runs of ASCII and of longer sequences of any length. */
  @Test
  void longInputsAreDecodedAndRefusedAsByTheJdk() throws IOException {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "é", "€", "😀", "\uFFFD");
    for (int round = 0; round < 200; round++) {
      StringBuilder text = new StringBuilder();
      for (int length = random.nextInt(70_000); text.length() < length; ) {
        text.append(pieces.get(random.nextInt(pieces.size())).repeat(random.nextInt(100)));
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      assertThat(read(bytes).text()).isEqualTo(text.toString());

      int nearBufferEnd = Math.min(bytes.length - 1, 32_760 + random.nextInt(16));
      bytes[round % 2 == 0 ? nearBufferEnd : random.nextInt(bytes.length)] ^= (byte) 0x80;
      CharBuffer sound = CharBuffer.allocate(bytes.length);
      assertThat(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), sound, true).isError()).isTrue();
      assertThat(assertThrows(ParseException.class, () -> read(bytes)).offset())
          .isEqualTo(sound.position());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\n,\r\n", "\n,\r\n,\r"})
  void placesInALongTextAreCountedFromItsLines(String lineEnds) {
    Random random = new Random(1);
    List<String> ends = List.of(lineEnds.split(",", -1));
    StringBuilder text = new StringBuilder();
    List<int[]> places = new ArrayList<>();
    for (int line = 1; line < 300; line++) {
      int columns = 1 + random.nextInt(line % 10 == 0 ? 700 : 30);
      for (int column = 1; column <= columns; column++) {
        places.add(new int[] {text.length(), line, column});
        text.append(random.nextBoolean() ? "a" : "😀");
      }
      text.append(ends.get(random.nextInt(ends.size())));
    }

    Source source = Source.of("", text);
    for (int[] place : places) {
      assertThat(new int[] {place[0], source.line(place[0]), source.column(place[0])})
          .isEqualTo(place);
    }
  }

  @Test
  void aFileGivesItsName() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), TEXT);
    assertThat(Source.read(file).name()).isEqualTo(file.toString());
    assertThat(Source.read(file).text()).isEqualTo(TEXT);
  }

  @Test
  void aGivenEncodingHoldsUnlessThereIsAMark() throws IOException {
    Path file = folder.resolve("a.txt");
    Files.writeString(file, "café", ISO_8859_1);
    assertThat(Source.read(file, ISO_8859_1).text()).isEqualTo("café");
    Files.writeString(file, "café", UTF_16LE);
    assertThat(Source.read(file, UTF_16LE).text()).isEqualTo("café");
    Files.writeString(file, "\uFEFFcafé", UTF_8);
    assertThat(Source.read(file, ISO_8859_1).text()).isEqualTo("café");
  }

  @Test
  void aByteThatTheGivenEncodingLacksIsRefused() throws IOException {
    Path file = Files.write(folder.resolve("a.txt"), new byte[] {'a', (byte) 0x81});
    ParseException e =
        assertThrows(ParseException.class, () -> Source.read(file, Charset.forName("cp1252")));
    assertThat(e).hasMessageThat().startsWith(file + ":1:2: malformed windows-1252: byte 0x81\n");
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() throws IOException {
    Path file = folder.resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(1_000_000_001);
    }
    assertThat(assertThrows(IOException.class, () -> Source.read(file)))
        .hasMessageThat()
        .contains("1 GB");
  }

  @Test
  void charactersLoseOneLeadingMark() throws IOException {
    assertThat(Source.of("a", "\uFEFF\uFEFFx").text()).isEqualTo("\uFEFFx");
    assertThat(Source.read(new StringReader("\uFEFFx")).text()).isEqualTo("x");
  }

  @Test
  void windows1252IsNamedAtItsPlace() {
    assertThat(refusal("a\ncafé au lait".getBytes(ISO_8859_1)))
        .isEqualTo(
            """
            2:4: malformed UTF-8: byte 0xE9; if this is Windows-1252 or ISO-8859-1, save it as UTF-8
                caf
                   ^\
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aWideEncodingWithoutAMarkIsNamed(Charset charset) throws IOException {
    String advice = "this looks like " + charset + " without a byte-order mark";
    assertThat(refusal("[\"café\"]".getBytes(charset))).contains(advice);
    // ASCII in these encodings is valid UTF-8, so it is the parser that fails.
    for (String ascii : List.of("1", "[1, 2]", "key = 'value'\n".repeat(20))) {
      Source source = read(ascii.getBytes(charset));
      assertThat(new ParseException(source, 1, "oops", List.of(), null))
          .hasMessageThat()
          .contains(advice);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "61C080, '1:2: malformed UTF-8: byte 0xC0'",
    "61EDA080, '1:2: malformed UTF-8: bytes 0xED 0xA0 0x80'",
    "EFBBBF61E282, '1:2: malformed UTF-8: bytes 0xE2 0x82'",
    "FFFE610062, '1:2: malformed UTF-16LE: byte 0x62'",
    "FEFF0061DC00, '1:2: malformed UTF-16BE: bytes 0xDC 0x00'",
    "0000FEFF0000006100110000, '1:2: malformed UTF-32BE: bytes 0x00 0x11 0x00 0x00'",
    "FFFE00006100000000D80000, '1:2: malformed UTF-32LE: bytes 0x00 0xD8 0x00 0x00'"
  })
  void malformedBytesAreRefused(String hex, String message) {
    assertThat(refusal(HexFormat.of().parseHex(hex))).startsWith(message);
  }

  @Test
  void linesAndColumnsAgreeWithCountingFromTheStart() {
    List<String> pieces = List.of("a", "é", "\t", "😀", "\n", "a\r", "a\r\n", "x".repeat(300));
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    List<Integer> offsets = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      text.append(pieces.get(random.nextInt(pieces.size()))).append(i % 2 == 0 ? "" : "b");
      offsets.add(text.length());
    }
    Source source = Source.of("", text);
    for (int offset : offsets) {
      if (!text.substring(offset - 1).startsWith("\r\n")) {
        String[] lines = text.substring(0, offset).split("\r\n|\r|\n", -1);
        String last = lines[lines.length - 1];
        assertThat(source.line(offset)).isEqualTo(lines.length);
        assertThat(source.column(offset)).isEqualTo(last.codePointCount(0, last.length()) + 1);
      }
    }
  }

  @Test
  void bothHalvesOfAPairHaveOnePlace() {
    Source source = Source.of("", "x".repeat(255) + "\r\n😀");
    assertThat(List.of(source.line(256), source.column(256))).containsExactly(1, 256).inOrder();
    assertThat(List.of(source.line(258), source.column(258))).containsExactly(2, 1).inOrder();
  }

  @Test
  void anIndexOutsideTheTextIsRefused() {
    Source source = Source.of("", "ab");
    assertThat(source.column(2)).isEqualTo(3);
    assertThrows(IndexOutOfBoundsException.class, () -> source.line(3));
    assertThrows(IndexOutOfBoundsException.class, () -> source.column(-1));
  }

  private static Source read(byte[] bytes) throws IOException {
    return Source.read(new ByteArrayInputStream(bytes));
  }

  private static String refusal(byte[] bytes) {
    return assertThrows(ParseException.class, () -> read(bytes)).getMessage();
  }
}
