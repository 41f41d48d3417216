package dev.phipeg.cli.write;

import dev.phipeg.cli.model.Comments;
import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Imported;
import dev.phipeg.cli.model.Operator;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.processor.grammar.Operator.Fixity;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Writes the interface. */
public final class JavaWriter {
  public static final List<String> BACKTRACK_NOTE =
      List.of(
          "Not every decision could be proved, so the parser searches: backtrack = true.",
          "Its verdicts are exact, but a text that needs too many steps is refused with a message.");

  private static final int WIDTH = 100;
  private static final String MEMBER = "  ";
  private static final String CONTINUED = "    ";

  /**
   * How it is declared.
   *
   * @param backtracks whether its parser must search; else it is {@code @Preferred}
   */
  public record Declaration(
      Optional<String> packageName, String name, boolean isPublic, boolean backtracks) {}

  private final Imported grammar;
  private final JavaNames names;
  private final Declaration declaration;
  private final Set<String> imports = new TreeSet<>();
  private final List<String> body = new ArrayList<>();

  private JavaWriter(Imported grammar, JavaNames names, Declaration declaration) {
    this.grammar = grammar;
    this.names = names;
    this.declaration = declaration;
  }

  public static String write(
      Imported grammar, JavaNames names, Declaration declaration, Charset charset) {
    return new JavaWriter(grammar, names, declaration)
        .file().stream()
            .map(line -> JavaText.encoded(line, charset) + "\n")
            .collect(Collectors.joining());
  }

  private List<String> file() {
    head();
    grammar.rules().all().forEach(this::rule);
    if (!grammar.footer().isEmpty()) {
      paragraph();
      comments(MEMBER, grammar.footer());
    }
    body.add("}");
    List<String> file = new ArrayList<>(grammar.header().stream().map(JavaText::comment).toList());
    if (!file.isEmpty()) {
      file.add("");
    }
    declaration.packageName().ifPresent(name -> file.addAll(List.of("package " + name + ";", "")));
    imports.forEach(type -> file.add("import " + type + ";"));
    file.add("");
    file.addAll(body);
    return file;
  }

  /** By its simple name, unless the interface has that. */
  private String type(String qualified) {
    String simple = qualified.substring(qualified.lastIndexOf('.') + 1);
    if (simple.equals(declaration.name())) {
      return qualified;
    } else if (!qualified.startsWith("java.lang.")) {
      imports.add(qualified);
    }
    return simple;
  }

  private String annotation(String name) {
    return "@" + type("dev.phipeg." + name);
  }

  private void head() {
    List<String> options =
        new ArrayList<>(List.of("start = " + JavaText.string(names.of(grammar.start()))));
    grammar.skip().ifPresent(unused -> options.add("lexer = true"));
    if (!declaration.backtracks()) {
      body.add(annotation("Preferred"));
    } else {
      comments("", BACKTRACK_NOTE);
      options.add("backtrack = true");
    }
    NotationWriter notation = new NotationWriter(names::of, Definition.Kind.TOKEN);
    Optional<Pattern> skip = grammar.skip().filter(pattern -> !pattern.equals(Patterns.NEVER));
    if (skip.isPresent()) {
      annotate("", "Grammar", options, "skip", notation.lines(skip.get(), WIDTH - 12));
    } else {
      body.add(annotation("Grammar") + "(" + String.join(", ", options) + ")");
    }
    if (grammar.hasUnusedRules()) {
      body.add("@" + type("java.lang.SuppressWarnings") + "(\"phipeg:unused-rule\")");
    }
    body.add((declaration.isPublic() ? "public " : "") + "interface " + declaration.name() + " {");
  }

  private void paragraph() {
    if (!body.get(body.size() - 1).matches("(public )?interface .* \\{")) {
      body.add("");
    }
  }

  private void comments(String indent, List<String> lines) {
    lines.forEach(line -> body.add(indent + JavaText.comment(line)));
  }

  private void rule(Definition rule) {
    paragraph();
    Comments comments = rule.comments();
    if (rule.body().equals(Patterns.NEVER)) {
      comments(MEMBER, comments.all());
      comments(
          MEMBER, List.of(rule.name() + " is left out, since no text of this grammar needs it."));
      return;
    }
    NotationWriter notation = new NotationWriter(names::of, rule.kind());
    int alternatives = rule.body().alternatives().size();
    int inside = comments.inside().stream().flatMap(List::stream).mapToInt(String::length).sum();
    boolean inPlace =
        inside > 0
            && inside < 4_000
            && alternatives > 1
            && alternatives == comments.inside().size();
    comments(MEMBER, inPlace ? comments.above() : comments.all());
    switch (rule.kind()) {
      case IDENTIFIER -> body.add(MEMBER + annotation("Identifier"));
      case ORDERED_TOKEN -> body.add(MEMBER + annotation("Ordered"));
      case RULE, TOKEN -> {}
    }
    List<String> lines =
        inPlace
            ? notation.lines(rule.body(), comments.inside(), WIDTH - 12)
            : notation.lines(rule.body(), WIDTH - 16);
    annotate(
        MEMBER, rule.kind() == Definition.Kind.RULE ? "Rule" : "Token", List.of(), "value", lines);
    method(rule, names.of(rule.name()));
    rule.operators().forEach(operator -> operator(rule, operator, notation));
  }

  private void operator(Definition rule, Operator operator, NotationWriter notation) {
    paragraph();
    comments(MEMBER, operator.comments());
    List<String> attributes =
        new ArrayList<>(
            List.of(
                "of = " + JavaText.string(names.of(rule.name())), "level = " + operator.level()));
    if (operator.fixity() == Fixity.INFIX_RIGHT) {
      attributes.add("assoc = " + type("dev.phipeg.Assoc") + ".RIGHT");
    }
    String kind =
        operator.fixity().isInfix()
            ? "Infix"
            : operator.fixity() == Fixity.PREFIX ? "Prefix" : "Postfix";
    annotate(MEMBER, kind, attributes, "value", notation.lines(operator.sign(), WIDTH - 20));
    method(rule, names.of(operator));
  }

  private void method(Definition rule, String name) {
    String returned =
        switch (rule.value()) {
          case NODE -> type("dev.phipeg.runtime.Node");
          case NODES -> type("java.util.List") + "<" + type("dev.phipeg.runtime.Node") + ">";
          case NONE -> "void";
        };
    body.add(MEMBER + returned + " " + name + "();");
  }

  /** The expression comes last: on the same line if it fits, and else in a text block. */
  private void annotate(
      String indent, String name, List<String> attributes, String key, List<String> expression) {
    String opening =
        annotation(name)
            + "("
            + attributes.stream().map(each -> each + ", ").collect(Collectors.joining())
            + (attributes.isEmpty() ? "" : key + " = ");
    String oneLine = indent + opening + JavaText.string(expression.get(0)) + ")";
    if (expression.size() == 1 && oneLine.length() <= WIDTH) {
      body.add(oneLine);
      return;
    }
    body.add(indent + opening + "\"\"\"");
    expression.forEach(line -> body.add(indent + CONTINUED + JavaText.textBlockLine(line)));
    body.add(indent + CONTINUED + "\"\"\")");
  }
}
