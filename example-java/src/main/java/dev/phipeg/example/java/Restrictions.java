package dev.phipeg.example.java;

import dev.phipeg.runtime.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Rules from the specification's prose that javac checks while it parses. */
final class Restrictions {
  interface Reporter {
    void fault(int offset, String problem);
  }

  private static final Set<String> RESOURCES =
      Set.of("localVariable", "identifier", "member", "thisExpression", "superAccess");

  private static final Set<String> SEALABLE = Set.of("classDeclaration", "interfaceDeclaration");

  /** A node, with its parent's rule and the name of the class around it; empty if it has none. */
  private record Visit(Node node, String parent, String className) {}

  private final Reporter reporter;

  private Restrictions(Reporter reporter) {
    this.reporter = reporter;
  }

  /** Does not recurse, since a long chain of operators makes a deep tree. */
  static void check(Node unit, Reporter reporter) {
    Restrictions restrictions = new Restrictions(reporter);
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(unit, "", "")));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      restrictions.check(visit);
      Node node = visit.node();
      String className = className(visit);
      for (int i = node.children().size() - 1; i >= 0; i--) {
        pending.push(new Visit(node.children().get(i), node.rule(), className));
      }
    }
  }

  private static String className(Visit visit) {
    return switch (visit.node().rule()) {
      case "classDeclaration", "enumDeclaration", "recordDeclaration" -> name(visit.node()).text();
      case "creation", "qualifiedCreation", "enumConstant" -> "";
      default -> visit.className();
    };
  }

  private void check(Visit visit) {
    Node node = visit.node();
    checkRepeatedModifiers(node);
    switch (node.rule()) {
      case "constructorDeclaration", "compactConstructor" ->
          require(
              name(node).text().equals(visit.className()),
              name(node),
              "a method needs a return type, and a constructor the name of its class");
      case "classDeclaration", "interfaceDeclaration" ->
          child(node, "permitted")
              .ifPresent(
                  permitted ->
                      require(
                          hasModifier(node, "sealed"), permitted, "only a sealed type permits"));
      case "fieldDeclaration", "initializer" ->
          require(
              !visit.parent().equals("recordBody")
                  || hasModifier(node, "static")
                  || (node.rule().equals("initializer") && node.text().startsWith("static")),
              node,
              "in a record, a field or an initializer must be static");
      case "modifier" ->
          require(
              !node.text().endsWith("sealed") || SEALABLE.contains(visit.parent()),
              node,
              "only a class or an interface can be sealed or non-sealed");
      case "typePattern" ->
          require(
              !isVar(node) || visit.parent().equals("recordPattern"),
              node,
              "a pattern can have var only inside a record pattern");
      case "resource" ->
          require(
              RESOURCES.contains(node.children().get(0).rule()),
              node,
              "a resource must declare or name a variable");
      case "localVariableDeclaration", "forInit", "localVariable" -> checkVar(node);
      case "lambdaParameters" -> checkLambda(node.children());
      case "integerLiteral" ->
          require(
              Literals.integerFits(node.text(), visit.parent().equals("minus")),
              node,
              "the integer is too large for its type");
      case "floatingLiteral" ->
          require(
              Literals.floatingFits(node.text()),
              node,
              "the number is too large or too small for its type");
      default -> {}
    }
  }

  private void checkRepeatedModifiers(Node declaration) {
    if (declaration.children().size() < 2) {
      return;
    }
    Set<String> seen = new HashSet<>();
    for (Node child : declaration.children()) {
      if (child.rule().equals("modifier") || child.rule().equals("finalModifier")) {
        require(seen.add(child.text()), child, "the modifier is repeated");
      }
    }
  }

  private void checkVar(Node declaration) {
    if (!isVar(declaration)) {
      return;
    }
    Node variable = child(declaration, "variableDeclarator").orElse(declaration);
    Node last = declaration.children().get(declaration.children().size() - 1);
    require(
        !last.rule().equals("variableDeclarator") || last.span().equals(variable.span()),
        last,
        "var declares only one variable");
    require(child(variable, "dimension").isEmpty(), variable, "var allows no brackets");
  }

  private void checkLambda(List<Node> parameters) {
    for (Node parameter : parameters) {
      require(
          isVar(parameter) == isVar(parameters.get(0)),
          parameter,
          "either all of a lambda's parameters have var, or none");
    }
  }

  private static boolean isVar(Node declaration) {
    return child(declaration, "inferredType").isPresent();
  }

  private static boolean hasModifier(Node declaration, String word) {
    return declaration.children().stream()
        .anyMatch(child -> child.rule().equals("modifier") && child.text().equals(word));
  }

  private static Node name(Node declaration) {
    return child(declaration, "identifier").orElseThrow();
  }

  private static Optional<Node> child(Node parent, String rule) {
    return parent.children().stream().filter(child -> child.rule().equals(rule)).findFirst();
  }

  private void require(boolean holds, Node at, String problem) {
    if (!holds) {
      reporter.fault(at.span().start(), problem);
    }
  }
}
