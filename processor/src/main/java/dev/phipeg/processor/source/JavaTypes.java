package dev.phipeg.processor.source;

import dev.phipeg.processor.model.Slot.Arity;
import dev.phipeg.processor.model.Slot.Conversion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What binding needs to know about Java's types. */
public final class JavaTypes {
  static final String NODE = "dev.phipeg.runtime.Node";

  /** With what each holds. */
  private static final Map<String, String> PRIMITIVE_OPTIONALS =
      Map.of(
          "java.util.OptionalInt",
          "java.lang.Integer",
          "java.util.OptionalLong",
          "java.lang.Long",
          "java.util.OptionalDouble",
          "java.lang.Double");

  private final Elements elements;
  private final Types types;

  public JavaTypes(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  public static boolean isVoid(TypeMirror type) {
    return type.getKind() == TypeKind.VOID;
  }

  public static boolean isNode(TypeMirror type) {
    return rawName(type).equals(NODE);
  }

  public boolean isListOfNodes(TypeMirror type) {
    return arity(type) == Arity.LIST && isNode(element(type));
  }

  private static String rawName(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        ? ElementNames.qualified(((DeclaredType) type).asElement())
        : ElementNames.brief(type);
  }

  /** What a recovery gives to a parameter of a type. */
  public static Optional<Conversion> givenUp(TypeMirror type) {
    return rawName(type).equals("dev.phipeg.runtime.ParseException")
        ? Optional.of(Conversion.ERROR)
        : conversion(type).filter(found -> found == Conversion.STRING || found == Conversion.SPAN);
  }

  public static boolean isPrimitiveOptional(TypeMirror type) {
    return PRIMITIVE_OPTIONALS.containsKey(rawName(type));
  }

  public static Arity arity(TypeMirror type) {
    return switch (rawName(type)) {
      case "java.util.List" -> Arity.LIST;
      case "java.util.Optional" -> Arity.OPTIONAL;
      default -> isPrimitiveOptional(type) ? Arity.OPTIONAL : Arity.ONE;
    };
  }

  public static Optional<Conversion> conversion(TypeMirror element) {
    return Optional.ofNullable(
        switch (rawName(element)) {
          case "java.lang.String" -> Conversion.STRING;
          case "char", "java.lang.Character" -> Conversion.CHAR;
          case "int", "java.lang.Integer" -> Conversion.INT;
          case "long", "java.lang.Long" -> Conversion.LONG;
          case "double", "java.lang.Double" -> Conversion.DOUBLE;
          case "boolean", "java.lang.Boolean" -> Conversion.MATCHED;
          case "java.math.BigInteger" -> Conversion.BIG_INTEGER;
          case "java.math.BigDecimal" -> Conversion.BIG_DECIMAL;
          case "dev.phipeg.runtime.Span" -> Conversion.SPAN;
          case NODE -> Conversion.LEAF;
          default -> null;
        });
  }

  /** What can be put into a list or an optional of this type; for any other type, itself. */
  public TypeMirror element(TypeMirror type) {
    if (argument(type) instanceof WildcardType wildcard && wildcard.getSuperBound() != null) {
      return wildcard.getSuperBound();
    }
    return content(type);
  }

  /** What can be taken out of a list or an optional of this type; for any other type, itself. */
  public TypeMirror content(TypeMirror type) {
    TypeMirror argument = argument(type);
    if (argument.getKind() != TypeKind.WILDCARD) {
      return argument;
    }
    TypeMirror upper = ((WildcardType) argument).getExtendsBound();
    return upper != null ? upper : named("java.lang.Object");
  }

  private TypeMirror argument(TypeMirror type) {
    String boxed = PRIMITIVE_OPTIONALS.get(rawName(type));
    if (boxed != null) {
      return named(boxed);
    }
    return arity(type) == Arity.ONE ? type : ((DeclaredType) type).getTypeArguments().get(0);
  }

  public TypeMirror listOf(TypeMirror element) {
    return types.getDeclaredType(elements.getTypeElement("java.util.List"), element);
  }

  private TypeMirror named(String name) {
    return elements.getTypeElement(name).asType();
  }

  public boolean assignable(TypeMirror from, TypeMirror to) {
    return !isVoid(from) && !isVoid(to) && types.isAssignable(from, to);
  }

  /** Whether a number fits a {@code Long} or a {@code Double} as it would fit the primitive. */
  public boolean widensToBox(TypeMirror from, TypeMirror to) {
    return Set.of("java.lang.Long", "java.lang.Double").contains(rawName(to))
        && !Set.of("char", "java.lang.Character").contains(rawName(from))
        && assignable(from, types.unboxedType(to));
  }

  public boolean isChecked(TypeMirror thrown) {
    return !types.isSubtype(thrown, named("java.lang.RuntimeException"))
        && !types.isSubtype(thrown, named("java.lang.Error"));
  }

  /** A type and all the types that are spelled in it. */
  public static Stream<TypeMirror> parts(TypeMirror type) {
    List<TypeMirror> inner = new ArrayList<>();
    switch (type.getKind()) {
      case ARRAY -> inner.add(((ArrayType) type).getComponentType());
      case DECLARED -> inner.addAll(((DeclaredType) type).getTypeArguments());
      case WILDCARD -> {
        Stream.ofNullable(((WildcardType) type).getExtendsBound()).forEach(inner::add);
        Stream.ofNullable(((WildcardType) type).getSuperBound()).forEach(inner::add);
      }
      default -> {}
    }
    return Stream.concat(Stream.of(type), inner.stream().flatMap(JavaTypes::parts));
  }

  /** A type and all that it inherits from, each once. */
  public static List<TypeMirror> lineage(TypeMirror type) {
    List<TypeMirror> lineage = new ArrayList<>(List.of(type));
    List<Element> seen = new ArrayList<>();
    for (int i = 0; i < lineage.size(); i++) {
      if (lineage.get(i).getKind() == TypeKind.DECLARED
          && ((DeclaredType) lineage.get(i)).asElement() instanceof TypeElement element) {
        if (seen.contains(element)) {
          lineage.remove(i--);
          continue;
        }
        seen.add(element);
        lineage.addAll(element.getInterfaces());
        if (element.getSuperclass().getKind() != TypeKind.NONE) {
          lineage.add(element.getSuperclass());
        }
      }
    }
    return lineage;
  }

  /** The element, or the type around it, that code in a package cannot name. */
  public static Optional<Element> hiddenFrom(String inPackage, Element element) {
    boolean samePackage = ElementNames.packageOf(element).equals(inPackage);
    if (element.getModifiers().contains(Modifier.PRIVATE) || !(samePackage || isPublic(element))) {
      return Optional.of(element);
    }
    return ElementNames.parent(element) instanceof TypeElement outer
        ? hiddenFrom(inPackage, outer)
        : Optional.empty();
  }

  /** Whether an element and all the types around it are public. */
  public static boolean isPublicThroughout(Element element) {
    return isPublic(element)
        && (!(ElementNames.parent(element) instanceof TypeElement outer)
            || isPublicThroughout(outer));
  }

  private static boolean isPublic(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || (ElementNames.parent(element).getKind().isInterface()
            && !element.getModifiers().contains(Modifier.PRIVATE));
  }
}
