package dev.phipeg.processor.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** The annotations. They are known by name, since the processor's jar stands alone. */
public enum Mark {
  GRAMMAR("dev.phipeg.Grammar"),
  RULE("dev.phipeg.Rule"),
  TOKEN("dev.phipeg.Token"),
  INFIX("dev.phipeg.Infix"),
  PREFIX("dev.phipeg.Prefix"),
  POSTFIX("dev.phipeg.Postfix"),
  RECOVER("dev.phipeg.Recover"),
  ORDERED("dev.phipeg.Ordered"),
  PREFERRED("dev.phipeg.Preferred"),
  SKIP("dev.phipeg.Skip"),
  IDENTIFIER("dev.phipeg.Identifier"),
  /** On a parser, with its fingerprint. */
  GENERATED("dev.phipeg.runtime.Generated");

  private final String qualifiedName;

  Mark(String qualifiedName) {
    this.qualifiedName = qualifiedName;
  }

  public String qualifiedName() {
    return qualifiedName;
  }

  /** Those that users write and that stand on an element, in a fixed order. */
  static List<Mark> allOn(Element element) {
    return element.getAnnotationMirrors().isEmpty()
        ? List.of()
        : Arrays.stream(values()).filter(mark -> mark != GENERATED && mark.isOn(element)).toList();
  }

  /** Those on an element that hold an expression. */
  public static List<Mark> expressionsOn(Element element) {
    return allOn(element).stream()
        .filter(mark -> mark.isRule() || mark.isOperator() || mark == RECOVER)
        .toList();
  }

  public boolean isRule() {
    return this == RULE || this == TOKEN;
  }

  boolean isOperator() {
    return this == INFIX || this == PREFIX || this == POSTFIX;
  }

  public boolean isOn(Element element) {
    return on(element).isPresent();
  }

  public Optional<AnnotationMirror> on(Element element) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (mirror.getAnnotationType().asElement() instanceof TypeElement type
          && type.getQualifiedName().contentEquals(qualifiedName)) {
        return Optional.of(mirror);
      }
    }
    return Optional.empty();
  }

  /** An attribute's value, if it is written out. */
  public Optional<AnnotationValue> written(Element element, String attribute) {
    Map<? extends ExecutableElement, ? extends AnnotationValue> values =
        on(element).map(AnnotationMirror::getElementValues).orElse(Map.of());
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(attribute))
        .<AnnotationValue>map(Map.Entry::getValue)
        .findFirst();
  }

  /** An attribute's value or its default. Like those below, it is empty for half-typed code. */
  public Optional<String> string(Element element, String attribute) {
    return value(element, attribute).flatMap(Mark::asString);
  }

  Optional<Integer> integer(Element element, String attribute) {
    return value(element, attribute)
        .map(value -> value.getValue() instanceof Integer number ? number : null);
  }

  public Optional<Boolean> flag(Element element, String attribute) {
    return value(element, attribute)
        .map(value -> value.getValue() instanceof Boolean flag ? flag : null);
  }

  public Optional<String> constant(Element element, String attribute) {
    return value(element, attribute)
        .map(value -> value.getValue() instanceof VariableElement constant ? constant : null)
        .map(constant -> constant.getSimpleName().toString());
  }

  public Optional<List<String>> strings(Element element, String attribute) {
    Optional<AnnotationValue> value = value(element, attribute);
    if (value.isEmpty() || !(value.get().getValue() instanceof List<?> items)) {
      return value.flatMap(Mark::asString).map(List::of);
    }
    List<String> strings = new ArrayList<>();
    items.forEach(item -> asString((AnnotationValue) item).ifPresent(strings::add));
    return strings.size() == items.size() ? Optional.of(strings) : Optional.empty();
  }

  private Optional<AnnotationValue> value(Element element, String attribute) {
    return written(element, attribute)
        .or(() -> on(element).flatMap(mirror -> defaultValue(mirror, attribute)));
  }

  private static Optional<AnnotationValue> defaultValue(AnnotationMirror mirror, String attribute) {
    return ElementFilter.methodsIn(mirror.getAnnotationType().asElement().getEnclosedElements())
        .stream()
        .filter(method -> method.getSimpleName().contentEquals(attribute))
        .findFirst()
        .map(ExecutableElement::getDefaultValue);
  }

  private static Optional<String> asString(AnnotationValue value) {
    // Both javac and ecj stand this string in for a value that they cannot work out.
    return value.getValue() instanceof String text && !text.equals("<error>")
        ? Optional.of(text)
        : Optional.empty();
  }

  @Override
  public String toString() {
    return "@" + qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
  }
}
