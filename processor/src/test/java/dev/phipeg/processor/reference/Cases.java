package dev.phipeg.processor.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code .cases} files, which have one directive a line:
 *
 * <pre>
 * # a comment
 * case NAME
 * rule N = e              also: preferred, ordered, token, nesting (an ordered token), identifier;
 *                         the first is the start rule
 * left N of R at 1 = e    an operator of R and its level; also: right, none, prefix, postfix
 * recover N of R = e
 * skip of R = e           its own skip; also: title of R = words, its name for errors
 * option skip e           also: lookahead K; lexer, backtrack, ordered or preferred, with true;
 *                         allow WORDS and reserve WORDS, for each identifier
 * outcome CODE            it does not compile, and every error has this code
 * outcome compiles CODE   every warning has this code; CODE? allows none; by default there is none
 * accept "..", ".."       also: reject; the texts are JSON strings
 * </pre>
 */
public final class Cases {
  private static final List<String> FILES = List.of("papers", "practice", "standards");
  private static final Pattern STRING = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final Pattern EXTRA =
      Pattern.compile("(\\w+) +(?:(\\w+) +)?of +(\\w+) +(?:at +(\\d+) +)?= *(.*)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

  private Cases() {}

  /** The cases of one file in the resource folder {@code cases}. */
  public static List<Case> in(String file) {
    return read(resource("/cases/" + file + ".cases"));
  }

  /** The small scannerless cases, whose rules are checked or ordered. */
  public static List<Case> all() {
    return FILES.stream().flatMap(file -> in(file).stream()).toList();
  }

  public static Case named(String name) {
    return all().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  /** One case, given without its {@code case} line. */
  public static Case of(String... directives) {
    return parse("unnamed", String.join("\n", directives));
  }

  public static List<Case> read(String file) {
    return Pattern.compile("(?m)^case ")
        .splitAsStream("\n" + file)
        .skip(1)
        .map(block -> block.split("\n", 2))
        .map(parts -> parse(parts[0].strip(), parts[1]))
        .toList();
  }

  public static String resource(String path) {
    try (InputStream in = Objects.requireNonNull(Cases.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Case parse(String name, String directives) {
    List<Case.Line> rules = new ArrayList<>();
    List<Case.Extra> extras = new ArrayList<>();
    Map<String, String> options = new HashMap<>();
    List<String> accepted = new ArrayList<>();
    List<String> rejected = new ArrayList<>();
    String outcome = "";
    for (String line : directives.lines().map(String::strip).toList()) {
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split(" +", 2);
      switch (parts[0]) {
        case "outcome" -> outcome = parts[1];
        case "accept" -> accepted.addAll(strings(parts[1]));
        case "reject" -> rejected.addAll(strings(parts[1]));
        case "option" -> {
          String[] option = parts[1].split(" +", 2);
          options.put(option[0], option[1]);
        }
        case "prefix", "postfix", "left", "right", "none", "recover", "skip", "title" ->
            extras.add(extra(line));
        default -> {
          String[] sides = parts[1].split(" *= *", 2);
          Case.Kind kind = Case.Kind.valueOf(parts[0].toUpperCase(Locale.ROOT));
          rules.add(new Case.Line(kind, sides[0], sides[1]));
        }
      }
    }
    return new Case(
        name, rules, extras, options, outcome, List.copyOf(accepted), List.copyOf(rejected));
  }

  private static Case.Extra extra(String line) {
    MatchResult parts = EXTRA.matcher(line).results().findFirst().orElseThrow();
    return new Case.Extra(
        Case.Addition.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        Objects.requireNonNullElse(parts.group(2), ""),
        parts.group(3),
        Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "0")),
        parts.group(5));
  }

  /** The JSON strings in a line. */
  public static List<String> strings(String line) {
    return STRING.matcher(line).results().map(found -> unescape(found.group(1))).toList();
  }

  private static String unescape(String escaped) {
    return ESCAPE
        .matcher(escaped)
        .replaceAll(
            found -> {
              char c =
                  found.group(1) != null
                      ? (char) Integer.parseInt(found.group(1), 16)
                      : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(found.group(2)));
              return Matcher.quoteReplacement(String.valueOf(c));
            });
  }
}
