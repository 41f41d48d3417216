package dev.phipeg.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a stream of UTF-8. The JDK copies ASCII in bulk only up to the first other character, so
 * it is given the runs of ASCII alone. Joining the parts is the only large allocation.
 */
final class Utf8Reader {
  private static final int BLOCK = 32;
  private static final int LONGEST_SEQUENCE = 4;

  private final byte[] buffer;
  private final ByteBuffer words;
  private final List<String> parts = new ArrayList<>();
  private char[] chars = {};

  /** The buffer is full, unless it holds all of the stream. */
  Utf8Reader(byte[] buffer) {
    this.buffer = buffer;
    this.words = ByteBuffer.wrap(buffer);
  }

  /** Goes on from a buffer that has so many bytes. */
  Source read(String name, InputStream in, int count) throws IOException {
    long total = count;
    for (int size = count; ; ) {
      int end = size < buffer.length ? size : lastStart();
      int sound = addParts(end);
      if (sound < end) {
        return Decoder.decode(name, withRest(sound, size), UTF_8);
      } else if (size < buffer.length) {
        return Source.of(name, text());
      }
      int kept = size - end;
      System.arraycopy(buffer, end, buffer, 0, kept);
      size = kept + in.readNBytes(buffer, kept, buffer.length - kept);
      total += size - kept;
      Decoder.checkSize(total);
    }
  }

  /** Where the last character of the buffer starts, which may not be whole yet. */
  private int lastStart() {
    for (int i = buffer.length - 1; i >= buffer.length - LONGEST_SEQUENCE; i--) {
      if ((buffer[i] & 0xC0) != 0x80) {
        return i;
      }
    }
    return buffer.length;
  }

  /** Gives the end, or the start of a part that is malformed. */
  private int addParts(int end) {
    for (int from = 0, to; from < end; from = to) {
      boolean ascii = isAscii(from, end);
      to = from + BLOCK;
      while (to < end && isAscii(to, end) == ascii) {
        to += BLOCK;
      }
      to = Math.min(to, end);
      String part = ascii ? new String(buffer, from, to - from, ISO_8859_1) : mixed(from, to);
      if (part == null) {
        return from;
      }
      parts.add(part);
    }
    return end;
  }

  /** A block that is cut short does not count. */
  private boolean isAscii(int block, int end) {
    if (block + BLOCK > end) {
      return false;
    }
    long bits = words.getLong(block) | words.getLong(block + 8);
    return ((bits | words.getLong(block + 16) | words.getLong(block + 24)) & 0x8080808080808080L)
        == 0;
  }

  /** The text of a part, or null if it is malformed. */
  private @Nullable String mixed(int from, int to) {
    if (chars.length < to - from) {
      chars = new char[2 * (to - from)];
    }
    byte[] in = buffer;
    char[] out = chars;
    int size = 0;
    for (int i = from; i < to; ) {
      int lead = in[i];
      if (lead >= 0) {
        out[size++] = (char) lead;
        i++;
      } else if (lead >> 4 == -2 && i + 2 < to) {
        int c = (lead & 0xF) << 12 | low(in[i + 1]) << 6 | low(in[i + 2]);
        if (c < 0x800 || Character.isSurrogate((char) c)) {
          return null;
        }
        out[size++] = (char) c;
        i += 3;
      } else if (lead >> 5 == -2 && i + 1 < to) {
        int c = (lead & 0x1F) << 6 | low(in[i + 1]);
        if (c < 0x80) {
          return null;
        }
        out[size++] = (char) c;
        i += 2;
      } else if (lead >> 3 == -2 && i + 3 < to) {
        int c = (lead & 7) << 18 | low(in[i + 1]) << 12 | low(in[i + 2]) << 6 | low(in[i + 3]);
        if (!Character.isSupplementaryCodePoint(c)) {
          return null;
        }
        size += Character.toChars(c, out, size);
        i += 4;
      } else {
        return null;
      }
    }
    return new String(out, 0, size);
  }

  /** The bits of a continuation byte. Any other gives a negative number. */
  private static int low(byte b) {
    return b < -0x40 ? b & 0x3F : -1;
  }

  private String text() {
    return parts.size() == 1 ? parts.get(0) : String.join("", parts);
  }

  /** All that has been read, as bytes again. */
  private byte[] withRest(int from, int to) {
    byte[] before = text().getBytes(UTF_8);
    byte[] all = Arrays.copyOf(before, before.length + to - from);
    System.arraycopy(buffer, from, all, before.length, to - from);
    return all;
  }
}
