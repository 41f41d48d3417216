package dev.phipeg.cli.antlr;

import dev.phipeg.Grammar;
import dev.phipeg.Identifier;
import dev.phipeg.Ordered;
import dev.phipeg.Rule;
import dev.phipeg.Token;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.runtime.Span;
import java.util.List;
import java.util.Optional;

/** The syntax of a {@code .g4} file. What only concerns the target language is passed over. */
@Ordered
@Grammar(
    start = {"File", "comments"},
    skip = "[ \\t\\r\\n\\x{C}\\x{FEFF}] / comment",
    maxDepth = 50)
interface Syntax {
  @Rule(
      """
      kind:('lexer' / 'parser')? 'grammar' name:Name ';'
      ( options:options
      / 'import' ((name '=')? imports:Name) %+ ',' ';'
      / declared ((name % ',') ','?) '}'
      / code:namedAction )*
      (rules:RuleSpec / 'mode' modes:Name ';')*
      """)
  record File(
      String kind,
      Name name,
      List<Option> options,
      List<Name> imports,
      List<Code> code,
      List<RuleSpec> rules,
      List<Name> modes) {}

  @Rule("optionsOpen (Option ';')* '}'")
  List<Option> options();

  @Rule("key:name '=' value:(name %+ '.' / Literal / action / number)")
  record Option(String key, String value, Span span) {}

  @Rule("'@' ((name / 'lexer' / 'parser') '::')? name Code")
  Code namedAction();

  @Rule(
      """
      fragment:'fragment'? name:Name arguments?
      ('returns' arguments)? ('throws' (name %+ '.') %+ ',')? ('locals' arguments)?
      (options:options / code:namedAction)*
      ':' alternatives:Alternative %+ '|' ';'
      ('catch' arguments code:Code)* ('finally' code:Code)?
      """)
  record RuleSpec(
      boolean fragment,
      Name name,
      List<Option> options,
      List<Code> code,
      List<Alternative> alternatives,
      Span span) {
    boolean isLexical() {
      return name.isToken();
    }
  }

  @Rule(
      "options:elementOptions? elements:Element* ('->' commands:Command %+ ',')? ('#' label:name)?")
  record Alternative(
      List<Option> options,
      List<Element> elements,
      List<Command> commands,
      Optional<String> label,
      Span span) {}

  @Rule("name:(name / 'mode') ('(' argument:(name / number) ')')?")
  record Command(String name, Optional<String> argument, Span span) {}

  @Rule("'<' (Option / name %+ '.') % ',' '>'")
  List<Option> elementOptions();

  /** A part of an alternative. */
  @Rule("element")
  sealed interface Element {
    Span span();

    Pattern translate(Translator translator);
  }

  @Rule(
      "(name ('=' / '+='))? atom:(Range / Literal / Set / Reference / Wildcard / Complement / Block / Code) (suffix:[?*+] lazy:'?'?)?")
  static Element element(Element atom, Optional<Character> suffix, boolean lazy, Span span) {
    return suffix.isPresent() ? new Loop(atom, suffix.get(), lazy, span) : atom;
  }

  record Loop(Element body, char suffix, boolean lazy, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.loop(this);
    }
  }

  @Rule("first:Literal '..' last:Literal")
  record Range(Literal first, Literal last, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.range(this);
    }
  }

  /** As it is written, with its quotes and escapes. */
  @Rule("spelling:string elementOptions?")
  record Literal(String spelling, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.literal(this);
    }
  }

  @Token(value = "'[' members:('\\\\' [^\\r\\n] / [^\\]\\\\\\r\\n])* ']'", name = "a set")
  record Set(String members, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.set(this);
    }
  }

  @Rule("(&lowerCase name:Name arguments? / name:Name) elementOptions?")
  record Reference(Name name, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.reference(name);
    }
  }

  @Rule("'.' elementOptions?")
  record Wildcard(Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.complement(List.of());
    }
  }

  @Rule("'~' (member / '(' member %+ '|' ')')")
  record Complement(List<Element> members, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.complement(members);
    }
  }

  @Rule("Range / Literal / Set / Reference")
  Element member();

  @Rule("'(' (options? namedAction* ':')? alternatives:Alternative %+ '|' ')'")
  record Block(List<Alternative> alternatives, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.block(this);
    }
  }

  /** An action, or a semantic predicate. */
  @Rule("text:action predicate:'?'? elementOptions?")
  record Code(String text, boolean predicate, Span span) implements Element {
    @Override
    public Pattern translate(Translator translator) {
      return translator.code(this);
    }
  }

  @Rule("!declared !optionsOpen text:name")
  record Name(String text, Span span) {
    boolean isToken() {
      return Character.isUpperCase(text.charAt(0));
    }
  }

  @Identifier
  @Token(value = "[\\p{L}] [\\p{L}\\p{M}\\p{N}_\\x{B7}]*", name = "a name")
  void name();

  @Token("[\\p{Ll}\\p{Lo}] [\\p{L}\\p{M}\\p{N}_\\x{B7}]*")
  void lowerCase();

  @Token(value = "[0-9]+", name = "a number")
  void number();

  @Token(value = "'options' [ \\t\\r\\n]* '{'", name = "'options'")
  void optionsOpen();

  @Token(value = "('tokens' / 'channels') [ \\t\\r\\n]* '{'", name = "'tokens'")
  void declared();

  @Token(value = "\"'\" ('\\\\' [^\\r\\n] / [^'\\\\\\r\\n])* \"'\"", name = "a literal")
  void string();

  @Token(
      value = "'{' (action / comment / string / codeString / '\\\\' . / [^{}])* '}'",
      name = "an action")
  void action();

  @Token(value = "'[' (arguments / string / codeString / [^\\[\\]])* ']'", name = "arguments")
  void arguments();

  @Token("'\"' ('\\\\' . / [^\"\\\\])* '\"'")
  void codeString();

  @Token(value = "'//' [^\\r\\n]* / '/*' (!'*/' .)* '*/'", name = "a comment")
  void comment();

  /** The comments of a file that parses, but for those that open it, which are skipped. */
  @Token("(comment:comment / string / Set / optionsOpen / declared / action / .)*")
  static List<Span> comments(List<Span> comment) {
    return comment;
  }
}
