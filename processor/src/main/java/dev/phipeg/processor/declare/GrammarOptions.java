package dev.phipeg.processor.declare;

import com.palantir.javapoet.ClassName;
import dev.phipeg.processor.bind.Mismatches;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Scope;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Reads the attributes of {@code @Grammar}. One that is wrong is reported and has its default. */
final class GrammarOptions {
  private static final int DEFAULT_MAX_DEPTH = 1000;
  private static final Set<String> NO_TYPE_NAMES =
      Set.of("var", "yield", "record", "sealed", "permits");

  private GrammarOptions() {}

  static Options read(Scope scope, Faults faults, Function<Site, Expr> reader) {
    TypeElement type = scope.type();
    if (!Mark.GRAMMAR.isOn(type)) {
      return new Options(scope.name(), Optional.empty(), 0, DEFAULT_MAX_DEPTH);
    }
    Optional<Expr> skip =
        faults
            .stated(type, Mark.GRAMMAR, "skip")
            .flatMap(
                text ->
                    skip(
                        faults.site(Anchor.of(type, Mark.GRAMMAR, "skip"), "skip", text),
                        faults,
                        reader));
    int lookahead = atLeast(0, type, "lookahead", faults).orElse(0);
    boolean backtrack = faults.flag(type, Mark.GRAMMAR, "backtrack");
    if (backtrack && lookahead > 0) {
      faults.declaration(
          Anchor.of(type, Mark.GRAMMAR, "backtrack"),
          ElementNames.simple(type) + " has both backtrack and lookahead",
          "Keep one: lookahead demands a proof of each decision, and backtrack does without.");
    }
    return new Options(
        scope.name(),
        skip,
        backtrack ? 0 : lookahead,
        atLeast(1, type, "maxDepth", faults).orElse(DEFAULT_MAX_DEPTH),
        faults.flag(type, Mark.GRAMMAR, "lexer"),
        backtrack);
  }

  static boolean hasLexer(Scope scope) {
    return Mark.GRAMMAR.flag(scope.type(), "lexer").orElse(false);
  }

  /** Reads the skip of a grammar or a rule. */
  static Optional<Expr> skip(Site site, Faults faults, Function<Site, Expr> reader) {
    if (!site.text().isEmpty() && site.text().isBlank()) {
      faults.declaration(
          faults.anchor(site),
          "skip is blank, and so matches no text",
          "It is an expression: write \"' '\" or \"[ \\\\t\\\\r\\\\n]\".");
      return Optional.empty();
    }
    Expr expr = reader.apply(site);
    new Mismatches(site.owner(), faults).checkLabels(expr, List.of());
    return Optional.of(expr);
  }

  private static Optional<Integer> atLeast(
      int least, TypeElement type, String attribute, Faults faults) {
    Optional<Integer> value = faults.integer(type, Mark.GRAMMAR, attribute);
    if (value.isPresent() && value.get() < least) {
      faults.declaration(
          Anchor.of(type, Mark.GRAMMAR, attribute),
          attribute + " of " + ElementNames.simple(type) + " is " + value.get(),
          "Make it 1 or more, or leave it out.");
      return Optional.empty();
    }
    return value;
  }

  static ClassName parserName(TypeElement type, Faults faults) {
    String name =
        Mark.GRAMMAR.isOn(type) ? faults.string(type, Mark.GRAMMAR, "name").orElse("") : "";
    if (!name.isEmpty() && !isTypeName(name)) {
      faults.declaration(
          Anchor.of(type, Mark.GRAMMAR, "name"),
          "\"" + name + "\" cannot be the name of a class",
          "Give a simple name: the parser is put in the grammar's package.");
      name = "";
    }
    return ClassName.get(
        ElementNames.packageOf(type), name.isEmpty() ? ElementNames.simple(type) + "Parser" : name);
  }

  private static boolean isTypeName(String name) {
    return SourceVersion.isIdentifier(name)
        && !SourceVersion.isKeyword(name)
        && !NO_TYPE_NAMES.contains(name)
        && name.codePoints().noneMatch(Character::isIdentifierIgnorable);
  }
}
