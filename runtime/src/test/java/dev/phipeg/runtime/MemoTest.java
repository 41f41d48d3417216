package dev.phipeg.runtime;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import org.junit.jupiter.api.Test;

class MemoTest {
  @Test
  void entriesSurviveGrowth() {
    Memo memo = new Memo();
    for (int p = 0; p < 1000; p++) {
      memo.put(1 + p % 2, p, 2L * p, -p);
    }
    for (int p = 0; p < 1000; p++) {
      int entry = memo.find(1 + p % 2, p);
      assertThat(memo.value(entry)).isEqualTo(2L * p);
      assertThat(memo.extra(entry)).isEqualTo(-p);
      assertThat(memo.find(2 - p % 2, p)).isEqualTo(-1);
    }
  }

  /** Records of one length give such positions. Random keys would take 1.5 extra probes each. */
  @Test
  void evenlySpacedPositionsDoNotCluster() {
    for (int bits : new int[] {10, 16, 21}) {
      for (int stride : new int[] {1, 7, 31, Memo.BLOCK, 80, 256, 1000, 1024}) {
        boolean[] taken = new boolean[1 << bits];
        int mask = taken.length - 1;
        int entries = taken.length / 4 * 3;
        long probes = 0;
        for (long i = 0; i < entries; i++) {
          int slot = Memo.hash(-9, i * stride) & mask;
          for (; taken[slot]; slot = (slot + 1) & mask) {
            probes++;
          }
          taken[slot] = true;
        }
        assertWithMessage("stride %s in 2^%s slots", stride, bits)
            .that(probes)
            .isLessThan(3L * entries);
      }
    }
  }
}
