package dev.phipeg.example.toml;

import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.util.Map;

/**
 * Reads TOML 1.1.
 *
 * <p>A table is a {@code Map<String, Object>} in the order of the text, and an array a {@code
 * List<Object>}. The other values are {@code String}, {@code Long}, {@code Double}, {@code
 * Boolean}, {@code OffsetDateTime}, {@code LocalDateTime}, {@code LocalDate} and {@code LocalTime}.
 */
public final class Toml {
  private Toml() {}

  /**
   * Reads a document that has no name.
   *
   * @throws ParseException if it is not valid TOML
   */
  public static Map<String, Object> read(String text) {
    return read(Source.of("", text));
  }

  /**
   * Reads a document.
   *
   * @throws ParseException if it is not valid TOML
   */
  public static Map<String, Object> read(Source source) {
    return new Tables(source).assemble(TomlParser.parse(source));
  }
}
