package dev.phipeg.cli.model;

import static dev.phipeg.cli.model.Patterns.choice;
import static dev.phipeg.cli.model.Patterns.sequence;
import static dev.phipeg.cli.model.Patterns.star;

import dev.phipeg.processor.grammar.Operator.Fixity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * One rule.
 *
 * @param name as the source spells it. That of a rule which the import adds has a blank, so it is
 *     free
 * @param body the operand, if there are operators
 */
public record Definition(
    String name,
    Kind kind,
    Value value,
    Pattern body,
    List<Operator> operators,
    Comments comments,
    Place place) {

  /** The annotations that it gets. */
  public enum Kind {
    RULE,
    TOKEN,
    IDENTIFIER,
    ORDERED_TOKEN
  }

  /** What its method returns. */
  public enum Value {
    NODE,
    NODES,
    NONE
  }

  public static Definition of(
      String name, Kind kind, Value value, Pattern body, Comments comments, Place place) {
    return new Definition(name, kind, value, body, List.of(), comments, place);
  }

  /** A new rule that stands for a part or a variant of this one. */
  public Definition helper(String suffix, Kind helperKind, Value helperValue, Pattern helperBody) {
    return of(name + " " + suffix, helperKind, helperValue, helperBody, Comments.NONE, place);
  }

  /** With another body and no operators, whose comments it takes over. */
  public Definition withBody(Pattern changed) {
    List<List<String>> inside = new ArrayList<>(comments.inside());
    operators.forEach(operator -> inside.add(operator.comments()));
    return of(name, kind, value, changed, new Comments(comments.above(), inside), place);
  }

  public Definition withKind(Kind changed) {
    return new Definition(name, changed, value, body, operators, comments, place);
  }

  public Definition withValue(Value changed) {
    return new Definition(name, kind, changed, body, operators, comments, place);
  }

  public Definition withNote(String line) {
    List<String> above = new ArrayList<>(comments.above());
    above.add(line);
    return new Definition(
        name, kind, value, body, operators, new Comments(above, comments.inside()), place);
  }

  /** Changes the body and each operator; one that can no longer match is dropped. */
  public Definition map(UnaryOperator<Pattern> change) {
    List<Operator> changed =
        operators.stream()
            .map(operator -> operator.with(change.apply(operator.sign())))
            .filter(operator -> !operator.sign().equals(Patterns.NEVER))
            .toList();
    return new Definition(name, kind, value, change.apply(body), changed, comments, place);
  }

  /** Its texts. Precedence changes only trees, so operators make a flat row. */
  public Pattern language() {
    if (operators.isEmpty()) {
      return body;
    }
    Pattern operand =
        sequence(star(signs(Fixity.PREFIX::equals)), body, star(signs(Fixity.POSTFIX::equals)));
    return sequence(operand, star(sequence(signs(Fixity::isInfix), operand)));
  }

  private Pattern signs(Predicate<Fixity> wanted) {
    return choice(
        operators.stream().filter(each -> wanted.test(each.fixity())).map(Operator::sign).toList());
  }
}
