package dev.phipeg.cli.write;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes patterns in Phipeg's notation, on one line or on several. */
public final class NotationWriter {
  /** So many short alternatives are a list of words, which fills its lines. */
  private static final int FEWEST_TO_FILL = 12;

  private static final int LONGEST_TO_FILL = 32;

  /** How tightly a form holds together, loosest first. */
  private enum Level {
    CHOICE,
    SEQUENCE,
    DIFFERENCE,
    PREFIXED,
    SUFFIXED,
    PRIMARY
  }

  /** An expression whose children are written, but not yet laid out. */
  private record Form(Level level, String prefix, List<Form> parts, String joint, String suffix) {
    static Form atom(String text) {
      return new Form(Level.PRIMARY, text, List.of(), "", "");
    }

    Form atLeast(Level needed) {
      return level.compareTo(needed) >= 0
          ? this
          : new Form(Level.PRIMARY, "(", List.of(this), "", ")");
    }

    String flat() {
      return parts.stream()
          .map(Form::flat)
          .collect(Collectors.joining(joint.isEmpty() ? " " : " " + joint + " ", prefix, suffix));
    }

    List<String> lines(int width) {
      String flat = flat();
      if (flat.length() <= width || parts.isEmpty()) {
        return List.of(flat);
      }
      boolean fill =
          level != Level.CHOICE
              || (parts.size() >= FEWEST_TO_FILL
                  && parts.stream().allMatch(part -> part.flat().length() <= LONGEST_TO_FILL));
      List<String> lines = new ArrayList<>();
      boolean open = false;
      for (Form part : parts) {
        String lead = lines.isEmpty() ? prefix : joint.isEmpty() ? "" : joint + " ";
        List<String> own = indented(lead, part.lines(width - lead.length()));
        int last = lines.size() - 1;
        if (open && own.size() == 1 && lines.get(last).length() + own.get(0).length() < width) {
          lines.set(last, lines.get(last) + " " + own.get(0));
        } else {
          lines.addAll(own);
          open = fill && own.size() == 1;
        }
      }
      lines.set(lines.size() - 1, lines.get(lines.size() - 1) + suffix);
      return lines;
    }
  }

  private final UnaryOperator<String> names;
  private final String bar;

  public NotationWriter(UnaryOperator<String> names, Definition.Kind kind) {
    this.names = names;
    this.bar = kind == Definition.Kind.ORDERED_TOKEN ? "/" : "|";
  }

  public String flat(Pattern pattern) {
    return form(pattern, Level.CHOICE).flat();
  }

  List<String> lines(Pattern pattern, int width) {
    return form(pattern, Level.CHOICE).lines(width);
  }

  /** An alternative to a line, each with its comments. */
  List<String> lines(Pattern pattern, List<List<String>> comments, int width) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < comments.size(); i++) {
      lines.addAll(
          indented(i == 0 ? "  " : bar + " ", lines(pattern.alternatives().get(i), width - 2)));
      List<String> notes = comments.get(i).stream().map(line -> ("# " + line).strip()).toList();
      int last = lines.size() - 1;
      if (notes.size() == 1 && lines.get(last).length() + notes.get(0).length() < width) {
        lines.set(last, lines.get(last) + "  " + notes.get(0));
      } else {
        notes.forEach(note -> lines.add("    " + note));
      }
    }
    return lines;
  }

  private static List<String> indented(String lead, List<String> lines) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> (i == 0 ? lead : " ".repeat(lead.length())) + lines.get(i))
        .toList();
  }

  private Form form(Pattern pattern, Level needed) {
    return pattern.accept(new Forms()).atLeast(needed);
  }

  /** Past ASCII, characters are spelled by number, unless they are letters of a literal. */
  private static String ascii(String notation) {
    return notation
        .codePoints()
        .mapToObj(c -> c < 0x80 ? Character.toString(c) : "\\x{%X}".formatted(c))
        .collect(Collectors.joining());
  }

  private final class Forms implements Pattern.Visitor<Form> {
    private List<Form> forms(List<Pattern> patterns, Level needed) {
      return patterns.stream().map(pattern -> form(pattern, needed)).toList();
    }

    @Override
    public Form literal(Pattern.Literal literal) {
      return Form.atom(Printer.quote(literal.text()) + (literal.ignoreCase() ? "i" : ""));
    }

    @Override
    public Form chars(Pattern.Chars chars) {
      return Form.atom(ascii(chars.notation().orElseGet(() -> Printer.set(chars.set()))));
    }

    @Override
    public Form call(Pattern.Call call) {
      return Form.atom(names.apply(call.name()));
    }

    @Override
    public Form sequence(Pattern.Sequence sequence) {
      return sequence.items().isEmpty()
          ? Form.atom("''")
          : new Form(Level.SEQUENCE, "", forms(sequence.items(), Level.PREFIXED), "", "");
    }

    @Override
    public Form choice(Pattern.Choice choice) {
      return choice.alternatives().isEmpty()
          ? new Form(Level.PREFIXED, "!''", List.of(), "", "")
          : new Form(Level.CHOICE, "", forms(choice.alternatives(), Level.SEQUENCE), bar, "");
    }

    @Override
    public Form repeat(Pattern.Repeat repeat) {
      int min = repeat.min();
      String suffix;
      if (repeat.max() == Pattern.UNBOUNDED) {
        suffix = min == 0 ? "*" : min == 1 ? "+" : "{" + min + ",}";
      } else {
        suffix =
            repeat.max() == 1
                ? "?"
                : "{" + min + (min == repeat.max() ? "" : "," + repeat.max()) + "}";
      }
      return new Form(Level.SUFFIXED, "", forms(repeat.children(), Level.PRIMARY), "", suffix);
    }

    @Override
    public Form not(Pattern.Not not) {
      boolean twice = not.body() instanceof Pattern.Not;
      return new Form(
          Level.PREFIXED,
          twice ? "&" : "!",
          forms((twice ? not.body() : not).children(), Level.SUFFIXED),
          "",
          "");
    }

    @Override
    public Form difference(Pattern.Difference difference) {
      return new Form(
          Level.DIFFERENCE,
          "",
          List.of(
              form(difference.kept(), Level.DIFFERENCE),
              form(difference.removed(), Level.PREFIXED)),
          "-",
          "");
    }
  }
}
