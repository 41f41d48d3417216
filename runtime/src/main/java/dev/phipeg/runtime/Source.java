package dev.phipeg.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text to parse, with the name that messages give it. It is immutable, and safe to share between
 * threads.
 *
 * <p>Bytes are UTF-8 unless a byte-order mark says UTF-16 or UTF-32; the mark is dropped. Malformed
 * bytes are a {@link ParseException} that names the encoding and the place. The whole text is held
 * in one {@code String}, so a file may have 1 GB at most.
 */
public final class Source {
  static final char BYTE_ORDER_MARK = '\uFEFF';

  /** The distance between two places whose line and column are remembered. */
  private static final int STRIDE = 256;

  private static final long FIRST_COLUMN = 1;
  private static final long ONE_LINE = 1L << 32;

  private final String name;
  private final String text;

  /** Made on first use. Each has a line in its high half, and a column in its low half. */
  private volatile long @Nullable [] milestones;

  /** Takes the text as it is, with any byte-order mark. */
  Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  /**
   * Names a text that is already in memory. One leading byte-order mark is dropped.
   *
   * @param name what messages call the text; if it is empty, they give only the line and column
   * @param text the text
   * @return the source
   */
  public static Source of(String name, CharSequence text) {
    String whole = text.toString();
    boolean marked = !whole.isEmpty() && whole.charAt(0) == BYTE_ORDER_MARK;
    return new Source(Objects.requireNonNull(name, "name"), marked ? whole.substring(1) : whole);
  }

  /**
   * Reads a file, as UTF-8 unless a byte-order mark says otherwise.
   *
   * @param file the file, which also gives the source its name
   * @return the source
   * @throws IOException if the file cannot be read, or is larger than 1 GB
   * @throws ParseException if it has malformed bytes
   */
  public static Source read(Path file) throws IOException {
    return read(file, StandardCharsets.UTF_8);
  }

  /**
   * Reads a file, in the given encoding unless a byte-order mark says otherwise.
   *
   * @param file the file, which also gives the source its name
   * @param charset the encoding of a file that has no mark
   * @return the source
   * @throws IOException if the file cannot be read, or is larger than 1 GB
   * @throws ParseException if it has malformed bytes
   */
  public static Source read(Path file, Charset charset) throws IOException {
    long size = Files.size(file);
    Decoder.checkSize(size);
    try (InputStream in = Files.newInputStream(file)) {
      return Decoder.read(file.toString(), in, size, charset);
    }
  }

  /**
   * Reads a stream to its end, as UTF-8 unless a byte-order mark says otherwise.
   *
   * @param in the stream, which is left open
   * @return a source with an empty name
   * @throws IOException if the stream cannot be read, or is larger than 1 GB
   * @throws ParseException if it has malformed bytes
   */
  public static Source read(InputStream in) throws IOException {
    return Decoder.read("", in, Integer.MAX_VALUE, StandardCharsets.UTF_8);
  }

  /**
   * Reads characters to their end. One leading byte-order mark is dropped.
   *
   * @param in the reader, which is left open
   * @return a source with an empty name
   * @throws IOException if the reader fails
   */
  public static Source read(Reader in) throws IOException {
    StringWriter text = new StringWriter();
    in.transferTo(text);
    return of("", text.toString());
  }

  /** {@return what messages call this text, which may be empty} */
  public String name() {
    return name;
  }

  /** {@return the text that spans and offsets refer to} */
  public String text() {
    return text;
  }

  /**
   * Finds the line of an index. LF, CRLF and CR each end a line.
   *
   * @param index from 0 to the length of the text
   * @return the line, from 1
   */
  public int line(int index) {
    return (int) (lineAndColumn(index) / ONE_LINE);
  }

  /**
   * Finds the column of an index. Each code point takes one column.
   *
   * @param index from 0 to the length of the text
   * @return the column, from 1
   */
  public int column(int index) {
    return (int) lineAndColumn(index);
  }

  /** As messages give it: {@code line:column}. */
  StringBuilder place(int index, StringBuilder out) {
    return spell(lineAndColumn(index), out);
  }

  static StringBuilder spell(long lineAndColumn, StringBuilder out) {
    return out.append((int) (lineAndColumn / ONE_LINE)).append(':').append((int) lineAndColumn);
  }

  /** The line in the high half, and the column in the low half. */
  long lineAndColumn(int index) {
    Objects.checkIndex(index, text.length() + 1);
    if (index < STRIDE) {
      return advance(ONE_LINE + FIRST_COLUMN, 0, index);
    }

    long[] known = milestones;
    if (known == null) {
      known = findMilestones();
      milestones = known;
    }
    return advance(known[index / STRIDE], index - index % STRIDE, index);
  }

  /** A search for line feeds is several times as fast as a look at each character. */
  private long[] findMilestones() {
    int lone = text.indexOf('\r');
    while (lone >= 0 && continuesAt(text, lone + 1)) {
      lone = text.indexOf('\r', lone + 1);
    }
    int feed = lone < 0 ? text.indexOf('\n') : -1;
    long[] known = new long[text.length() / STRIDE + 1];
    known[0] = ONE_LINE + FIRST_COLUMN;
    for (int i = 1; i < known.length; i++) {
      long place = known[i - 1];
      int from = (i - 1) * STRIDE;
      for (; feed >= 0 && feed < i * STRIDE; feed = text.indexOf('\n', from)) {
        place = nextLine(place);
        from = feed + 1;
      }
      known[i] = advance(place, from, i * STRIDE);
    }
    return known;
  }

  private static long nextLine(long place) {
    return (place & -ONE_LINE) + ONE_LINE + FIRST_COLUMN;
  }

  private long advance(long start, int from, int to) {
    long place = start;
    int counted = from;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c <= '\r' || Character.isHighSurrogate(c)) {
        if (continuesAt(text, i + 1)) {
          counted++;
        } else if (c == '\n' || c == '\r') {
          place = nextLine(place);
          counted = i + 1;
        }
      }
    }
    return place + to - counted;
  }

  /** Whether the index is in the middle of a CRLF or of a surrogate pair. */
  static boolean continuesAt(String text, int index) {
    if (index == 0 || index >= text.length()) {
      return false;
    }
    char before = text.charAt(index - 1);
    char here = text.charAt(index);
    return (before == '\r' && here == '\n') || Character.isSurrogatePair(before, here);
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return name;
  }
}
