package dev.phipeg.processor.grammar;

/**
 * An annotation value that holds an expression, and so a spot where a message can sit.
 *
 * @param id tells the sites of one grammar apart
 * @param owner what messages call it: the name of a rule or an operator, or {@code skip}
 * @param text the expression as it is written
 */
public record Site(String id, String owner, String text) {
  public Place whole() {
    return new Place(this, 0, text.length());
  }
}
