package dev.phipeg.runtime;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The stack of an {@link ErrorPass}. A right-recursive list makes it as deep as the text is long,
 * so all but its top is kept packed, at a few bytes for each frame.
 */
final class Frames {
  private static final int CHUNK = 1024;
  private static final int FIELDS = 12;

  /** A term that is being matched. */
  static final class Frame {
    Outline term;
    long start;
    int mode;
    int step;
    int index;

    /** Where the innermost bracket that is open at its start began, or -1. */
    int bracket;

    long current;
    long next;
    long ends;
    long doubts;
    long doubtsBeforeStep;

    /** What its kind of term needs to remember from an earlier step. */
    long saved;

    Frame(Outline term) {
      this.term = term;
    }
  }

  private final List<Outline> terms;
  private Frame[] live = new Frame[16];
  private final List<byte[]> packed = new ArrayList<>();
  private int depth;

  Frames(List<Outline> terms) {
    this.terms = terms;
  }

  boolean isEmpty() {
    return depth == 0 && packed.isEmpty();
  }

  /** Frames are used again, so the caller sets every field. */
  Frame push(Outline term) {
    if (depth == 2 * CHUNK) {
      pack();
    } else if (depth == live.length) {
      live = Arrays.copyOf(live, 2 * depth);
    }
    if (live[depth] == null) {
      live[depth] = new Frame(term);
    }
    Frame frame = live[depth++];
    frame.term = term;
    return frame;
  }

  void pop() {
    depth--;
  }

  Frame top() {
    if (depth == 0) {
      unpack();
    }
    return live[depth - 1];
  }

  /** Writes each field as its difference from that of the frame below, seven bits to a byte. */
  private void pack() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long[] below = new long[FIELDS];
    for (Frame f : Arrays.copyOf(live, CHUNK)) {
      long[] fields = {
        f.term.id,
        f.start,
        f.mode,
        f.step,
        f.index,
        f.bracket,
        f.current,
        f.next,
        f.ends,
        f.doubts,
        f.doubtsBeforeStep,
        f.saved
      };
      for (int i = 0; i < FIELDS; i++) {
        long difference = fields[i] - below[i];
        long rest = difference << 1 ^ difference >> 63;
        for (; rest >>> 7 != 0; rest >>>= 7) {
          bytes.write((int) rest | 0x80);
        }
        bytes.write((int) rest);
      }
      below = fields;
    }
    packed.add(bytes.toByteArray());
    Collections.rotate(Arrays.asList(live), CHUNK);
    depth = CHUNK;
  }

  private void unpack() {
    byte[] bytes = packed.remove(packed.size() - 1);
    long[] fields = new long[FIELDS];
    for (int at = 0; at < bytes.length; ) {
      for (int i = 0; i < FIELDS; i++) {
        long rest = 0;
        int shift = 0;
        do {
          rest |= (bytes[at] & 0x7FL) << shift;
          shift += 7;
        } while (bytes[at++] < 0);
        fields[i] += rest >>> 1 ^ -(rest & 1);
      }
      Frame f = push(terms.get((int) fields[0]));
      f.start = fields[1];
      f.mode = (int) fields[2];
      f.step = (int) fields[3];
      f.index = (int) fields[4];
      f.bracket = (int) fields[5];
      f.current = fields[6];
      f.next = fields[7];
      f.ends = fields[8];
      f.doubts = fields[9];
      f.doubtsBeforeStep = fields[10];
      f.saved = fields[11];
    }
  }
}
