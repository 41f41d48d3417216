package dev.phipeg.processor.declare;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.palantir.javapoet.ClassName;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Options;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sums up a grammar and its bindings, whatever their layout, comments and order of members.
 *
 * <p>Committed parsers are judged by this, so the form that is hashed is frozen: a change to it
 * makes all of them stale. It therefore spells each word itself, and borrows none from the model or
 * the printer. A new feature may add to it only where a grammar uses that feature.
 */
final class Fingerprint {
  private static final int BYTES = 8;

  /** A class that names a category, perhaps in parentheses, which may hold comments. */
  private static final Pattern CLASS =
      Pattern.compile(
          "(?s)(?:[\\s(]|#[^\\r\\n]*+)*+(\\[(?:[^\\]\\\\]|\\\\.)*+]|\\\\[pP]\\{[^}]*+})");

  private final MessageDigest digest;
  private final Map<String, Binding> bindings;

  private Fingerprint(Map<String, Binding> bindings) {
    this.bindings = bindings;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  static String of(
      ClassName parser, boolean isPublic, Grammar grammar, Map<String, Binding> bindings) {
    Fingerprint print = new Fingerprint(bindings);
    print.words("parser", parser.canonicalName(), isPublic, grammar.options().owner());
    grammar.starts().forEach(start -> print.words("start", start));
    Map<String, Options> options = new TreeMap<>();
    options.put(grammar.options().owner(), grammar.options());
    for (Rule rule : grammar.rules()) {
      options.put(rule.options().owner(), rule.options());
      print.rule(rule);
    }
    for (Options one : options.values()) {
      print.words("options", one.owner(), one.lookahead(), one.maxDepth());
      one.skip().ifPresent(print::group);
      print.mark(one.lexer(), "lexer");
      print.mark(one.backtrack(), "backtrack");
    }
    return HexFormat.of().formatHex(print.digest.digest(), 0, BYTES);
  }

  private void rule(Rule rule) {
    String kind =
        switch (rule.kind()) {
          case RULE -> "rule";
          case TOKEN -> "token";
          case IDENTIFIER -> "identifier";
        };
    words(kind, rule.name(), rule.label(), rule.ordered(), rule.options().owner());
    group(rule.expr());
    binding(rule.name());
    for (Operator operator : rule.operators()) {
      String fixity =
          switch (operator.fixity()) {
            case PREFIX -> "prefix";
            case POSTFIX -> "postfix";
            case INFIX_LEFT -> "left";
            case INFIX_RIGHT -> "right";
            case INFIX_NONE -> "none";
          };
      words(fixity, operator.name(), operator.level());
      group(operator.expr());
      binding(operator.name());
    }
    mark(rule.mode() == Mode.PREFERRED, "preferred");
    rule.title().ifPresent(title -> words("title", title));
    mark(rule.skip().isPresent(), "skip");
    rule.skip().ifPresent(this::group);
    rule.reservation().allow().forEach(word -> words("allow", word));
    rule.reservation().reserve().forEach(word -> words("reserve", word));
    for (Recovery recovery : rule.recoveries()) {
      words("recover", recovery.name());
      group(recovery.expr());
      binding(recovery.name());
    }
  }

  private void binding(String name) {
    Binding binding = Objects.requireNonNull(bindings.get(name));
    words("gives", binding.type());
    Action action = binding.action();
    if (action instanceof Action.Invoke invoke) {
      words("invoke", invoke.owner().canonicalName(), invoke.method());
    } else if (action instanceof Action.Implement implement) {
      words("implement");
      implement.others().forEach(other -> words(other.name(), other.returnType()));
    } else if (action instanceof Action.Construct) {
      words("construct");
    } else if (action instanceof Action.Tree) {
      words("tree");
      return;
    }
    for (Slot slot : binding.slots()) {
      words("slot", action instanceof Action.Pass ? "" : slot.name(), slot.type());
    }
  }

  private void group(Expr expr) {
    words("(");
    expr(expr);
    words(")");
  }

  private void expr(Expr expr) {
    words(expr.accept(new Head()).toArray());
    boolean inline = expr instanceof Expr.Bound || expr instanceof Expr.Sequence;
    expr.children().forEach(inline ? this::expr : this::group);
  }

  /** The words that stand for an expression before those of its children. */
  private static final class Head implements Expr.Visitor<List<?>> {
    @Override
    public List<?> literal(Expr.Literal e) {
      return List.of("literal", e.text(), e.ignoreCase());
    }

    @Override
    public List<?> charClass(Expr.CharClass e) {
      // A class with a category counts as it is written, since each JDK has other members for it.
      Matcher written = CLASS.matcher(e.place().text());
      if (written.lookingAt() && written.group(1).matches("(?s).*\\\\[pP]\\{.*")) {
        return List.of("categories", written.group(1));
      }
      CharSet set = e.set();
      List<Object> words = new ArrayList<>(List.of("class", set.rangeCount()));
      for (int i = 0; i < set.rangeCount(); i++) {
        words.addAll(List.of(set.first(i), set.last(i)));
      }
      return words;
    }

    @Override
    public List<?> ref(Expr.Ref e) {
      return e.level().isPresent()
          ? List.of("call from", e.name(), e.level().getAsInt())
          : List.of("call", e.name());
    }

    @Override
    public List<?> sequence(Expr.Sequence e) {
      return List.of();
    }

    @Override
    public List<?> choice(Expr.Choice e) {
      return List.of(e.bar() ? "|" : "/");
    }

    @Override
    public List<?> repeat(Expr.Repeat e) {
      return List.of("repeat", e.min(), e.max() == Expr.UNBOUNDED ? "" : e.max());
    }

    @Override
    public List<?> separated(Expr.Separated e) {
      return List.of(e.required() ? "%+" : "%");
    }

    @Override
    public List<?> lookahead(Expr.Lookahead e) {
      return List.of(e.positive() ? "&" : "!");
    }

    @Override
    public List<?> except(Expr.Except e) {
      return List.of("-");
    }

    @Override
    public List<?> labeled(Expr.Labeled e) {
      return List.of("label", e.label());
    }

    @Override
    public List<?> bound(Expr.Bound e) {
      // Which text a slot takes follows from the labels; which values, also from Java's subtypes.
      return e.yields() == Yield.TEXT ? List.of() : List.of("value", e.slot());
    }
  }

  private void mark(boolean used, String word) {
    if (used) {
      words(word);
    }
  }

  /** Hashes each word's length and then its UTF-16 units, lone surrogates included. */
  private void words(Object... words) {
    for (Object word : words) {
      String text = word.toString();
      digest.update((text.length() + ":").getBytes(US_ASCII));
      for (int i = 0; i < text.length(); i++) {
        digest.update((byte) (text.charAt(i) >> 8));
        digest.update((byte) text.charAt(i));
      }
    }
  }
}
