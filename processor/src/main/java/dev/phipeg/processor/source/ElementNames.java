package dev.phipeg.processor.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Spells elements and types, without annotations, and the same under every compiler. */
public final class ElementNames {
  private ElementNames() {}

  public static String simple(Element element) {
    return element.getSimpleName().toString();
  }

  public static String qualified(Element element) {
    return element instanceof TypeElement type
        ? type.getQualifiedName().toString()
        : qualified(typeOf(element)) + "." + simple(element);
  }

  /** The element if it is a type, else the type that declares it. */
  public static TypeElement typeOf(Element element) {
    return element instanceof TypeElement type ? type : typeOf(parent(element));
  }

  public static Element parent(Element element) {
    return Objects.requireNonNull(element.getEnclosingElement());
  }

  public static String packageOf(Element element) {
    if (element instanceof PackageElement found) {
      return found.isUnnamed() ? "" : found.getQualifiedName().toString();
    }
    return packageOf(parent(element));
  }

  /** A name with its parameter types, if it has any. */
  public static String signature(Element element) {
    if (!(element instanceof ExecutableElement method)) {
      return simple(element);
    }
    return method.getParameters().stream()
        .map(parameter -> brief(parameter.asType()))
        .collect(joining(", ", simple(method) + "(", ")"));
  }

  /** Tells an element from all others, and so puts members in an order of our own. */
  static String key(Element element) {
    return element instanceof TypeElement
        ? qualified(element)
        : qualified(typeOf(element)) + "." + signature(element);
  }

  /** A type as messages show it. */
  public static String brief(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> brief(((ArrayType) type).getComponentType()) + "[]";
      case TYPEVAR -> simple(((TypeVariable) type).asElement());
      case ERROR -> type.toString().replaceFirst("<.*", "").replaceFirst(".*[. ]", "");
      case WILDCARD -> {
        WildcardType wildcard = (WildcardType) type;
        TypeMirror upper = wildcard.getExtendsBound();
        TypeMirror lower = wildcard.getSuperBound();
        yield upper != null
            ? "? extends " + brief(upper)
            : lower != null ? "? super " + brief(lower) : "?";
      }
      case DECLARED -> {
        DeclaredType declared = (DeclaredType) type;
        String arguments =
            declared.getTypeArguments().stream().map(ElementNames::brief).collect(joining(", "));
        yield simple(declared.asElement()) + (arguments.isEmpty() ? "" : "<" + arguments + ">");
      }
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  public static ClassName className(TypeElement type) {
    return parent(type) instanceof TypeElement outer
        ? className(outer).nestedClass(simple(type))
        : ClassName.get(packageOf(type), simple(type));
  }

  /** A type as generated code spells it. One that it cannot spell is {@code Object}. */
  public static TypeName typeName(TypeMirror type) {
    return switch (type.getKind()) {
      case VOID -> TypeName.VOID;
      case BOOLEAN -> TypeName.BOOLEAN;
      case BYTE -> TypeName.BYTE;
      case SHORT -> TypeName.SHORT;
      case CHAR -> TypeName.CHAR;
      case INT -> TypeName.INT;
      case LONG -> TypeName.LONG;
      case FLOAT -> TypeName.FLOAT;
      case DOUBLE -> TypeName.DOUBLE;
      case ARRAY -> ArrayTypeName.of(typeName(((ArrayType) type).getComponentType()));
      case WILDCARD -> wildcardName((WildcardType) type);
      case DECLARED -> declaredName((DeclaredType) type);
      default -> ClassName.OBJECT;
    };
  }

  private static TypeName wildcardName(WildcardType wildcard) {
    TypeMirror upper = wildcard.getExtendsBound();
    TypeMirror lower = wildcard.getSuperBound();
    return lower != null
        ? WildcardTypeName.supertypeOf(typeName(lower))
        : WildcardTypeName.subtypeOf(upper != null ? typeName(upper) : ClassName.OBJECT);
  }

  private static TypeName declaredName(DeclaredType type) {
    ClassName raw = className((TypeElement) type.asElement());
    var arguments = type.getTypeArguments().stream().map(ElementNames::typeName).toList();
    if (isInner(type) && typeName(type.getEnclosingType()) instanceof ParameterizedTypeName outer) {
      return outer.nestedClass(raw.simpleName(), arguments);
    }
    return arguments.isEmpty()
        ? raw
        : ParameterizedTypeName.get(raw, arguments.toArray(TypeName[]::new));
  }

  private static boolean isInner(DeclaredType type) {
    return !type.asElement().getModifiers().contains(Modifier.STATIC)
        && type.getEnclosingType().getKind() == TypeKind.DECLARED;
  }
}
