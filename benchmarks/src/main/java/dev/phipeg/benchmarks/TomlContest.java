package dev.phipeg.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.fasterxml.jackson.dataformat.toml.TomlReadFeature;
import dev.phipeg.benchmarks.Contest.Contender;
import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import dev.phipeg.example.toml.Toml;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** TOML from a String to a table, on a generated document in the style of a lock file. */
final class TomlContest {
  private static final int PACKAGES = 1000;

  private static final TomlMapper JACKSON =
      TomlMapper.builder().enable(TomlReadFeature.PARSE_JAVA_TIME).build();

  private TomlContest() {}

  static Contest<String> create() {
    return new Contest<>(
        "toml",
        TomlContest::document,
        List.of(
            Contender.of("jackson", text -> JACKSON.readTree(text), TomlContest::plain),
            Contender.of("phipeg", text -> Toml.read(text), TomlContest::plain),
            Contender.of("tomlj", text -> org.tomlj.Toml.parse(text), TomlContest::plain)),
        List.of(
            new Target(Cost.TIME, "phipeg", "jackson", 1.0),
            new Target(Cost.TIME, "phipeg", "tomlj", 1.0)));
  }

  private static String document() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("title = \"Catalogue\"\n\n");
    for (int i = 0; i < PACKAGES; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              """
              # Entry %1$d of the catalogue.
              [[package]]
              name = "%2$s-%3$s"
              version = "%4$d.%5$d.0"
              released = %6$s
              checked = %6$sT07:32:00Z
              downloads = %7$d
              rating = %8$.3f
              yanked = %9$b  # set by hand
              path = 'C:\\packages\\%2$s'
              source.registry = "main"
              source.checksum = "%10$016x"
              owner = { name = "%3$s \\"%2$s\\" \\u00e9", id = %1$d }
              sizes = [%4$d, %5$d, %7$d]
              dependencies = [
                "%2$s",
                "%3$s",
              ]

              [package.notes]
              summary = \"""
              The %2$s library, for use with %3$s.
              It has no other purpose.\"""

              """,
              i,
              word(random),
              word(random),
              random.nextInt(10),
              random.nextInt(100),
              LocalDate.ofEpochDay(random.nextInt(20_000)),
              random.nextInt(10_000_000),
              random.nextDouble() * 5,
              random.nextBoolean(),
              random.nextLong()));
    }
    return text.toString();
  }

  private static String word(Random random) {
    return random
        .ints(random.nextInt(3, 12), 'a', 'z' + 1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /** Any contender's value as maps, lists, longs, doubles, strings, booleans and java.time. */
  private static Object plain(Object value) {
    if (value instanceof JsonNode node) {
      return plainNode(node);
    } else if (value instanceof TomlTable table) {
      return plainTable(table.entrySet());
    } else if (value instanceof TomlArray array) {
      return plain(array.toList());
    } else if (value instanceof Map<?, ?> map) {
      return plainTable(map.entrySet());
    } else if (value instanceof List<?> list) {
      return list.stream().map(TomlContest::plain).toList();
    }
    return value;
  }

  private static Object plainNode(JsonNode node) {
    return switch (node.getNodeType()) {
      case OBJECT -> plainTable(node.properties());
      case ARRAY -> node.valueStream().map(TomlContest::plain).toList();
      case NUMBER -> node.isIntegralNumber() ? (Object) node.longValue() : node.doubleValue();
      case BOOLEAN -> node.booleanValue();
      case POJO -> ((POJONode) node).getPojo();
      default -> node.asText();
    };
  }

  private static Object plainTable(Set<? extends Map.Entry<?, ?>> entries) {
    return entries.stream()
        .collect(Collectors.toMap(entry -> entry.getKey(), entry -> plain(entry.getValue())));
  }
}
