package dev.phipeg.cli.antlr;

import dev.phipeg.cli.antlr.GrammarFile.Spec;
import dev.phipeg.cli.model.Comments;
import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The lexer as ANTLR sees it: its rules in order of priority, and what each gives the parser. */
final class LexerRules {
  /**
   * A rule that is no fragment.
   *
   * @param type what the parser calls its tokens
   * @param implicit whether it stands for a literal of a parser rule
   */
  record Token(String name, String type, boolean hidden, boolean implicit) {}

  final Rules rules = new Rules();
  final List<Token> tokens = new ArrayList<>();

  /** For the spelling of a literal, the rules that are just that. */
  private final Map<String, List<String>> aliases = new HashMap<>();

  private final Messages messages;
  private final boolean ignoreCase;

  LexerRules(Assembly assembly, Messages messages) {
    this.messages = messages;
    this.ignoreCase = ignoresCase(assembly.lexerFiles().get(0).syntax().options(), false);
    List<Spec> specs = assembly.lexerRules();
    specs.forEach(this::noteAlias);
    if (assembly.isCombined()) {
      assembly.parserRules().forEach(rule -> addLiterals(rule, rule.syntax().alternatives()));
    }
    Set<String> names = specs.stream().map(Spec::name).collect(Collectors.toSet());
    specs.forEach(spec -> add(spec, names));
  }

  Optional<String> typeOfLiteral(String spelling) {
    return Optional.ofNullable(aliases.get(spelling))
        .filter(names -> names.size() == 1)
        .map(names -> names.get(0));
  }

  private static boolean ignoresCase(List<Syntax.Option> options, boolean otherwise) {
    return GrammarFile.option(options, "caseInsensitive")
        .map(option -> option.value().equals("true"))
        .orElse(otherwise);
  }

  private void noteAlias(Spec spec) {
    Syntax.RuleSpec rule = spec.syntax();
    Syntax.Alternative only = rule.alternatives().get(0);
    List<Syntax.Element> elements = only.elements();
    boolean bare =
        elements.size() == 1
            ? only.commands().size() <= 2
            : elements.size() == 2
                && elements.get(1) instanceof Syntax.Code
                && only.commands().isEmpty();
    if (bare
        && !rule.fragment()
        && rule.options().isEmpty()
        && rule.alternatives().size() == 1
        && elements.get(0) instanceof Syntax.Literal literal) {
      aliases.computeIfAbsent(literal.spelling(), unused -> new ArrayList<>()).add(spec.name());
    }
  }

  private void addLiterals(Spec rule, List<Syntax.Alternative> alternatives) {
    alternatives.forEach(
        alternative -> alternative.elements().forEach(element -> addLiterals(rule, element)));
  }

  /** A literal that no rule spells is a rule of its own, before all others. */
  private void addLiterals(Spec rule, Syntax.Element element) {
    if (element instanceof Syntax.Loop loop) {
      addLiterals(rule, loop.body());
    } else if (element instanceof Syntax.Block block) {
      addLiterals(rule, block.alternatives());
    } else if (element instanceof Syntax.Complement complement) {
      complement.members().forEach(member -> addLiterals(rule, member));
    } else if (element instanceof Syntax.Literal literal
        && !aliases.containsKey(literal.spelling())) {
      String spelling = literal.spelling();
      String name = spelling.substring(1, spelling.length() - 1) + " literal";
      Pattern body = new LexerTranslator(rule, Set.of(), ignoreCase, messages).literal(literal);
      rules.put(
          Definition.of(
              name,
              Definition.Kind.TOKEN,
              Definition.Value.NONE,
              body,
              Comments.NONE,
              rule.at(literal.span())));
      tokens.add(new Token(name, name, false, true));
      aliases.put(spelling, List.of(name));
    }
  }

  private void add(Spec spec, Set<String> names) {
    Syntax.RuleSpec rule = spec.syntax();
    LexerTranslator translator =
        new LexerTranslator(spec, names, ignoresCase(rule.options(), ignoreCase), messages);
    Definition.Value value = rule.fragment() ? Definition.Value.NONE : Definition.Value.NODE;
    rules.put(
        Definition.of(
            spec.name(),
            Definition.Kind.TOKEN,
            value,
            translator.body(),
            spec.comments(),
            spec.place()));
    if (rule.alternatives().size() > 1) {
      rule.alternatives().forEach(translator::refuseCommands);
    }
    String type = spec.name();
    boolean hidden = false;
    for (Syntax.Command command : rule.alternatives().get(0).commands()) {
      // ANTLR takes a command with a capital too.
      String name =
          command.name().substring(0, 1).toLowerCase(Locale.ROOT) + command.name().substring(1);
      String argument = command.argument().orElse("");
      switch (name) {
        case "skip" -> hidden = true;
        case "channel" -> hidden |= !argument.matches("0+|DEFAULT_TOKEN_CHANNEL");
        case "type" -> type = argument;
        case "mode", "pushMode", "popMode" ->
            translator.refuse(command.span(), AntlrReader.NO_MODES);
        default ->
            translator.refuse(
                command.span(), "the command " + command.name() + " cannot be imported");
      }
      if (name.equals("type") && argument.matches("\\d*|EOF|SKIP|MORE")) {
        translator.refuse(command.span(), "this type cannot be imported; name a token");
      }
    }
    if (!rule.fragment()) {
      tokens.add(new Token(spec.name(), type, hidden, false));
    }
  }
}
