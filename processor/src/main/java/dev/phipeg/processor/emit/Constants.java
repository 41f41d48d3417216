package dev.phipeg.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.ir.Dfa;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** The classes and guards of a generated parser, as fields that are named after what they hold. */
final class Constants {
  private static final String SHARED = "LARGE_CLASSES";
  private static final int MAX_WORDS = 4;

  private static final List<Map.Entry<String, CharSet>> RANGES =
      List.of(
          Map.entry("LETTER", CharSet.range('a', 'z').union(CharSet.range('A', 'Z'))),
          Map.entry("LOWER", CharSet.range('a', 'z')),
          Map.entry("UPPER", CharSet.range('A', 'Z')),
          Map.entry(
              "HEX",
              CharSet.range('0', '9')
                  .union(CharSet.range('a', 'f'))
                  .union(CharSet.range('A', 'F'))),
          Map.entry("DIGIT", CharSet.range('0', '9')));

  private static final String MARKS = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
  private static final List<String> MARK_NAMES =
      List.of(
          """
      TAB LF CR SPACE BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE LPAREN RPAREN STAR PLUS
      COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUALS GREATER QUESTION AT LBRACKET BACKSLASH
      RBRACKET CARET UNDERSCORE BACKTICK LBRACE BAR RBRACE TILDE
      """
              .split("\\s", -1));

  final Spelling spelling = new Spelling();
  private final MemberNames names;
  private final Map<Object, String> nameOf = new HashMap<>();
  private final Map<String, FieldSpec> fields = new TreeMap<>();

  private final Optional<KindNames> kinds;

  Constants(MemberNames names, Optional<KindNames> kinds) {
    this.names = names;
    this.kinds = kinds;
  }

  /** A UTF-16 unit, or in a lexer grammar a kind of piece. */
  String unit(int c) {
    return kinds.map(known -> known.of(c)).orElseGet(() -> JavaText.unit(c));
  }

  /** A name in capitals for a literal. */
  static String name(String literal) {
    StringJoiner words = new StringJoiner("_");
    for (String part : literal.split("(?<=\\W)|(?=\\W)|(?<=[a-z0-9])(?=[A-Z])", -1)) {
      if (part.matches("\\w+")) {
        words.add(part.toUpperCase(Locale.ROOT));
      } else if (part.length() == 1 && MARKS.contains(part)) {
        words.add(MARK_NAMES.get(MARKS.indexOf(part)));
      }
    }
    return words.toString();
  }

  String charClass(CharSet set) {
    return nameOf.computeIfAbsent(
        set,
        key ->
            field(
                RuntimeTypes.CHAR_CLASS,
                words(set)
                    .filter(unused -> kinds.isEmpty())
                    .orElse((kinds.isEmpty() ? "CHARS_" : "KINDS_") + digest(Spelling.inFull(set))),
                spelling.of(set)));
  }

  String guard(Dfa dfa) {
    return nameOf.computeIfAbsent(
        dfa,
        key -> {
          String text = spelling.of(dfa);
          return field(RuntimeTypes.GUARD, "GUARD_" + digest(text), text);
        });
  }

  /** Adds the fields, once all code and the outline are written. */
  void addTo(TypeSpec.Builder type) {
    if (!spelling.shared().isEmpty()) {
      TypeName array = ArrayTypeName.of(RuntimeTypes.CHAR_CLASS);
      List<CodeBlock> classes =
          spelling.shared().stream()
              .map(set -> read(RuntimeTypes.CHAR_CLASS, Spelling.packed(set)))
              .toList();
      type.addField(
              constant(array, SHARED, CodeBlock.of("{\n$>$L$<\n}", CodeBlock.join(classes, ",\n"))))
          .addMethod(
              ParserWriter.override("sharedClasses", array)
                  .addStatement("return $L", SHARED)
                  .build());
    }
    type.addFields(fields.values());
  }

  private String field(ClassName type, String wanted, String text) {
    String name = names.fresh(wanted);
    fields.put(name, constant(type, name, read(type, text)));
    return name;
  }

  static FieldSpec constant(TypeName type, String name, CodeBlock value) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer(value)
        .build();
  }

  private static CodeBlock read(ClassName type, String text) {
    String pieces =
        JavaText.pieces(text).stream().map(JavaText::string).collect(Collectors.joining(", "));
    return CodeBlock.of(
        "$T.of($L$L)", type, Spelling.refersToShared(text) ? SHARED + ", " : "", pieces);
  }

  /** Such as {@code LETTER_OR_DIGIT} or {@code NOT_COMMA_OR_RBRACE}, if a few words say it all. */
  private static Optional<String> words(CharSet set) {
    boolean negated = set.contains(Character.MAX_CODE_POINT);
    CharSet left = negated ? CharSet.ANY.minus(set) : set;
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, CharSet> range : RANGES) {
      if (left.containsAll(range.getValue())) {
        words.add(range.getKey());
        left = left.minus(range.getValue());
      }
    }
    if (words.size() + left.size() > MAX_WORDS
        || !left.codePoints().allMatch(c -> MARKS.indexOf(c) >= 0)) {
      return Optional.empty();
    }
    left.codePoints().forEach(c -> words.add(MARK_NAMES.get(MARKS.indexOf(c))));
    return words.isEmpty()
        ? Optional.empty()
        : Optional.of((negated ? "NOT_" : "") + String.join("_OR_", words));
  }

  /** A name made from the content stays the same when other rules change. */
  private static String digest(String text) {
    return HexFormat.of()
        .withUpperCase()
        .toHexDigits((short) ((text.hashCode() * 0x9E3779B1) >>> 16));
  }
}
