package dev.phipeg.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes a stream of UTF-8. The JDK copies ASCII in bulk only up to the first other character, so
 * it is given runs of ASCII apart from the rest. Joining them is the only large allocation.
 */
final class Utf8Reader {
  private static final int BLOCK = 32;
  private static final int LONGEST_SEQUENCE = 4;

  private final byte[] buffer;
  private final ByteBuffer words;
  private final List<String> parts = new ArrayList<>();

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
      String part = new String(buffer, from, to - from, UTF_8);
      if (!ascii && part.indexOf('\uFFFD') >= 0 && !isSpelled(part, from, to)) {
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

  /** Whether its replacement characters stood in the input. */
  private boolean isSpelled(String part, int from, int to) {
    byte[] encoded = part.getBytes(UTF_8);
    return Arrays.equals(encoded, 0, encoded.length, buffer, from, to);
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
