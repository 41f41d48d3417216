package dev.phipeg.processor.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;

/**
 * Finds the rule that a name calls: a member, else one of another grammar, else a sealed interface.
 */
public final class Lookup {
  private final Elements elements;
  private final Map<String, Scope> scopes = new HashMap<>();

  public Lookup(Elements elements) {
    this.elements = elements;
  }

  public Scope scope(TypeElement root) {
    return scopes.computeIfAbsent(ElementNames.qualified(root), unused -> new Scope(root));
  }

  public Optional<Member> rule(Scope from, String name) {
    return from.rule(name)
        .or(() -> typeRule(from, name))
        .or(() -> memberRule(from, name))
        .or(() -> inferredRule(from, name));
  }

  /** The rule of a grammar's own that an operator or a recovery is added to, if it can have one. */
  public Optional<Member> host(Member addition) {
    return addition
        .mark()
        .flatMap(mark -> mark.string(addition.element(), "of"))
        .flatMap(name -> rule(addition.scope(), name))
        .filter(
            rule -> rule.scope() == addition.scope() && !rule.is(Mark.TOKEN) && !rule.isConstant());
  }

  /** The rule that a type is, or would be if it were called. */
  public Optional<Member> rule(Scope from, TypeElement type) {
    if (!Scope.isInferable(type)) {
      return ruleAt(type);
    }
    // One that is in no grammar has no options of its own, and so takes those of its caller.
    Scope scope = Scope.rootOf(type).map(this::scope).orElse(from);
    return Optional.of(new Member(scope, type, ElementNames.simple(type), Optional.empty()));
  }

  private Optional<Member> inferredRule(Scope from, String name) {
    return from.inferable(name)
        .or(() -> types(from, name).stream().findFirst())
        .flatMap(type -> rule(from, type));
  }

  private Optional<Member> typeRule(Scope from, String name) {
    return types(from, name).stream().flatMap(type -> ruleAt(type).stream()).findFirst();
  }

  /** A method or a constant, as in {@code Lexical.number}. */
  private Optional<Member> memberRule(Scope from, String name) {
    int dot = name.lastIndexOf('.');
    return types(from, name.substring(0, Math.max(dot, 0))).stream()
        .flatMap(type -> type.getEnclosedElements().stream())
        .filter(element -> element.getSimpleName().contentEquals(name.substring(dot + 1)))
        .flatMap(element -> ruleAt(element).stream())
        .findFirst();
  }

  /** Of two rules with one name, which is a fault of their grammar, this gives the first. */
  private Optional<Member> ruleAt(Element element) {
    return Scope.rootOf(element)
        .flatMap(root -> scope(root).member(element))
        .filter(Member::isRule)
        .flatMap(member -> member.scope().rule(member.name()));
  }

  /** The types that a name may mean, as Java would see it in the grammar, but for imports. */
  List<TypeElement> types(Scope from, String name) {
    List<TypeElement> found = new ArrayList<>();
    if (!SourceVersion.isName(name)) {
      return found;
    }
    List<String> candidates = new ArrayList<>();
    for (Element at = from.type(); at instanceof TypeElement; at = ElementNames.parent(at)) {
      candidates.add(ElementNames.qualified(at) + "." + name);
    }
    String inPackage = ElementNames.packageOf(from.type());
    if (!inPackage.isEmpty()) {
      candidates.add(inPackage + "." + name);
    }
    candidates.add(name);
    for (String candidate : candidates) {
      TypeElement type = elements.getTypeElement(candidate);
      if (type != null
          && type.asType().getKind() != TypeKind.ERROR
          && (inPackage.isEmpty() || !ElementNames.packageOf(type).isEmpty())) {
        found.add(type);
      }
    }
    return found;
  }
}
