package dev.phipeg.cli.antlr;

import dev.phipeg.cli.antlr.GrammarFile.Spec;
import dev.phipeg.cli.model.Comments;
import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Operator;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Place;
import dev.phipeg.processor.grammar.Operator.Fixity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Translates a parser rule, whose leaves are tokens. */
final class ParserTranslator extends Translator {
  private final Set<String> defined;
  private final Lexer lexer;

  /** Inside a {@code ~}, a token that never comes does no harm. */
  private boolean excluding;

  ParserTranslator(Spec rule, Set<String> defined, Lexer lexer, Messages messages) {
    super(rule, messages);
    this.defined = defined;
    this.lexer = lexer;
  }

  /** A left-recursive rule gets operators where precedence matters; else it will become a loop. */
  Definition definition() {
    List<Syntax.Alternative> alternatives = rule.syntax().alternatives();
    alternatives.forEach(this::refuseCommands);
    Pattern body = body();
    List<Optional<Fixity>> fixities = alternatives.stream().map(this::fixity).toList();
    boolean leftRecursive =
        fixities.stream().flatMap(Optional::stream).anyMatch(fixity -> fixity != Fixity.PREFIX);
    if (!leftRecursive
        || fixities.stream().flatMap(Optional::stream).allMatch(Fixity.POSTFIX::equals)) {
      return Definition.of(
          rule.name(),
          Definition.Kind.RULE,
          Definition.Value.NODE,
          body,
          rule.comments(),
          rule.place());
    }
    List<Syntax.Alternative> operands = new ArrayList<>();
    List<List<String>> operandComments = new ArrayList<>();
    List<Operator> operators = new ArrayList<>();
    for (int i = 0; i < alternatives.size(); i++) {
      List<String> comments = rule.comments().inside().get(i);
      if (fixities.get(i).isPresent()) {
        operators.add(
            operator(
                alternatives.get(i), fixities.get(i).get(), alternatives.size() - i, comments));
      } else {
        operands.add(alternatives.get(i));
        operandComments.add(comments);
      }
    }
    return new Definition(
        rule.name(),
        Definition.Kind.RULE,
        Definition.Value.NODE,
        choice(operands),
        operators,
        new Comments(rule.comments().above(), operandComments),
        rule.place());
  }

  private static List<Syntax.Element> withoutCode(Syntax.Alternative alternative) {
    return alternative.elements().stream()
        .filter(element -> !(element instanceof Syntax.Code))
        .toList();
  }

  private Optional<Fixity> fixity(Syntax.Alternative alternative) {
    List<Syntax.Element> elements = withoutCode(alternative);
    if (elements.size() < 2) {
      return Optional.empty();
    }
    boolean first = isSelf(elements.get(0));
    boolean last = isSelf(elements.get(elements.size() - 1));
    if (first && last) {
      boolean right =
          GrammarFile.option(alternative.options(), "assoc")
              .filter(assoc -> assoc.value().equals("right"))
              .isPresent();
      return Optional.of(right ? Fixity.INFIX_RIGHT : Fixity.INFIX_LEFT);
    }
    return first
        ? Optional.of(Fixity.POSTFIX)
        : last ? Optional.of(Fixity.PREFIX) : Optional.empty();
  }

  private boolean isSelf(Syntax.Element element) {
    return element instanceof Syntax.Reference reference
        && reference.name().text().equals(rule.name());
  }

  /** It is named by its label, or else by its rule and its sign. */
  private Operator operator(
      Syntax.Alternative alternative, Fixity fixity, int level, List<String> comments) {
    List<Syntax.Element> elements = withoutCode(alternative);
    Pattern sign =
        sequence(
            elements.subList(
                fixity == Fixity.PREFIX ? 0 : 1,
                elements.size() - (fixity == Fixity.POSTFIX ? 0 : 1)));
    String word =
        sign.parts()
            .flatMap(
                part ->
                    part instanceof Pattern.Literal literal
                        ? Stream.of(literal.text())
                        : part instanceof Pattern.Call call
                            ? Stream.of(call.name())
                            : Stream.empty())
            .findFirst()
            .orElse("pair");
    String name =
        alternative
            .label()
            .orElse(rule.name() + (fixity == Fixity.PREFIX ? " prefix " : " ") + word);
    return new Operator(name, fixity, level, sign, comments);
  }

  @Override
  Pattern loop(Syntax.Loop loop) {
    if (loop.lazy()) {
      messages.warn(
          rule.at(loop.span()),
          "the non-greedy loop in "
              + rule.name()
              + " becomes a greedy one: the texts are the same, but an ambiguous one can get another tree");
    }
    return Patterns.suffixed(loop.body().translate(this), loop.suffix(), false);
  }

  @Override
  Pattern literal(Syntax.Literal literal) {
    return lexer
        .literal(literal.spelling())
        .map(pattern -> warnIfNever(pattern, literal.spelling(), rule.at(literal.span())))
        .orElseGet(
            () ->
                refuse(
                    literal.span(),
                    "there must be exactly one lexer rule that is just " + literal.spelling()));
  }

  @Override
  Pattern reference(Syntax.Name name) {
    if (name.text().equals("EOF")) {
      return Patterns.END;
    } else if (!name.isToken()) {
      return defined.contains(name.text())
          ? Patterns.call(name.text())
          : refuse(name.span(), name.text() + " is not defined");
    } else if (lexer.leavesToCode(name.text())) {
      return refuse(
          name.span(),
          "no lexer rule gives "
              + name.text()
              + ", so the lexer's code must, which cannot be imported");
    }
    return warnIfNever(lexer.type(name.text()), name.text(), rule.at(name.span()));
  }

  private Pattern warnIfNever(Pattern token, String name, Place place) {
    if (token.equals(Patterns.NEVER) && !excluding) {
      messages.warn(
          place,
          "the parser never gets "
              + name
              + ": "
              + lexer.whyNever(name)
              + ". As in ANTLR, what needs it cannot match");
    }
    return token;
  }

  @Override
  Pattern complement(List<Syntax.Element> members) {
    excluding = true;
    List<Pattern> excluded = new ArrayList<>(List.of(lexer.tooDeep()));
    for (Syntax.Element member : members) {
      if (member instanceof Syntax.Reference reference && !reference.name().isToken()) {
        refuse(member.span(), "a set of tokens cannot hold a parser rule");
      }
      excluded.add(member.translate(this));
    }
    excluding = false;
    excluded.removeIf(Patterns.END::equals);
    return Patterns.sequence(Patterns.not(Patterns.choice(excluded)), Patterns.ANY);
  }

  @Override
  Pattern range(Syntax.Range range) {
    return refuse(range.span(), "a range belongs in a lexer rule");
  }

  @Override
  Pattern set(Syntax.Set set) {
    return refuse(set.span(), "a set belongs in a lexer rule");
  }
}
