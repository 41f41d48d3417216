package dev.phipeg.cli.write;

import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.Operator;
import dev.phipeg.cli.model.Rules;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Gives each rule and operator a legal, conventional and distinct method name. */
public final class JavaNames {
  private static final Set<String> OF_OBJECT =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  private static final String SYMBOLS = "+-*/%^<>=!&|?:.,;([{~@#$\\";
  private static final List<String> SYMBOL_NAMES =
      List.of(
          ("plus minus star slash percent caret less greater equal bang and bar question colon dot"
                  + " comma semicolon paren bracket brace tilde at hash dollar backslash")
              .split(" "));

  private final Map<String, String> ofRules = new HashMap<>();
  private final IdentityHashMap<Operator, String> ofOperators = new IdentityHashMap<>();
  private final Set<String> taken = new HashSet<>(OF_OBJECT);

  /** A rule of the source has the first claim to its name, then a token, then what is added. */
  public JavaNames(Rules rules) {
    Comparator<Definition> byClaim =
        Comparator.comparing((Definition rule) -> rule.name().contains(" "))
            .thenComparing(rule -> rule.kind() != Definition.Kind.RULE)
            .thenComparing(Definition::value);
    for (Definition rule : rules.all().stream().sorted(byClaim).toList()) {
      ofRules.put(
          rule.name(), claim(rule.name(), rule.kind() == Definition.Kind.RULE ? "Rule" : "Token"));
    }
    for (Definition rule : rules.all()) {
      rule.operators().forEach(operator -> ofOperators.put(operator, claim(operator.name(), "Op")));
    }
  }

  public String of(String rule) {
    return Objects.requireNonNull(ofRules.get(rule), rule);
  }

  public String of(Operator operator) {
    return Objects.requireNonNull(ofOperators.get(operator), operator.name());
  }

  private String claim(String name, String suffix) {
    String plain = camelCase(name);
    String free = plain;
    for (int tries = 1; SourceVersion.isKeyword(free) || !taken.add(free); tries++) {
      free = plain + suffix + (tries > 1 ? tries : "");
    }
    return free;
  }

  /** The name of an interface, from that of a grammar or a file. */
  public static String ofType(String name) {
    return capitalized(camelCase(name));
  }

  private static String camelCase(String name) {
    List<String> words =
        Stream.of(name.split(" ")).flatMap(JavaNames::words).map(JavaNames::lowerStart).toList();
    String joined =
        words.stream().limit(1).collect(Collectors.joining())
            + words.stream().skip(1).map(JavaNames::capitalized).collect(Collectors.joining());
    return !joined.isEmpty() && Character.isLetter(joined.codePointAt(0)) ? joined : "n" + joined;
  }

  /** Punctuation only parts words, unless there are none. */
  private static Stream<String> words(String text) {
    List<String> words =
        Stream.of(text.split("[^\\p{L}\\p{Nd}]+")).filter(word -> !word.isEmpty()).toList();
    return words.isEmpty()
        ? text.chars().map(SYMBOLS::indexOf).filter(index -> index >= 0).mapToObj(SYMBOL_NAMES::get)
        : words.stream();
  }

  /**
   * {@code SELECT}, {@code URIReference} and {@code IPv4} begin {@code select}, {@code uri}, {@code
   * ip}.
   */
  private static String lowerStart(String word) {
    int end = 0;
    while (end < word.length() && !Character.isLowerCase(word.charAt(end))) {
      end++;
    }
    end -= end > 2 && end < word.length() ? 1 : 0;
    StringBuilder out = new StringBuilder();
    word.substring(0, end).codePoints().map(Character::toLowerCase).forEach(out::appendCodePoint);
    return out.append(word, end, word.length()).toString();
  }

  public static String capitalized(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
