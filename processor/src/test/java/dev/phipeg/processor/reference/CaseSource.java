package dev.phipeg.processor.reference;

import static dev.phipeg.processor.reference.Case.quote;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a case as a Java interface. */
record CaseSource(Case grammar) {
  String write(
      String type, Function<Case.Line, String> member, Function<Case.Extra, String> added) {
    StringBuilder java = new StringBuilder();
    java.append("import dev.phipeg.*;\nimport dev.phipeg.runtime.*;\nimport java.util.*;\n\n");
    java.append("@Grammar(start = ").append(quote(grammar.rules().get(0).name()));
    java.append(grammar.skip().isEmpty() ? "" : ", skip = " + quote(grammar.skip()));
    for (String option : List.of("lookahead", "lexer", "backtrack")) {
      String value = grammar.option(option);
      java.append(value.isEmpty() ? "" : ", " + option + " = " + value);
    }
    java.append(grammar.is("ordered") ? ")\n@Ordered\n" : ")\n");
    java.append(grammar.is("preferred") ? "@Preferred\n" : "");
    java.append("public interface ").append(type).append(" {\n");
    for (Case.Line line : grammar.rules()) {
      java.append("  " + annotations(line) + " " + member.apply(line) + "\n");
    }
    for (Case.Extra extra : grammar.extras()) {
      if (extra.kind().isMember()) {
        java.append("  " + annotation(extra) + " " + added.apply(extra) + "\n");
      }
    }
    return java.append("}\n").toString();
  }

  private String annotations(Case.Line line) {
    String skip = own(line, Case.Addition.SKIP).map(each -> "@Skip(" + each + ") ").orElse("");
    String arguments =
        own(line, Case.Addition.TITLE).map(title -> "name = " + title + ", value = ").orElse("");
    String lists =
        Stream.of("allow", "reserve")
            .filter(option -> !grammar.words(option).isEmpty())
            .map(
                option ->
                    grammar.words(option).stream()
                        .map(Case::quote)
                        .collect(Collectors.joining(", ", option + " = {", "}")))
            .collect(Collectors.joining(", "));
    String annotation = line.kind().annotation;
    return skip
        + (lists.isEmpty()
            ? annotation
            : annotation.replace("@Identifier", "@Identifier(" + lists + ")"))
        + "("
        + arguments
        + quote(line.expr())
        + ")";
  }

  private Optional<String> own(Case.Line line, Case.Addition kind) {
    return grammar.extras(line.name(), kind::equals).map(each -> quote(each.value())).findFirst();
  }

  private static String annotation(Case.Extra extra) {
    String common = "of = " + quote(extra.rule()) + ", value = " + quote(extra.value());
    String leveled = common + ", level = " + extra.level();
    return switch (extra.kind()) {
      case PREFIX -> "@Prefix(" + leveled + ")";
      case POSTFIX -> "@Postfix(" + leveled + ")";
      case LEFT, RIGHT, NONE -> "@Infix(" + leveled + ", assoc = Assoc." + extra.kind() + ")";
      case RECOVER -> "@Recover(" + common + ")";
      case SKIP, TITLE -> throw new IllegalArgumentException(extra + " is no member");
    };
  }
}
