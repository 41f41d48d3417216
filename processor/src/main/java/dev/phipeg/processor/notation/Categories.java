package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.CharSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The classes that have names, with the members that the running JDK gives them. */
final class Categories {
  static final CharSet DIGIT = CharSet.range('0', '9');
  static final CharSet SPACE = CharSet.range('\t', '\r').union(CharSet.of(' '));
  static final CharSet WORD =
      CharSet.unionOf(
          List.of(DIGIT, CharSet.range('A', 'Z'), CharSet.range('a', 'z'), CharSet.of('_')));

  /** A letter that Java, but not Unicode, allows in identifiers. */
  private static final int VERTICAL_TILDE = 0x2E2F;

  /** It came into ID_Continue together with the two joiners, which Java counts as ignorable. */
  private static final int KATAKANA_MIDDLE_DOT = 0x30FB;

  private static final CharSet JOINERS = CharSet.range(0x200C, 0x200D);

  /** Indexed by the result of {@link Character#getType}, which is never 17. */
  private static final List<String> NAMES =
      List.of(
          ("Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf -- Co Cs Pd Ps Pe Pc Po Sm Sc Sk So"
                  + " Pi Pf")
              .split(" "));

  private static final List<String> CASED_LETTERS = List.of("Lu", "Ll", "Lt");

  /** Each takes a pass over all code points. */
  private static final Map<String, CharSet> KNOWN = new ConcurrentHashMap<>();

  private Categories() {}

  /** What stands in the braces of {@code \p{..}}. */
  static Optional<CharSet> named(String name) {
    return test(name).map(test -> KNOWN.computeIfAbsent(name, unused -> CharSet.matching(test)));
  }

  private static Optional<IntPredicate> test(String name) {
    int types = name.isEmpty() || name.startsWith("-") ? 0 : types(name);
    if (types != 0) {
      return Optional.of(c -> ((types >> Character.getType(c)) & 1) != 0);
    }
    return switch (name) {
      case "ID_Start" ->
          Optional.of(c -> Character.isUnicodeIdentifierStart(c) && c != VERTICAL_TILDE);
      case "ID_Continue" -> Optional.of(Categories::continuesIdentifier);
      default -> ofRegex(name);
    };
  }

  private static boolean continuesIdentifier(int c) {
    return JOINERS.contains(c)
        ? Character.isUnicodeIdentifierPart(KATAKANA_MIDDLE_DOT)
        : Character.isUnicodeIdentifierPart(c)
            && !Character.isIdentifierIgnorable(c)
            && c != VERTICAL_TILDE;
  }

  private static Optional<IntPredicate> ofRegex(String name) {
    try {
      Matcher matcher = Pattern.compile("\\p{" + name + "}").matcher("");
      return Optional.of(c -> matcher.reset(Character.toString(c)).matches());
    } catch (PatternSyntaxException unknown) {
      return Optional.empty();
    }
  }

  /** A bit for each character type that the name covers. */
  private static int types(String name) {
    int types = 0;
    for (int type = 0; type < NAMES.size(); type++) {
      String candidate = NAMES.get(type);
      if (name.equals("LC") ? CASED_LETTERS.contains(candidate) : candidate.startsWith(name)) {
        types |= 1 << type;
      }
    }
    return types;
  }
}
