package dev.phipeg.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Set;

/**
 * The class to generate, as far as its callers see it. This much is known of a faulty grammar too.
 *
 * @param entries one for each start rule, in the stated order
 * @param fingerprint changes when the grammar or its bindings do, and with nothing else
 * @param neighbours the simple names of the top-level types of its package
 */
public record ParserClass(
    ClassName name,
    ClassName grammar,
    boolean isPublic,
    List<Entry> entries,
    String fingerprint,
    Set<String> neighbours) {

  public ParserClass {
    entries = List.copyOf(entries);
    neighbours = Set.copyOf(neighbours);
  }

  /**
   * The methods of one start rule.
   *
   * @param suffix what follows {@code parse} and {@code matches} in their names
   * @param expression the rule as it is written, for the Javadoc
   */
  public record Entry(String rule, String suffix, TypeName type, String expression) {}
}
