package dev.phipeg.processor.optimize;

import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import java.util.HashSet;
import java.util.Set;

/** Gives pieces of productions names of their own, numbered within each production. */
final class Parts {
  private final Set<String> taken = new HashSet<>();

  Parts(Core core) {
    core.productions().forEach(production -> taken.add(production.name()));
  }

  /** The name of the production that a part was cut from, or the name itself. */
  static String owner(String name) {
    int cut = name.indexOf('/');
    return cut < 0 ? name : name.substring(0, cut);
  }

  Production cut(Production from, String kind, Term body) {
    String stem = owner(from.name()) + "/" + kind;
    String name = stem;
    for (int number = 2; !taken.add(name); number++) {
      name = stem + number;
    }
    return new Production(name, Production.Role.PART, body, from.binding(), from.rule());
  }
}
