package dev.phipeg.processor.proof;

import dev.phipeg.processor.grammar.CharSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the earlier ways of a preferred decision stand after the text that a later way has read.
 * Whatever they can finish, the later way need not: it would lose. Unlike all else in a proof, a
 * cover errs by having too few paths.
 *
 * <p>Its stacks and that of the later way end in the same routine, and below that they share the
 * same callers, whichever those are. Equal covers from one {@link Covers} are one object.
 */
final class Cover {
  static final Cover NONE = new Cover(0, new Shape(List.of(), null, false, 0));

  /**
   * @param paths ordered by id, and without covers of their own
   * @param around the calls that have become known round the decision, while its first way is
   *     walked
   * @param passed whether the later way has consumed nothing in the outermost known call
   * @param guesses how many callers were guessed since the last character
   */
  record Shape(List<Path> paths, @Nullable Stack around, boolean passed, int guesses) {}

  final int id;
  final Shape shape;

  /** By the characters that may come next, what the paths lead to without consuming. */
  final Map<CharSet, List<Path>> closures = new HashMap<>(2);

  Cover(int id, Shape shape) {
    this.id = id;
    this.shape = shape;
  }

  boolean isEmpty() {
    return shape.paths().isEmpty();
  }

  /** Whether it is empty and will stay so. */
  boolean isLost() {
    return id == 0;
  }
}
