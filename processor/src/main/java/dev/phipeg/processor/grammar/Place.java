package dev.phipeg.processor.grammar;

/** A stretch of an expression, from {@code start} up to {@code end}, in {@code String} indexes. */
public record Place(Site site, int start, int end) {
  public String text() {
    return site.text().substring(start, end);
  }

  /** From the start of this place to the end of a later one. */
  public Place through(Place last) {
    return new Place(site, start, last.end);
  }
}
