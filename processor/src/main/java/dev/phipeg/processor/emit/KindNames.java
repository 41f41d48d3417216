package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.lexer.Kind;
import dev.phipeg.processor.lexer.Lexicon;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Names the kinds of piece that generated code tests for, so that it reads as a parser over tokens
 * does.
 */
final class KindNames {
  private static final int LONGEST = 40;

  private final List<String> all = new ArrayList<>();
  private final Set<Integer> used = new TreeSet<>();

  KindNames(Lexicon lexicon, MemberNames names) {
    Stream.of("END", "DEFERRED", "UNKNOWN", "PREFIX", "POSTFIX", "INFIX_LEFT", "INFIX_RIGHT")
        .forEach(names::reserve);
    for (Kind kind : lexicon.kinds()) {
      String name = kind.name();
      String words =
          Constants.name(
              name.startsWith("'") || name.startsWith("[")
                  ? name.substring(1, name.length() - 1)
                  : name);
      boolean fit = words.matches("[A-Z]\\w*") && words.length() <= LONGEST;
      all.add(names.fresh(!kind.isPiece() ? "STRAY" : fit ? words : "PIECE"));
    }
  }

  String of(int kind) {
    if (kind >= all.size()) {
      return kind == CharSet.END ? "END" : String.valueOf(kind);
    }
    used.add(kind);
    return all.get(kind);
  }

  /** Once all code is written. */
  List<FieldSpec> fields() {
    return used.stream()
        .map(kind -> Constants.constant(TypeName.INT, all.get(kind), CodeBlock.of("$L", kind)))
        .toList();
  }
}
