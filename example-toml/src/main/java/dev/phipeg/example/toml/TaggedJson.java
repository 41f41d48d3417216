package dev.phipeg.example.toml;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Writes a table as the JSON of the toml-test suite, in which each value has its type as a tag. */
final class TaggedJson {
  private record Open(Iterator<?> rest, char closer) {}

  private final StringBuilder out = new StringBuilder();

  /** A dotted key can nest tables deeper than the call stack would go. */
  private final Deque<Open> path = new ArrayDeque<>();

  private TaggedJson() {}

  static String print(Map<String, Object> table) {
    return new TaggedJson().write(table);
  }

  private String write(Map<String, Object> table) {
    begin(table);
    while (!path.isEmpty()) {
      Iterator<?> rest = path.element().rest();
      if (rest.hasNext()) {
        char last = out.charAt(out.length() - 1);
        out.append(last == '{' || last == '[' ? "" : ",");
        begin(rest.next());
      } else {
        out.append(path.pop().closer());
      }
    }
    return out.toString();
  }

  private void begin(Object item) {
    if (item instanceof Map.Entry<?, ?> entry) {
      out.append(Strings.quote(entry.getKey().toString())).append(':');
      begin(entry.getValue());
    } else if (item instanceof Map<?, ?> table) {
      out.append('{');
      path.push(new Open(table.entrySet().iterator(), '}'));
    } else if (item instanceof List<?> array) {
      out.append('[');
      path.push(new Open(array.iterator(), ']'));
    } else {
      out.append(scalar(item));
    }
  }

  private static String scalar(Object value) {
    if (value instanceof Long number) {
      return tagged("integer", number.toString());
    } else if (value instanceof Double number) {
      return tagged("float", number.toString().replace("Infinity", "inf").replace("NaN", "nan"));
    } else if (value instanceof Boolean truth) {
      return tagged("bool", truth.toString());
    } else if (value instanceof OffsetDateTime moment) {
      return tagged("datetime", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment));
    } else if (value instanceof LocalDateTime moment) {
      return tagged("datetime-local", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment));
    } else if (value instanceof LocalDate date) {
      return tagged("date-local", date.toString());
    } else if (value instanceof LocalTime time) {
      return tagged("time-local", DateTimeFormatter.ISO_LOCAL_TIME.format(time));
    }
    return tagged("string", (String) value);
  }

  private static String tagged(String type, String value) {
    return "{\"type\":\"" + type + "\",\"value\":" + Strings.quote(value) + "}";
  }
}
