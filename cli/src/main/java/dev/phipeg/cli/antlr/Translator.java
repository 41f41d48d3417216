package dev.phipeg.cli.antlr;

import dev.phipeg.cli.antlr.GrammarFile.Spec;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.runtime.Span;
import java.util.List;

/** Turns the elements of one rule into patterns. Lexer and parser rules differ in the leaves. */
abstract class Translator {
  final Spec rule;
  final Messages messages;

  Translator(Spec rule, Messages messages) {
    this.rule = rule;
    this.messages = messages;
  }

  abstract Pattern literal(Syntax.Literal literal);

  abstract Pattern range(Syntax.Range range);

  abstract Pattern set(Syntax.Set set);

  abstract Pattern reference(Syntax.Name name);

  /** Any one character or token but these. */
  abstract Pattern complement(List<Syntax.Element> members);

  Pattern body() {
    rule.syntax().code().forEach(this::code);
    return choice(rule.syntax().alternatives());
  }

  Pattern choice(List<Syntax.Alternative> alternatives) {
    return Patterns.choice(alternatives.stream().map(each -> sequence(each.elements())).toList());
  }

  Pattern sequence(List<Syntax.Element> elements) {
    return Patterns.sequence(elements.stream().map(element -> element.translate(this)).toList());
  }

  Pattern block(Syntax.Block block) {
    block.alternatives().forEach(this::refuseCommands);
    return choice(block.alternatives());
  }

  void refuseCommands(Syntax.Alternative alternative) {
    alternative
        .commands()
        .forEach(
            command ->
                refuse(command.span(), "a command must end the only alternative of a lexer rule"));
  }

  Pattern loop(Syntax.Loop loop) {
    return Patterns.suffixed(loop.body().translate(this), loop.suffix(), loop.lazy());
  }

  Pattern code(Syntax.Code code) {
    if (code.predicate()) {
      refuse(
          code.span(),
          "a semantic predicate cannot be imported, since code decides what it accepts");
    } else if (!code.text().matches("\\{\\s*}")) {
      messages.warn(rule.at(code.span()), "the code in " + rule.name() + " is dropped");
    }
    return Patterns.EMPTY;
  }

  Pattern refuse(Span span, String problem) {
    messages.error(rule.at(span), problem);
    return Patterns.EMPTY;
  }
}
