package dev.phipeg.cli.antlr;

import dev.phipeg.cli.model.CommentReader;
import dev.phipeg.cli.model.Comments;
import dev.phipeg.cli.model.Place;
import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One parsed {@code .g4} file, with its comments shared out. */
record GrammarFile(
    Source source, Syntax.File syntax, List<Spec> rules, List<String> header, List<String> footer) {
  /** A rule and where it is from. */
  record Spec(Syntax.RuleSpec syntax, Source source, Comments comments) {
    String name() {
      return syntax.name().text();
    }

    Place place() {
      return at(syntax.name().span());
    }

    Place at(Span span) {
      return new Place(source, span.start());
    }
  }

  static GrammarFile read(Source source) {
    Syntax.File syntax = SyntaxParser.parse(source);
    // The dot keeps the first comments from being skipped.
    List<Span> spans =
        SyntaxParser.parseComments("." + source.text()).stream()
            .map(span -> new Span(span.start() - 1, span.end() - 1))
            .toList();
    CommentReader comments = new CommentReader(source, spans);
    List<String> header = comments.before(syntax.name().span().start());
    List<Spec> rules = new ArrayList<>();
    for (Syntax.RuleSpec rule : syntax.rules()) {
      List<Span> alternatives = rule.alternatives().stream().map(Syntax.Alternative::span).toList();
      rules.add(new Spec(rule, source, comments.of(rule.span(), alternatives)));
    }
    return new GrammarFile(source, syntax, rules, header, comments.before(source.text().length()));
  }

  String name() {
    return syntax.name().text();
  }

  boolean isLexer() {
    return syntax.kind().equals("lexer");
  }

  Place at(Span span) {
    return new Place(source, span.start());
  }

  Optional<Syntax.Option> option(String key) {
    return option(syntax.options(), key);
  }

  static Optional<Syntax.Option> option(List<Syntax.Option> options, String key) {
    return options.stream().filter(option -> option.key().equals(key)).findFirst();
  }
}
