package dev.phipeg.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.function.Predicate;

/**
 * The class to generate, as far as its callers see it. This much is known of a faulty grammar too.
 *
 * @param entries one for each start rule, in the stated order
 * @param fingerprint changes when the grammar or its bindings do, and with nothing else
 * @param neighbours whether its package has a top-level type of a simple name
 */
public record ParserClass(
    ClassName name,
    ClassName grammar,
    boolean isPublic,
    List<Entry> entries,
    String fingerprint,
    Predicate<String> neighbours) {

  public ParserClass {
    entries = List.copyOf(entries);
  }

  /**
   * The methods of one start rule.
   *
   * @param suffix what follows {@code parse} and {@code matches} in their names
   * @param expression the rule as it is written, for the Javadoc
   */
  public record Entry(String rule, String suffix, TypeName type, String expression) {}
}
