package dev.phipeg.processor.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Names members of the generated class after productions, so that no two clash. */
final class MemberNames {
  private final Map<String, String> given = new HashMap<>();
  private final Set<String> taken = new HashSet<>(Set.of("matchText", "LARGE_CLASSES", "VERSION"));

  private final Predicate<String> isType;

  /** No member is named like a type that the test knows. */
  MemberNames(Predicate<String> isType) {
    this.isType = isType;
  }

  /** The same name each time for the same three arguments. */
  String of(String prefix, String production, String suffix) {
    return of(prefix, production, production, suffix);
  }

  /** The same, for a production that goes by another title. */
  String of(String prefix, String production, String title, String suffix) {
    return given.computeIfAbsent(
        String.join(" ", prefix, production, title, suffix),
        key -> fresh(prefix + stem(title) + suffix));
  }

  /** Keeps members from hiding a type or a package of this name. */
  void reserve(String name) {
    taken.add(name);
  }

  /** A name that has not been given before. */
  String fresh(String wanted) {
    String name = wanted;
    for (int number = 2; !taken.add(name) || isType.test(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }

  /** {@code some.pkg.Other.value#operand/try} gives {@code OtherValueOperandTry}. */
  private static String stem(String production) {
    StringBuilder stem = new StringBuilder();
    for (String word :
        production
            .replaceFirst("^([a-z]\\w*\\.)+", "")
            .split("[^\\p{javaJavaIdentifierPart}]", -1)) {
      if (!word.isEmpty()) {
        stem.appendCodePoint(Character.toUpperCase(word.codePointAt(0)))
            .append(word, word.offsetByCodePoints(0, 1), word.length());
      }
    }
    return stem.toString();
  }

  static String lowerFirst(String word) {
    return Character.toString(Character.toLowerCase(word.codePointAt(0)))
        + word.substring(word.offsetByCodePoints(0, 1));
  }
}
