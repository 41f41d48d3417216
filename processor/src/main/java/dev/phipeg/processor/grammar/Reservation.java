package dev.phipeg.processor.grammar;

import java.util.List;

/**
 * How an {@code @Identifier} token departs from "every keyword is reserved".
 *
 * @param allow the keywords that are names too; {@code "*"} stands for all
 * @param reserve the words that are no names, whatever else holds
 */
public record Reservation(List<String> allow, List<String> reserve) {
  public static final Reservation KEYWORDS = new Reservation(List.of(), List.of());
}
