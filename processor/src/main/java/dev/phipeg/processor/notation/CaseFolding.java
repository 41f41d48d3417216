package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.CharSet;

/** Unicode's simple case folding, which maps one character to one and knows no locale. */
public final class CaseFolding {
  /**
   * The characters that are not the upper, lower or title case of what they fold to, such as the
   * Kelvin sign. Listing them spares a pass over all code points.
   */
  private static final int[] IRREGULAR = {
    0x00B5, 0x017F, 0x0345, 0x03C2, 0x03D0, 0x03D1, 0x03D5, 0x03D6, 0x03F0, 0x03F1, 0x03F4, 0x03F5,
    0x1C80, 0x1C81, 0x1C82, 0x1C83, 0x1C84, 0x1C85, 0x1C86, 0x1C87, 0x1C88, 0x1E9B, 0x1E9E, 0x1FBE,
    0x1FD3, 0x1FE3, 0x2126, 0x212A, 0x212B, 0xFB05
  };

  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;

  private CaseFolding() {}

  /** What a character of a literal that ignores case matches, itself included. */
  public static CharSet variants(int codePoint) {
    int folded = fold(codePoint);
    CharSet variants = CharSet.of(codePoint);
    int[] regular = {folded, Character.toUpperCase(folded), Character.toTitleCase(folded)};
    for (int[] candidates : new int[][] {regular, IRREGULAR}) {
      for (int candidate : candidates) {
        if (fold(candidate) == folded) {
          variants = variants.union(CharSet.of(candidate));
        }
      }
    }
    return variants;
  }

  static int fold(int c) {
    return switch (c) {
      // These two pair with i and I only in Turkic languages.
      case DOTTED_CAPITAL_I, DOTLESS_SMALL_I -> c;
      // The upper case of each of these is several characters, and the same as its partner's.
      case 0x1FD3 -> 0x0390;
      case 0x1FE3 -> 0x03B0;
      case 0xFB05 -> 0xFB06;
      default -> Character.toLowerCase(Character.toUpperCase(c));
    };
  }
}
