package dev.phipeg.example.toml;

import dev.phipeg.example.toml.TomlGrammar.Array;
import dev.phipeg.example.toml.TomlGrammar.ArrayTable;
import dev.phipeg.example.toml.TomlGrammar.InlineTable;
import dev.phipeg.example.toml.TomlGrammar.Keyval;
import dev.phipeg.example.toml.TomlGrammar.Statement;
import dev.phipeg.example.toml.TomlGrammar.StdTable;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts statements together as tables, under the rules that the specification gives in prose. */
final class Tables {
  private static final int LONGEST_KEY_SHOWN = 60;

  /** What defined a table, which decides what may still add to it. */
  private enum Origin {
    /** So far only named on the way to another table, as {@code a} is by {@code [a.b]}. */
    IMPLIED("a table"),
    HEADER("a table with a header"),
    DOTTED("a table of dotted keys"),
    INLINE("an inline table");

    final String description;

    Origin(String description) {
      this.description = description;
    }
  }

  private static final class Table extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1;

    Origin origin;

    Table(Origin origin) {
      this.origin = origin;
    }
  }

  /** Made by {@code [[headers]]}. Unlike an array in brackets, it can grow. */
  private static final class TableArray extends ArrayList<Object> {
    private static final long serialVersionUID = 1;
  }

  private final Source source;
  private final Table root = new Table(Origin.HEADER);

  Tables(Source source) {
    this.source = source;
  }

  Map<String, Object> assemble(List<Statement> statements) {
    Table current = root;
    for (Statement statement : statements) {
      if (statement instanceof Keyval keyval) {
        put(current, keyval);
      } else if (statement instanceof StdTable header) {
        current = open(header.key(), header.span());
      } else if (statement instanceof ArrayTable header) {
        current = append(header.key(), header.span());
      }
    }
    return root;
  }

  private Table open(List<String> key, Span span) {
    Object found = child(parent(key, span), key.get(key.size() - 1));
    if (found instanceof Table table && table.origin == Origin.IMPLIED) {
      table.origin = Origin.HEADER;
      return table;
    }
    throw conflict(key, found, span);
  }

  private Table append(List<String> key, Span span) {
    Object found =
        parent(key, span).computeIfAbsent(key.get(key.size() - 1), k -> new TableArray());
    if (found instanceof TableArray array) {
      Table table = new Table(Origin.HEADER);
      array.add(table);
      return table;
    }
    throw conflict(key, found, span);
  }

  /** The table that holds the last part of a header's key. */
  private Table parent(List<String> key, Span span) {
    Table parent = root;
    for (int i = 0; i < key.size() - 1; i++) {
      Object found = child(parent, key.get(i));
      if (found instanceof Table table && table.origin != Origin.INLINE) {
        parent = table;
      } else if (found instanceof TableArray array) {
        parent = (Table) array.get(array.size() - 1);
      } else {
        throw conflict(key.subList(0, i + 1), found, span);
      }
    }
    return parent;
  }

  private void put(Table section, Keyval keyval) {
    List<String> key = keyval.key();
    Table parent = section;
    for (int i = 0; i < key.size() - 1; i++) {
      Object found = child(parent, key.get(i));
      if (found instanceof Table table
          && (table.origin == Origin.IMPLIED || table.origin == Origin.DOTTED)) {
        table.origin = Origin.DOTTED;
        parent = table;
      } else {
        throw conflict(key.subList(0, i + 1), found, keyval.span());
      }
    }
    Object earlier = parent.putIfAbsent(key.get(key.size() - 1), value(keyval.val()));
    if (earlier != null) {
      throw conflict(key, earlier, keyval.span());
    }
  }

  private static Object child(Table parent, String name) {
    return parent.computeIfAbsent(name, k -> new Table(Origin.IMPLIED));
  }

  /** Recurses no deeper than the parser's limit on nesting. */
  private Object value(Object parsed) {
    if (parsed instanceof Array array) {
      List<Object> items = new ArrayList<>(array.values().orElse(List.of()));
      for (int i = 0; i < items.size(); i++) {
        items.set(i, value(items.get(i)));
      }
      return items;
    } else if (parsed instanceof InlineTable inline) {
      Table table = new Table(Origin.INLINE);
      for (Keyval keyval : inline.keyvals()) {
        put(table, keyval);
      }
      return table;
    }
    return parsed;
  }

  private ParseException conflict(List<String> key, Object earlier, Span span) {
    return new ParseException(
        source, span.start(), spell(key) + " is already defined as " + describe(earlier));
  }

  private static String spell(List<String> key) {
    List<String> parts =
        key.stream().map(part -> part.matches("[\\w-]+") ? part : Strings.quote(part)).toList();
    String whole = String.join(".", parts);
    return whole.codePointCount(0, whole.length()) <= LONGEST_KEY_SHOWN
        ? whole
        : "..." + whole.substring(whole.offsetByCodePoints(whole.length(), -LONGEST_KEY_SHOWN));
  }

  private static String describe(Object value) {
    if (value instanceof Table table) {
      return table.origin.description;
    } else if (value instanceof TableArray) {
      return "an array of tables";
    }
    return value instanceof List<?> ? "an array in brackets" : "a value";
  }
}
