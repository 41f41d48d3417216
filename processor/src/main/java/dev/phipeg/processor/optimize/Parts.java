package dev.phipeg.processor.optimize;

import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.HashMap;
import java.util.Map;

/** Gives pieces of productions names of their own, numbered within each production. */
final class Parts {
  private final Map<String, String> owners = new HashMap<>();

  /** The name of the production that a part was cut from, or the name itself. */
  String owner(String name) {
    return owners.getOrDefault(name, name);
  }

  /** What a part was cut out as. */
  static String kind(String part) {
    return part.replaceAll(".*/|\\d+$", "");
  }

  Production cut(Production from, String kind, Term body) {
    String owner = owner(from.name());
    String stem = owner + "/" + kind;
    String name = stem;
    for (int number = 2; owners.putIfAbsent(name, owner) != null; number++) {
      name = stem + number;
    }
    return new Production(name, Production.Role.PART, body, from.binding(), from.rule());
  }
}
