package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Contender;
import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Short texts to records of numbers, against a precompiled regular expression. */
final class TokenContests {
  /** So many different texts make one operation, so that no branch is simply memorized. */
  private static final int TEXTS = 10_000;

  private static final Pattern DATE = Pattern.compile("([0-9]{4})-([0-9]{2})-([0-9]{2})");
  private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9][0-9]|[0-9])";
  private static final Pattern IPV4 =
      Pattern.compile(String.join("\\.", OCTET, OCTET, OCTET, OCTET));

  private TokenContests() {}

  static List<Contest<List<String>>> all() {
    return List.of(
        contest(
            "date",
            random -> LocalDate.ofEpochDay(random.nextInt(40_000)).toString(),
            TokenContests::date,
            text -> IsoDateParser.parse(text)),
        contest(
            "ipv4",
            random ->
                random.ints(4, 0, 256).mapToObj(Integer::toString).collect(Collectors.joining(".")),
            TokenContests::ipv4,
            text -> Ipv4Parser.parse(text)));
  }

  private static <T> Contest<List<String>> contest(
      String name,
      Function<Random, String> sample,
      Function<String, T> regex,
      Function<String, T> phipeg) {
    return new Contest<>(
        name,
        () -> {
          Random random = new Random(1);
          return Stream.generate(() -> sample.apply(random)).limit(TEXTS).toList();
        },
        List.of(
            Contender.of("regex", texts -> parseAll(texts, regex), values -> values),
            Contender.of("phipeg", texts -> parseAll(texts, phipeg), values -> values)),
        List.of(new Target(Cost.TIME, "phipeg", "regex", 1.0)));
  }

  private static <T> List<T> parseAll(List<String> texts, Function<String, T> parser) {
    List<T> values = new ArrayList<>(texts.size());
    for (String text : texts) {
      values.add(parser.apply(text));
    }
    return values;
  }

  private static IsoDate date(String text) {
    Matcher match = match(DATE, text);
    return new IsoDate(group(text, match, 1), group(text, match, 2), group(text, match, 3));
  }

  private static Ipv4 ipv4(String text) {
    Matcher match = match(IPV4, text);
    return new Ipv4(
        group(text, match, 1), group(text, match, 2), group(text, match, 3), group(text, match, 4));
  }

  private static Matcher match(Pattern pattern, String text) {
    Matcher match = pattern.matcher(text);
    if (!match.matches()) {
      throw new IllegalArgumentException(text);
    }
    return match;
  }

  /** Makes no substring, as Phipeg makes none. */
  private static int group(String text, Matcher match, int group) {
    return Integer.parseInt(text, match.start(group), match.end(group), 10);
  }
}
