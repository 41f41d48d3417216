package dev.phipeg.processor.lexer;

import java.util.BitSet;
import java.util.List;

/**
 * Pieces that the rules cannot tell apart. To the proofs and the parser, each kind is one
 * character.
 *
 * @param name what {@code tokens} calls its pieces; empty for a character that no terminal matches
 * @param label what errors call them
 * @param terminals the indexes of the terminals that its pieces are, once keywords are reserved
 * @param keyword whether an identifier matches its pieces, but must not take them
 * @param samples a few short texts that may be cut as such a piece
 */
public record Kind(
    String name, String label, BitSet terminals, boolean keyword, List<String> samples) {
  public boolean isPiece() {
    return !name.isEmpty();
  }
}
