package dev.phipeg.cli.antlr;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Notation;
import dev.phipeg.processor.notation.SyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** ANTLR's names for Unicode properties, which are ICU's, in Java's spelling. */
final class UnicodeProperties {
  private static final String CATEGORIES =
      """
      L letter, LC casedletter, Lu uppercaseletter, Ll lowercaseletter, Lt titlecaseletter,
      Lm modifierletter, Lo otherletter, M mark, Mn nonspacingmark, Mc spacingmark,
      Me enclosingmark, N number, Nd decimalnumber, Nl letternumber, No othernumber,
      P punctuation, Pc connectorpunctuation, Pd dashpunctuation, Ps openpunctuation,
      Pe closepunctuation, Pi initialpunctuation, Pf finalpunctuation, Po otherpunctuation,
      S symbol, Sm mathsymbol, Sc currencysymbol, Sk modifiersymbol, So othersymbol, Z separator,
      Zs spaceseparator, Zl lineseparator, Zp paragraphseparator, C other, Cc control, Cf format,
      Cs surrogate, Co privateuse, Cn unassigned
      """;

  /** Only those that Java defines as Unicode does: its {@code Hex_Digit}, for one, is wider. */
  private static final String BINARY =
      """
      IsAlphabetic alphabetic alpha, IsIdeographic ideographic ideo, IsLowercase lowercase lower,
      IsUppercase uppercase upper, IsWhite_Space whitespace wspace space, ID_Start idstart ids,
      ID_Continue idcontinue idc, IsJoin_Control joincontrol joinc,
      IsNoncharacter_Code_Point noncharactercodepoint nchar
      """;

  private UnicodeProperties() {}

  /** From {@code \p{Script=Greek}} or the like to what Phipeg reads. */
  static String respell(String property) {
    String name = property.substring(3, property.length() - 1);
    String value = name.substring(name.indexOf('=') + 1);
    Optional<String> found =
        switch (loose(name.substring(0, name.indexOf('=') + 1))) {
          case "" ->
              listed(CATEGORIES + "," + BINARY, value)
                  .or(() -> script(value))
                  .or(() -> value.startsWith("In") ? block(value.substring(2)) : Optional.empty());
          case "gc=", "generalcategory=" -> listed(CATEGORIES, value);
          case "sc=", "script=" -> script(value);
          case "blk=", "block=" -> block(value);
          default -> Optional.empty();
        };
    return property.substring(0, 3)
        + found.orElseThrow(
            () -> new IllegalArgumentException("Phipeg does not know the Unicode property " + name))
        + "}";
  }

  static CharSet members(String respelled) {
    try {
      return ((Expr.CharClass) Notation.read(new Site("", "", "[" + respelled + "]"))).set();
    } catch (SyntaxException e) {
      throw new IllegalArgumentException(e.problem().headline(), e);
    }
  }

  private static String loose(String name) {
    return name.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
  }

  private static Optional<String> listed(String table, String name) {
    return Stream.of(table.strip().split("\\s*,\\s*"))
        .map(entry -> List.of(entry.split("\\s+")))
        .filter(names -> names.stream().anyMatch(each -> loose(each).equals(loose(name))))
        .map(names -> names.get(0))
        .findFirst();
  }

  private static Optional<String> script(String name) {
    return known(() -> Character.UnicodeScript.forName(name), "Is" + name);
  }

  private static Optional<String> block(String name) {
    return known(() -> Character.UnicodeBlock.forName(name), "In" + name);
  }

  private static Optional<String> known(Runnable lookUp, String spelling) {
    try {
      lookUp.run();
      return Optional.of(spelling);
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }
}
