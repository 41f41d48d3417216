package dev.phipeg.cli.model;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A grammar in Phipeg's terms.
 *
 * @param name what the source calls it, or else its file
 * @param skip present in a lexer grammar, where {@link Patterns#NEVER} skips nothing
 * @param header the comments that open the files, such as a licence
 * @param footer the comments that close them
 */
public record Imported(
    String name,
    Rules rules,
    String start,
    Optional<Pattern> skip,
    List<String> header,
    List<String> footer) {
  public boolean hasUnusedRules() {
    Set<String> roots = new HashSet<>(skip.map(Pattern::calls).orElse(Set.of()));
    roots.add(start);
    Set<String> used = rules.callGraph().reachedFrom(roots);
    return rules.all().stream()
        .anyMatch(rule -> !used.contains(rule.name()) && !rule.body().equals(Patterns.NEVER));
  }
}
