package dev.phipeg.processor.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The type of a grammar, with all that is annotated in it, at any depth. */
public final class Scope {
  private final TypeElement type;
  private final List<Element> annotated = new ArrayList<>();
  private final Map<Element, Member> members = new LinkedHashMap<>();
  private final Map<String, Member> rules = new TreeMap<>();
  private final List<TypeElement> sealed = new ArrayList<>();
  private final Set<String> contested = new HashSet<>();

  Scope(TypeElement type) {
    this.type = type;
    collect(type);
    annotated.sort(Comparator.comparing(ElementNames::key));
    for (Element element : annotated) {
      Optional<Mark> mark = Mark.expressionsOn(element).stream().findFirst();
      if (mark.isPresent() || isEnumOfRules(element)) {
        Member member = new Member(this, element, nameOf(element), mark);
        members.put(element, member);
        if (member.isRule() && rules.putIfAbsent(member.name(), member) != null) {
          contested.add(member.name());
        }
      }
    }
  }

  /**
   * The grammar that an element is in: the nearest type with {@code @Grammar}, else the outermost
   * that is a rule.
   */
  public static Optional<TypeElement> rootOf(Element element) {
    TypeElement root = null;
    for (Element at = element; at != null; at = at.getEnclosingElement()) {
      if (at instanceof TypeElement type) {
        if (Mark.GRAMMAR.isOn(type)) {
          return Optional.of(type);
        } else if (Mark.RULE.isOn(type) || Mark.TOKEN.isOn(type) || isEnumOfRules(type)) {
          root = type;
        }
      }
    }
    return Optional.ofNullable(root);
  }

  private static boolean isEnumOfRules(Element element) {
    return element.getKind() == ElementKind.ENUM
        && element.getEnclosedElements().stream()
            .anyMatch(
                constant ->
                    constant.getKind() == ElementKind.ENUM_CONSTANT
                        && !Mark.expressionsOn(constant).isEmpty());
  }

  /** Whether an element is a sealed interface that becomes a rule where its name is called. */
  static boolean isInferable(Element element) {
    return element.getKind() == ElementKind.INTERFACE
        && element.getModifiers().contains(Modifier.SEALED)
        && Mark.expressionsOn(element).isEmpty();
  }

  private void collect(Element element) {
    if (isEnumOfRules(element) || !Mark.allOn(element).isEmpty()) {
      annotated.add(element);
    }
    if (element instanceof TypeElement outer) {
      if (isInferable(outer)) {
        sealed.add(outer);
      }
      for (Element inner : element.getEnclosedElements()) {
        if (!Mark.GRAMMAR.isOn(inner) && !echoesField(inner)) {
          collect(inner);
        }
      }
    }
  }

  /** An annotation on a record component lands on its field, and again on other members. */
  private static boolean echoesField(Element element) {
    Element owner = ElementNames.parent(element);
    return owner.getKind() == ElementKind.RECORD
        && (element.getKind() == ElementKind.RECORD_COMPONENT
            || (element instanceof ExecutableElement
                && ElementFilter.fieldsIn(owner.getEnclosedElements()).stream()
                    .filter(
                        field -> ElementNames.simple(field).equals(ElementNames.simple(element)))
                    .anyMatch(field -> !Mark.allOn(field).isEmpty())));
  }

  private static String nameOf(Element element) {
    return element.getKind() == ElementKind.ENUM_CONSTANT
        ? ElementNames.simple(ElementNames.parent(element)) + "." + ElementNames.simple(element)
        : ElementNames.simple(element);
  }

  public TypeElement type() {
    return type;
  }

  public String name() {
    return ElementNames.qualified(type);
  }

  public List<Element> annotated() {
    return annotated;
  }

  public List<Member> members() {
    return List.copyOf(members.values());
  }

  public Optional<Member> member(Element element) {
    return Optional.ofNullable(members.get(element));
  }

  /** By name. Of two with one name, it has the first. */
  public List<Member> rules() {
    return List.copyOf(rules.values());
  }

  /** The rule of a name. A constant needs no enum before it where that leaves no doubt. */
  public Optional<Member> rule(String name) {
    Member exact = rules.get(name);
    if (exact != null) {
      return Optional.of(exact);
    }
    List<Member> constants =
        rules.values().stream()
            .filter(rule -> rule.isConstant() && ElementNames.simple(rule.element()).equals(name))
            .toList();
    return constants.size() == 1 ? Optional.of(constants.get(0)) : Optional.empty();
  }

  /** Its only inferable interface of a simple name, at any depth. */
  Optional<TypeElement> inferable(String name) {
    List<TypeElement> named =
        sealed.stream().filter(each -> ElementNames.simple(each).equals(name)).toList();
    return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
  }

  /** Whether several rules have a name. */
  public boolean isContested(String name) {
    return contested.contains(name);
  }

  /** By name. */
  public List<Member> constantsOf(Member enumeration) {
    return rules.values().stream()
        .filter(rule -> rule.isConstant())
        .filter(rule -> ElementNames.parent(rule.element()).equals(enumeration.element()))
        .toList();
  }

  /** The tokens that make keywords. */
  public List<Member> identifiers() {
    return rules.values().stream()
        .filter(rule -> rule.is(Mark.TOKEN) && Mark.IDENTIFIER.isOn(rule.element()))
        .toList();
  }
}
