package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.optimize.Dispatch;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes the tests of the next character for one method. */
final class CharTests {
  private static final CharSet UNITS =
      CharSet.range(0, Character.MAX_VALUE).union(CharSet.of(CharSet.END));
  private static final CharSet LOW_SURROGATES =
      CharSet.range(Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE);
  private static final CharSet SUPPLEMENTARY =
      CharSet.range(Character.MIN_SUPPLEMENTARY_CODE_POINT, Character.MAX_CODE_POINT);

  /** With more, a table is faster. */
  static final int MAX_COMPARED_RANGES = 3;

  /** The most frequent first. */
  private static final String BLANKS = " \n\t\r\f";

  /** What is known of the next character, and the variable that holds it, if one does. */
  record Ahead(CharSet known, @Nullable String variable) {
    static final Ahead UNKNOWN = new Ahead(CharSet.ANY_OR_END, null);

    Ahead within(CharSet set) {
      return new Ahead(known.intersect(set), variable);
    }
  }

  private final Constants constants;

  private final Set<String> variables = new TreeSet<>();
  private int kept;

  CharTests(Constants constants) {
    this.constants = constants;
  }

  /** Whether a name has the form of those that this class gives its variables. */
  static boolean isVariable(String name) {
    return name.matches("c[0-9]*");
  }

  /** The variables to declare. */
  Set<String> variables() {
    return variables;
  }

  /** Puts the next unit into a variable, unless it is in one. */
  Ahead load(Ahead ahead, Block out) {
    if (ahead.variable() != null) {
      return ahead;
    }
    String variable = scratch();
    out.line("$L = peek(p);", variable);
    return new Ahead(ahead.known(), variable);
  }

  /** The same for the unit after the next. */
  static Ahead loadSecond(Ahead second, Block out) {
    if (second.variable() != null) {
      return second;
    }
    String variable = out.name("second");
    out.line("int $L = peek(p + 1);", variable);
    return new Ahead(second.known(), variable);
  }

  /** Writes code that leaves alone the variables that are in use. */
  void keepingVariables(Runnable writing) {
    kept++;
    writing.run();
    kept--;
  }

  private String scratch() {
    String variable = kept == 0 ? "c" : "c" + (kept + 1);
    variables.add(variable);
    return variable;
  }

  /** The UTF-16 units that a widened set stands for. */
  static CharSet units(CharSet set) {
    return set.intersect(UNITS);
  }

  /** Whether the next code point is in a set. */
  Condition test(CharSet set, Ahead ahead) {
    return test(set, ahead, false);
  }

  private Condition test(CharSet set, Ahead ahead, boolean likely) {
    CharSet wanted = set.intersect(ahead.known());
    CharSet unwanted = ahead.known().minus(set);
    if (wanted.isEmpty() || unwanted.isEmpty()) {
      return wanted.isEmpty() ? Condition.TRUE.not() : Condition.TRUE;
    } else if (wanted.intersects(Dispatch.PAIRED) && unwanted.intersects(Dispatch.PAIRED)) {
      return lookUp(set, "codePoint(p)");
    }
    CharSet yes = fewestRanges(set, wanted, unwanted);
    CharSet no = fewestRanges(CharSet.ANY_OR_END.minus(set), unwanted, wanted);
    if (Math.min(yes.rangeCount(), no.rangeCount()) > MAX_COMPARED_RANGES) {
      return lookUp(
          set,
          Dispatch.widen(set).equals(set)
              ? Objects.requireNonNullElse(ahead.variable(), "peek(p)")
              : "codePoint(p)");
    }
    return comparisons(no) < comparisons(yes)
        ? compare(no, ahead, false).not()
        : compare(yes, ahead, likely);
  }

  /** Units that tell the wanted characters from the unwanted ones. */
  private static CharSet fewestRanges(CharSet set, CharSet wanted, CharSet unwanted) {
    CharSet narrow =
        units(wanted.intersects(Dispatch.PAIRED) ? wanted.union(Dispatch.PAIRED) : wanted);
    CharSet wide =
        units(set)
            .union(narrow)
            .minus(unwanted.intersects(Dispatch.PAIRED) ? Dispatch.PAIRED : CharSet.NONE);
    CharSet units = wide.rangeCount() < narrow.rangeCount() ? wide : narrow;
    // No unit lies between the last one and END, so a range may as well span the gap.
    return units.contains(Character.MAX_VALUE) && units.contains(CharSet.END)
        ? units.union(SUPPLEMENTARY)
        : units;
  }

  private static int comparisons(CharSet units) {
    int count = 0;
    for (int i = 0; i < units.rangeCount(); i++) {
      count +=
          units.first(i) == units.last(i) || units.first(i) == 0 || units.last(i) == CharSet.END
              ? 1
              : 2;
    }
    return count;
  }

  private Condition lookUp(CharSet set, String character) {
    boolean negated = set.contains(CharSet.END);
    Condition contains =
        Condition.of(
            constants.charClass(negated ? CharSet.ANY.minus(set) : set)
                + ".contains("
                + character
                + ")");
    return negated ? contains.not() : contains;
  }

  private Condition compare(CharSet units, Ahead ahead, boolean likely) {
    String later =
        ahead.variable() != null
            ? ahead.variable()
            : comparisons(units) == 1 ? "peek(p)" : scratch();
    String first =
        ahead.variable() != null || comparisons(units) == 1 ? later : "(" + later + " = peek(p))";

    Condition any = Condition.TRUE.not();
    if (units.contains(' ') && units.codePoints().allMatch(c -> BLANKS.indexOf(c) >= 0)) {
      // Outside a run of it, blank space is rare enough that ruling it all out at once pays.
      boolean screens = units.size() > 2 && !likely;
      for (int c : BLANKS.chars().filter(units::contains).toArray()) {
        any = any.or(relation(c == ' ' && !screens ? first : later, "==", "!=", c));
      }
      return screens ? relation(first, "<=", ">", ' ').and(any) : any;
    }
    for (int i = 0; i < units.rangeCount(); i++) {
      String subject = i == 0 ? first : later;
      int low = units.first(i);
      int high = units.last(i);
      Condition range;
      if (high - low < 2 && low > 0) {
        range =
            relation(subject, "==", "!=", low)
                .or(low == high ? Condition.TRUE.not() : relation(later, "==", "!=", high));
      } else {
        range = low == 0 ? Condition.TRUE : relation(subject, ">=", "<", low);
        range =
            high == CharSet.END
                ? range
                : range.and(relation(low == 0 ? subject : later, "<=", ">", high));
      }
      any = any.or(range);
    }
    return any;
  }

  private Condition relation(String subject, String holds, String fails, int unit) {
    return Condition.of(
        subject + " " + holds + " " + constants.unit(unit),
        subject + " " + fails + " " + constants.unit(unit));
  }

  /** Moves past one character that is known to be in a set. */
  static String advance(CharSet set) {
    return set.intersects(SUPPLEMENTARY) ? "p = next(p);" : "p++;";
  }

  /** Moves past all the characters of a set. */
  void run(CharSet set, Block out) {
    boolean byUnits =
        !set.intersects(Dispatch.PAIRED) || set.containsAll(Dispatch.PAIRED.union(LOW_SURROGATES));
    if (set.isEmpty()) {
      return;
    } else if (byUnits && units(set).rangeCount() <= MAX_COMPARED_RANGES) {
      // HotSpot does best with the test for the end first, where that test is needed or runs are
      // long.
      boolean bounded = set.contains(Character.MAX_VALUE) || set.contains(' ');
      Condition inside = bounded ? Condition.of("p < text.length()", "") : Condition.TRUE;
      Ahead ahead = bounded ? new Ahead(CharSet.ANY, null) : Ahead.UNKNOWN;
      String goesOn = inside.and(test(set, ahead, true)).code();
      out.line("while ($L) p++;", bounded ? goesOn.replace("peek(p)", "text.charAt(p)") : goesOn);
    } else {
      out.line("p = $L.scan(text, p);", constants.charClass(set));
    }
  }
}
