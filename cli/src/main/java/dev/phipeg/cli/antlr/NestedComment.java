package dev.phipeg.cli.antlr;

import static dev.phipeg.cli.model.Patterns.ANY;
import static dev.phipeg.cli.model.Patterns.END;
import static dev.phipeg.cli.model.Patterns.NEVER;
import static dev.phipeg.cli.model.Patterns.call;
import static dev.phipeg.cli.model.Patterns.choice;
import static dev.phipeg.cli.model.Patterns.not;
import static dev.phipeg.cli.model.Patterns.repeat;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.star;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rule {@code C : open (C | .)*? close}. ANTLR takes the first path that succeeds, so an inner
 * {@code open} counts only if enough closers follow, and is else plain text.
 *
 * @param any the dot, or a class that has the characters of both ends
 * @param endCloses whether {@code EOF} may stand for the closer
 */
record NestedComment(
    Definition rule, Pattern.Literal open, Pattern.Literal close, Pattern any, boolean endCloses) {
  /** How many levels count their closers exactly, where an opener can share characters with one. */
  private static final int COUNTED_LEVELS = 8;

  static Optional<NestedComment> of(Definition rule, Rules rules) {
    List<Pattern> items =
        rule.body().replaceCalls(call -> resolved(call, rules, new HashSet<>())).items();
    if (items.size() == 3
        && items.get(1).parts().reduce((earlier, later) -> later).orElseThrow()
            instanceof Pattern.Chars any
        && items.get(1).equals(repeat(choice(call(rule.name()), any), 0, Pattern.UNBOUNDED, true))
        && items.get(0) instanceof Pattern.Literal open
        && !open.ignoreCase()
        && items.get(2).alternatives().get(0) instanceof Pattern.Literal close
        && !close.ignoreCase()
        && (open.text() + close.text()).codePoints().allMatch(any.set()::contains)) {
      boolean endCloses = items.get(2).equals(choice(close, END));
      if ((endCloses && any.equals(ANY)) || items.get(2).equals(close)) {
        return Optional.of(new NestedComment(rule, open, close, any, endCloses));
      }
    }
    return Optional.empty();
  }

  /** The literal or class that a call stands for, or else the call. */
  private static Pattern resolved(Pattern.Call call, Rules rules, Set<String> open) {
    Pattern body = rules.get(call.name()).body();
    if (body instanceof Pattern.Call inner && open.add(inner.name())) {
      body = resolved(inner, rules, open);
    }
    return body instanceof Pattern.Literal || body instanceof Pattern.Chars ? body : call;
  }

  /** Adds the helpers that it needs to {@code out}. */
  TokenBody translate(Rules out) {
    Pattern self = call(rule.name());
    if (endCloses) {
      Pattern closed = call(rule.name() + " closed");
      helper(
          out, "closed", sequence(open, content(choice(closed, sequence(not(open), ANY))), close));
      Pattern ending = choice(close, END);
      return TokenBody.nesting(
          sequence(open, content(choice(self, ANY)), ending),
          sequence(open, star(ANY), ending),
          closed,
          sequence(not(closed), self));
    }
    Pattern closer = helper(out, "closer", sequence(content(any), close));
    int levels =
        overlaps(open.text(), close.text())
                || overlaps(close.text(), open.text())
                || overlaps(close.text(), close.text())
            ? COUNTED_LEVELS
            : 1;
    Pattern body = level(1, levels, closer);
    for (int level = 2; level <= levels; level++) {
      helper(out, String.valueOf(level), level(level, levels, closer));
    }
    return TokenBody.nesting(body, sequence(open, star(any), close), self, NEVER);
  }

  /** The last level stands for all deeper ones. */
  private Pattern level(int level, int levels, Pattern closer) {
    Pattern closersFollow = not(not(repeat(closer, level, level)));
    Pattern inner =
        level < levels
            ? call(rule.name() + " " + (level + 1))
            : sequence(call(level == 1 ? rule.name() : rule.name() + " " + level), closersFollow);
    return sequence(open, closersFollow, content(choice(inner, any)), close);
  }

  private Pattern content(Pattern piece) {
    return star(sequence(not(close), piece));
  }

  private Pattern helper(Rules out, String suffix, Pattern body) {
    return out.addHelper(
        rule, rule.helper(suffix, Definition.Kind.ORDERED_TOKEN, Definition.Value.NONE, body));
  }

  /** Whether the second can begin inside the first. */
  private static boolean overlaps(String first, String second) {
    return IntStream.range(1, first.length())
        .mapToObj(first::substring)
        .anyMatch(rest -> second.startsWith(rest) || rest.startsWith(second));
  }
}
