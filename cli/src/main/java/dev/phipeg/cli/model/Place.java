package dev.phipeg.cli.model;

import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.util.Objects;

/** A spot in a file that is imported. */
public record Place(Source source, int offset) {
  /** A message in the form of a parse error: the file, the line and column, and an excerpt. */
  String describe(String text) {
    return Objects.requireNonNull(new ParseException(source, offset, text).getMessage());
  }

  @Override
  public String toString() {
    return source.name() + ":" + source.line(offset) + ":" + source.column(offset);
  }
}
