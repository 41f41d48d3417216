package dev.phipeg.processor.ir;

import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Options;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * What applies to an expression because of where it stands.
 *
 * @param skip what follows each terminal
 * @param inlining present if calls are replaced by what they call
 */
record Context(
    Options options, Mode mode, Optional<Skips.Skip> skip, Kind kind, Optional<Inlining> inlining) {
  /** What the expression belongs to. The literals of a token are never keywords. */
  enum Kind {
    RULE,
    TOKEN,
    RECOVERY
  }

  /**
   * A term that stands for a set of texts is made without calls, so that no proof is asked of the
   * rules in it.
   *
   * @param open the rules that are being replaced, which stay calls inside themselves
   * @param ignoresKeywords whether no literal is a keyword, and no word reserved
   */
  record Inlining(Set<String> open, boolean ignoresKeywords) {
    Inlining(boolean ignoresKeywords) {
      this(new HashSet<>(), ignoresKeywords);
    }
  }

  /** For an expression that is read as a token, though it is none. */
  static Context ofToken(Options options, Optional<Inlining> inlining) {
    return new Context(
        options,
        options.lexer() ? Mode.PREFERRED : Mode.ORDERED,
        Optional.empty(),
        Kind.TOKEN,
        inlining);
  }

  boolean ignoresKeywords() {
    return inlining.filter(Inlining::ignoresKeywords).isPresent();
  }
}
