package dev.phipeg.runtime;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The suspended terms of an {@link ErrorPass}. A right-recursive list makes this stack as deep as
 * the text is long, so all but its top is kept packed, at a few bytes for each frame.
 */
final class Frames {
  private static final int CHUNK = 1024;
  private static final int FIELDS = 12;

  /** A term that is being matched. */
  static final class Frame {
    final Outline term;
    final long start;
    final int mode;

    /** Where the innermost bracket that is open at its start began, or -1. */
    final int bracket;

    /** How many there had been at its start. */
    final long doubts;

    int step;

    /** The points from which this step is taken, the one whose turn it is, and where they lead. */
    long current;

    int index;
    long next = PositionSets.NONE;
    long ends = PositionSets.NONE;
    long doubtsBeforeStep;

    /** What its kind of term needs to remember from an earlier step. */
    long saved;

    /** The frame that was suspended just before it. */
    @Nullable Frame inner;

    Frame(Outline term, long start, int mode, int bracket, long doubts, long saved) {
      this.term = term;
      this.start = start;
      this.mode = mode;
      this.bracket = bracket;
      this.doubts = doubts;
      this.current = start;
      this.doubtsBeforeStep = doubts;
      this.saved = saved;
    }

    /** Takes the ends from one point, and goes on to the next step once all points are done. */
    void advance(PositionSets sets, long found) {
      next = sets.union(next, found);
      if (++index == sets.size(current)) {
        current = next;
        next = PositionSets.NONE;
        index = 0;
        step++;
      }
    }
  }

  private final List<Outline> terms;
  private final List<Frame> live = new ArrayList<>();
  private final List<byte[]> packed = new ArrayList<>();

  Frames(List<Outline> terms) {
    this.terms = terms;
  }

  boolean isEmpty() {
    return live.isEmpty() && packed.isEmpty();
  }

  void push(Frame frame) {
    if (live.size() == 2 * CHUNK) {
      pack(live.subList(0, CHUNK));
    }
    live.add(frame);
  }

  Frame pop() {
    if (live.isEmpty()) {
      unpack();
    }
    return live.remove(live.size() - 1);
  }

  /** Writes each field as its difference from that of the frame below, seven bits to a byte. */
  private void pack(List<Frame> oldest) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long[] below = new long[FIELDS];
    for (Frame f : oldest) {
      long[] fields = {
        f.term.id,
        f.start,
        f.mode,
        f.bracket,
        f.doubts,
        f.saved,
        f.step,
        f.index,
        f.current,
        f.next,
        f.ends,
        f.doubtsBeforeStep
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
    oldest.clear();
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
      Outline term = terms.get((int) fields[0]);
      Frame f = new Frame(term, fields[1], (int) fields[2], (int) fields[3], fields[4], fields[5]);
      f.step = (int) fields[6];
      f.index = (int) fields[7];
      f.current = fields[8];
      f.next = fields[9];
      f.ends = fields[10];
      f.doubtsBeforeStep = fields[11];
      live.add(f);
    }
  }
}
