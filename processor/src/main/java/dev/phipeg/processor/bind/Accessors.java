package dev.phipeg.processor.bind;

import com.palantir.javapoet.MethodSpec;
import dev.phipeg.processor.bind.Signature.Kind;
import dev.phipeg.processor.bind.Signature.Target;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Works out what an implementation of an interface has to declare. */
public final class Accessors {
  private static final Set<String> OF_EVERY_OBJECT =
      Set.of("equals(Object)", "hashCode()", "toString()");

  /** An interface may declare these as it likes, but a class cannot. */
  private static final Set<String> RESERVED = Set.of("clone()", "finalize()");

  private static final int MAX_WORDS = 254;

  private final Elements elements;
  private final Types types;

  public Accessors(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  /** The signature of an interface, with its accessors sorted by name, if it has any. */
  Optional<Signature> implementing(TypeElement type) throws DeclarationException {
    List<Target> accessors = new ArrayList<>();
    List<MethodSpec> others = new ArrayList<>();
    for (ExecutableElement method : abstractMethods(type).values()) {
      TypeMirror result = returnType(type, method);
      String name = ElementNames.simple(method);
      if (RESERVED.contains(ElementNames.signature(method))) {
        throw new DeclarationException(
            "has a method named " + name + ", like one of Object", "Rename it.");
      } else if (!Mark.expressionsOn(method).isEmpty()) {
        others.add(throwing(name, result));
      } else if (!method.getParameters().isEmpty()
          || !method.getTypeParameters().isEmpty()
          || JavaTypes.isVoid(result)) {
        throw new DeclarationException(
            "has the abstract method " + ElementNames.signature(method) + ", which is no accessor",
            "An accessor returns a value and has no parameters. Give the method a default body.");
      } else {
        accessors.add(new Target(Kind.ACCESSOR, name, result));
      }
    }
    if (accessors.stream().mapToInt(accessor -> words(accessor.type())).sum() > MAX_WORDS) {
      throw new DeclarationException(
          "has more accessors than a constructor can take: 254, where a long or a double counts twice",
          "Group some of them in rules of their own.");
    }
    Action action = new Action.Implement(ElementNames.className(type), List.copyOf(others));
    return accessors.isEmpty()
        ? Optional.empty()
        : Optional.of(new Signature(type.asType(), action, accessors));
  }

  private static int words(TypeMirror type) {
    return type.getKind() == TypeKind.LONG || type.getKind() == TypeKind.DOUBLE ? 2 : 1;
  }

  private Map<String, ExecutableElement> abstractMethods(TypeElement type) {
    List<ExecutableElement> all =
        JavaTypes.lineage(type.asType()).stream()
            .map(types::asElement)
            .filter(owner -> owner.getKind().isInterface())
            .flatMap(owner -> ElementFilter.methodsIn(owner.getEnclosedElements()).stream())
            .toList();
    Map<String, ExecutableElement> bySignature = new TreeMap<>();
    for (ExecutableElement method : all) {
      if (method.getModifiers().contains(Modifier.ABSTRACT)
          && !OF_EVERY_OBJECT.contains(ElementNames.signature(method))
          && all.stream().noneMatch(other -> overrides(other, method))) {
        bySignature.merge(
            ElementNames.signature(method),
            method,
            (one, other) ->
                types.isAssignable(returnType(type, one), returnType(type, other)) ? one : other);
      }
    }
    return bySignature;
  }

  private boolean overrides(ExecutableElement lower, ExecutableElement upper) {
    return ElementNames.simple(lower).equals(ElementNames.simple(upper))
        && elements.overrides(lower, upper, ElementNames.typeOf(lower));
  }

  private TypeMirror returnType(TypeElement type, ExecutableElement method) {
    return !ElementNames.typeOf(method).getTypeParameters().isEmpty()
            && types.asMemberOf((DeclaredType) type.asType(), method) instanceof ExecutableType seen
        ? seen.getReturnType()
        : method.getReturnType();
  }

  private static MethodSpec throwing(String name, TypeMirror result) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(ElementNames.typeName(result))
        .addStatement(
            "throw new $T($S)", UnsupportedOperationException.class, name + " only declares a rule")
        .build();
  }
}
