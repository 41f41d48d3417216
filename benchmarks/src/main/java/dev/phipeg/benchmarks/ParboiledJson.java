package dev.phipeg.benchmarks;

import dev.phipeg.example.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.parboiled.BaseParser;
import org.parboiled.Parboiled;
import org.parboiled.Rule;
import org.parboiled.parserunners.BasicParseRunner;

/** JSON for parboiled, with no parse tree and its fastest runner. It subclasses this class. */
public class ParboiledJson extends BaseParser<Object> {
  /** Kept apart, so that making the subclass does not run into its own initializer. */
  private static final class Built {
    static final Rule DOCUMENT = Parboiled.createParser(ParboiledJson.class).document();
  }

  static Json parse(String text) {
    return (Json) new BasicParseRunner<>(Built.DOCUMENT).run(text).resultValue;
  }

  public Rule document() {
    return Sequence(blank(), value(), EOI);
  }

  public Rule value() {
    return Sequence(
        FirstOf(
            Sequence(string(), push(new Json.Str((String) pop()))),
            number(),
            object(),
            array(),
            Sequence("true", push(Json.Literal.TRUE)),
            Sequence("false", push(Json.Literal.FALSE)),
            Sequence("null", push(Json.Literal.NULL))),
        blank());
  }

  public Rule object() {
    return Sequence('{', list(member()), '}', push(new Json.Obj(popList())));
  }

  public Rule member() {
    return Sequence(
        string(),
        blank(),
        ':',
        blank(),
        value(),
        push(new Json.Member((String) pop(1), (Json) pop())));
  }

  public Rule array() {
    return Sequence('[', list(value()), ']', push(new Json.Arr(popList())));
  }

  public Rule list(Rule item) {
    return Sequence(
        blank(),
        push(new ArrayList<>()),
        Optional(item, addToList(), ZeroOrMore(',', blank(), item, addToList())));
  }

  public Rule string() {
    Rule plain = FirstOf(CharRange('#', '['), CharRange(']', '\uFFFE'), CharRange(' ', '!'));
    Rule hex = AnyOf("0123456789abcdefABCDEF");
    Rule escape = Sequence('\\', FirstOf(AnyOf("\"\\/bfnrt"), Sequence('u', hex, hex, hex, hex)));
    return Sequence('"', ZeroOrMore(FirstOf(plain, escape)), push(unescape(match())), '"');
  }

  public Rule number() {
    Rule digits = OneOrMore(CharRange('0', '9'));
    return Sequence(
        Sequence(
            Optional('-'),
            FirstOf('0', digits),
            Optional('.', digits),
            Optional(AnyOf("eE"), Optional(AnyOf("+-")), digits)),
        push(toNumber(match())));
  }

  public Rule blank() {
    return ZeroOrMore(AnyOf(" \t\r\n"));
  }

  // An action cannot call an interface's static method itself.
  public String unescape(String body) {
    return Json.string(body);
  }

  public Json toNumber(String text) {
    boolean whole = text.indexOf('.') < 0 && text.indexOf('e') < 0 && text.indexOf('E') < 0;
    return whole ? JsonTokens.integer(text) : JsonTokens.real(text);
  }

  // Parboiled's value stack has one type for everything on it.
  @SuppressWarnings("unchecked")
  public <T> List<T> popList() {
    return (List<T>) pop();
  }

  @SuppressWarnings("unchecked")
  public boolean addToList() {
    Object item = pop();
    return ((List<Object>) peek()).add(item);
  }
}
