package dev.phipeg.processor.notation;

import dev.phipeg.processor.grammar.CharSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Unicode's general categories, as the running JDK defines them. */
final class Categories {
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

  static boolean exists(String name) {
    return !name.isEmpty() && types(name) != 0;
  }

  static CharSet named(String name) {
    int types = types(name);
    return KNOWN.computeIfAbsent(
        name, unused -> CharSet.matching(c -> ((types >> Character.getType(c)) & 1) != 0));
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
