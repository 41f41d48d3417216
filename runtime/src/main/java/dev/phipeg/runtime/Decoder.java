package dev.phipeg.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;

/** Turns bytes into text strictly, and guesses at the cause where the encoding is wrong. */
final class Decoder {
  /** How much of the start is looked at to guess an encoding. */
  private static final int SAMPLE = 64;

  /** A string with a character past U+00FF cannot be longer than about this. */
  private static final int MAX_BYTES = 1_000_000_000;

  private static final int LEAST_BUFFER = 1024;
  private static final int MOST_BUFFER = 32_768;

  private Decoder() {}

  /** The size is a guess, which only saves memory for a short stream. */
  static Source read(String name, InputStream in, long size, Charset unmarked) throws IOException {
    byte[] buffer = new byte[(int) Math.max(LEAST_BUFFER, Math.min(size + 1, MOST_BUFFER))];
    int count = in.readNBytes(buffer, 0, buffer.length);
    Charset charset = charsetOf(head(buffer, count), unmarked);
    if (charset.equals(UTF_8)) {
      return new Utf8Reader(buffer).read(name, in, count);
    }
    byte[] rest = count < buffer.length ? new byte[0] : in.readNBytes(MAX_BYTES);
    checkSize(count + rest.length);
    byte[] bytes = Arrays.copyOf(buffer, count + rest.length);
    System.arraycopy(rest, 0, bytes, count, rest.length);
    return decode(name, bytes, charset);
  }

  static void checkSize(long bytes) throws IOException {
    if (bytes > MAX_BYTES) {
      throw new IOException("the input is larger than the limit of 1 GB");
    }
  }

  private static String head(byte[] bytes, int count) {
    return new String(bytes, 0, Math.min(count, SAMPLE), ISO_8859_1);
  }

  static Source decode(String name, byte[] bytes, Charset charset) {
    int end = soundLength(bytes, charset);
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, end);
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer out = CharBuffer.allocate((int) Math.ceil(end * (double) decoder.maxCharsPerByte()));
    CoderResult result = decoder.decode(in, out, true);
    if (!result.isError()) {
      result = decoder.flush(out);
    }
    Source source = Source.of(name, out.flip());
    if (!result.isError() && end == bytes.length) {
      return source;
    }
    int length = result.isError() ? result.length() : 4;
    StringBuilder problem = new StringBuilder("malformed ").append(charset.name());
    problem.append(length == 1 ? ": byte" : ": bytes");
    for (int i = 0; i < length; i++) {
      problem.append(" 0x").append(Excerpt.hex(bytes[in.position() + i] & 0xFF, 2));
    }
    if (charset.equals(UTF_8)) {
      String advice = adviceOnZeros(head(bytes, bytes.length));
      problem.append("; ");
      problem.append(
          advice.isEmpty() ? "if this is Windows-1252 or ISO-8859-1, save it as UTF-8" : advice);
    }
    throw new ParseException(source, source.text().length(), problem.toString());
  }

  private static Charset charsetOf(String head, Charset unmarked) {
    if (head.startsWith("\u00FF\u00FE\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\0\0\u00FE\u00FF")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.startsWith("\u00FF\u00FE")) {
      return UTF_16LE;
    }
    if (head.startsWith("\u00FE\u00FF")) {
      return UTF_16BE;
    }
    return head.startsWith("\u00EF\u00BB\u00BF") ? UTF_8 : unmarked;
  }

  /** The length before the first surrogate in UTF-32, which the JDK's decoder lets through. */
  private static int soundLength(byte[] bytes, Charset charset) {
    if (charset.name().contains("UTF-32")) {
      ByteBuffer units = ByteBuffer.wrap(bytes);
      units.order(charset.name().contains("LE") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      for (int i = 0; i + 4 <= bytes.length; i += 4) {
        int unit = units.getInt(i);
        if (unit >= Character.MIN_SURROGATE && unit <= Character.MAX_SURROGATE) {
          return i;
        }
      }
    }
    return bytes.length;
  }

  /**
   * What to tell the user if the text starts like UTF-16 or UTF-32 read a byte at a time, or else
   * the empty string. Such bytes are often valid UTF-8, so only a failed parse gives them away.
   */
  static String adviceOnZeros(String text) {
    int length = Math.min(text.length(), SAMPLE) & ~1;
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      if (text.charAt(i) == 0) {
        zeros[i % 4]++;
      }
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    String encoding;
    if (length >= 4 && Math.min(zeros[1], zeros[2]) * 8 > length && zeros[0] != zeros[3]) {
      encoding = zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE";
    } else if (Math.abs(odd - even) * 4 > length) {
      encoding = odd > even ? "UTF-16LE" : "UTF-16BE";
    } else {
      return "";
    }
    return "this looks like " + encoding + " without a byte-order mark: save it as UTF-8";
  }
}
