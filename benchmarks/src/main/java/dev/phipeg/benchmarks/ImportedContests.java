package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Contender;
import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import dev.phipeg.benchmarks.ImportedGrammar.Example;
import dev.phipeg.runtime.Node;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Lexer;

/**
 * Imported grammars to trees, against ANTLR's own parsers, on each grammar's examples. The trees
 * differ in shape, so all that is checked is that both accept each example.
 */
final class ImportedContests {
  static final List<ImportedGrammar> GRAMMARS =
      List.of(
          new ImportedGrammar("cql3", "root"),
          new ImportedGrammar("dot", "graph"),
          new ImportedGrammar("pascal", "program"),
          new ImportedGrammar("sdl", "program"),
          new ImportedGrammar("javacc", "javacc_input"),
          new ImportedGrammar("powerbuilder", "start_rule"),
          new ImportedGrammar("ruleworks", "program"),
          new ImportedGrammar("vhdl/vhdl2008", "design_file"));

  /** For each example, its parse by either side. The drivers are looked up before the timing. */
  private record Input(List<Supplier<Object>> antlr, List<Supplier<Object>> phipeg) {
    static Input of(ImportedGrammar grammar) throws IOException {
      Map<String, Function<String, Object>> drivers = grammar.drivers();
      List<Example> examples = grammar.examples();
      return new Input(
          examples.stream().map(each -> parse(drivers, each.mode(), each)).toList(),
          examples.stream().map(each -> parse(drivers, ImportedGrammar.PHIPEG, each)).toList());
    }

    private static Supplier<Object> parse(
        Map<String, Function<String, Object>> drivers, String name, Example example) {
      Function<String, Object> driver = Objects.requireNonNull(drivers.get(name));
      return () -> driver.apply(example.text());
    }
  }

  private ImportedContests() {}

  static String name(ImportedGrammar grammar) {
    return (grammar.proved() ? "proved-" : "backtracking-") + grammar.name();
  }

  static List<Contest<?>> all() {
    return GRAMMARS.stream().<Contest<?>>map(ImportedContests::warm).toList();
  }

  private static Contest<Input> warm(ImportedGrammar grammar) {
    return new Contest<>(
        name(grammar),
        () -> Input.of(grammar),
        List.of(
            Contender.of("antlr", input -> trees(input.antlr()), List::size),
            Contender.of("phipeg", input -> trees(input.phipeg()), List::size)),
        List.of(new Target(Cost.TIME, "phipeg", "antlr", grammar.proved() ? 5 : 2)));
  }

  private static List<Object> trees(List<Supplier<Object>> parses) {
    return parses.stream().map(Supplier::get).toList();
  }

  /** On the example of median length. */
  static ColdStart first(ImportedGrammar grammar) throws IOException {
    List<Example> examples = grammar.examples();
    Example example = examples.get(examples.size() / 2);
    return new ColdStart(
        "first-" + grammar.name(),
        example.text(),
        List.of(
            new ColdStart.Contender(
                "antlr", example.mode(), List.of(grammar.classes(), ColdStart.home(Lexer.class))),
            new ColdStart.Contender(
                "phipeg",
                ImportedGrammar.PHIPEG,
                List.of(grammar.classes(), ColdStart.home(Node.class)))),
        3);
  }

  /** What the targets refer to: the geometric mean of each kind of contest. */
  static String means(Map<String, Double> speeds) {
    StringBuilder out = new StringBuilder();
    for (String kind : List.of("proved-", "backtracking-", "first-")) {
      speeds.entrySet().stream()
          .filter(speed -> speed.getKey().startsWith(kind))
          .mapToDouble(speed -> Math.log(speed.getValue()))
          .average()
          .ifPresent(
              mean ->
                  out.append(
                      String.format(
                          Locale.ROOT, "%ngeometric mean of %s*: %.2f", kind, Math.exp(mean))));
    }
    return out.toString();
  }
}
