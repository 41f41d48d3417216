package dev.phipeg.cli.antlr;

import dev.phipeg.cli.antlr.GrammarFile.Spec;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.runtime.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Translates a lexer rule, whose leaves are characters. */
final class LexerTranslator extends Translator {
  /** What an action says to change the type, channel or mode of a token, in most targets. */
  private static final String STEERING =
      "(?is).*(\\b(skip|more|emit|mode|(push|pop)_?mode|set_?(type|channel|mode))\\s*\\(|[$_.](type|channel)\\s*=[^=]).*";

  private final Set<String> defined;
  private final boolean ignoreCase;

  LexerTranslator(Spec rule, Set<String> defined, boolean ignoreCase, Messages messages) {
    super(rule, messages);
    this.defined = defined;
    this.ignoreCase = ignoreCase;
  }

  /** The characters of a set: those listed, and those of Unicode properties. */
  private final class Members {
    private final List<CharSet> listed = new ArrayList<>();
    private final List<String> properties = new ArrayList<>();

    Members add(Syntax.Element member) {
      if (member instanceof Syntax.Set set) {
        addAll(new Escapes(set.members()));
      } else if (member instanceof Syntax.Range range) {
        listed.add(cases(single(range.first()), single(range.last())));
      } else if (member instanceof Syntax.Literal literal) {
        listed.add(cases(single(literal), single(literal)));
      } else {
        throw new IllegalArgumentException("a set of characters cannot hold a rule");
      }
      return this;
    }

    private void addAll(Escapes escapes) {
      while (escapes.hasNext()) {
        Optional<String> property = escapes.takeProperty();
        if (property.isPresent()) {
          properties.add(UnicodeProperties.respell(property.get()));
        } else {
          int first = escapes.next("]-");
          listed.add(cases(first, escapes.takeRangeSign() ? escapes.next("]-") : first));
        }
      }
    }

    Pattern pattern(boolean negated) {
      CharSet plain = CharSet.unionOf(listed);
      CharSet all =
          properties.stream().map(UnicodeProperties::members).reduce(plain, CharSet::union);
      CharSet set = negated ? CharSet.ANY.minus(all) : all;
      if (properties.isEmpty() || set.isEmpty()) {
        return Patterns.chars(set);
      }
      StringBuilder notation =
          new StringBuilder(negated ? "[^" : "[").append(String.join("", properties));
      for (int i = 0; i < plain.rangeCount(); i++) {
        String range = Printer.set(CharSet.range(plain.first(i), plain.last(i)));
        notation.append(
            range.equals(".") ? "\\x{0}-\\x{10FFFF}" : range.substring(1, range.length() - 1));
      }
      return new Pattern.Chars(set, Optional.of(notation.append(']').toString()));
    }
  }

  private static int single(Syntax.Literal literal) {
    int[] points = Escapes.unquote(literal.spelling()).codePoints().toArray();
    if (points.length != 1) {
      throw new IllegalArgumentException(literal.spelling() + " must be one character here");
    }
    return points[0];
  }

  /** ANTLR changes the case of the two ends, and only where that keeps the range's length. */
  private CharSet cases(int first, int last) {
    if (first > last) {
      throw new IllegalArgumentException("the range ends before it begins");
    }
    int lowerFirst = Character.toLowerCase(first);
    int lowerLast = Character.toLowerCase(last);
    int upperFirst = Character.toUpperCase(first);
    int upperLast = Character.toUpperCase(last);
    boolean mixed = (lowerFirst == first) != (lowerLast == last);
    if (!ignoreCase || mixed || lowerLast - lowerFirst != upperLast - upperFirst) {
      return CharSet.range(first, last);
    }
    return CharSet.range(lowerFirst, lowerLast).union(CharSet.range(upperFirst, upperLast));
  }

  private Pattern reading(Span span, Supplier<Pattern> read) {
    try {
      return read.get();
    } catch (IllegalArgumentException e) {
      return refuse(span, String.valueOf(e.getMessage()));
    }
  }

  /** Single characters and sets in a row become one class, unless comments tell them apart. */
  @Override
  Pattern choice(List<Syntax.Alternative> alternatives) {
    Pattern choice = super.choice(alternatives);
    return rule.comments().inside().stream().allMatch(List::isEmpty)
        ? Patterns.withClassesJoined(choice)
        : choice;
  }

  @Override
  Pattern literal(Syntax.Literal literal) {
    return reading(
        literal.span(),
        () -> Patterns.anyCase(Escapes.unquote(literal.spelling()), c -> cases(c, c)));
  }

  @Override
  Pattern range(Syntax.Range range) {
    return reading(range.span(), () -> new Members().add(range).pattern(false));
  }

  @Override
  Pattern set(Syntax.Set set) {
    return reading(set.span(), () -> new Members().add(set).pattern(false));
  }

  @Override
  Pattern complement(List<Syntax.Element> members) {
    if (members.isEmpty()) {
      return Patterns.ANY;
    }
    return reading(
        members.get(0).span(),
        () -> {
          Members all = new Members();
          members.forEach(all::add);
          return all.pattern(true);
        });
  }

  @Override
  Pattern reference(Syntax.Name name) {
    if (name.text().equals("EOF")) {
      return Patterns.END;
    }
    return defined.contains(name.text())
        ? Patterns.call(name.text())
        : refuse(name.span(), name.text() + " is no lexer rule");
  }

  @Override
  Pattern code(Syntax.Code code) {
    if (!code.predicate() && code.text().matches(STEERING)) {
      return refuse(
          code.span(),
          "this action steers the lexer, so it cannot be dropped; use a command such as -> skip");
    }
    return super.code(code);
  }
}
