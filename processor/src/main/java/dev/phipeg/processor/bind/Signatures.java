package dev.phipeg.processor.bind;

import dev.phipeg.processor.bind.Signature.Kind;
import dev.phipeg.processor.bind.Signature.Target;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.ParameterNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads the declarations of members, and refuses all that generated code could not use. */
public final class Signatures {
  private final JavaTypes types;
  private final Accessors accessors;
  private final ParameterNames parameterNames;
  private final String parserPackage;
  private final Predicate<Member> hasTreeOperators;
  private final Faults faults;
  private final Map<Member, Optional<Signature>> known = new HashMap<>();

  /**
   * The predicate tells the rules that have operators, all of them abstract methods that give a
   * {@code Node}.
   */
  public Signatures(
      JavaTypes types,
      Accessors accessors,
      ParameterNames parameterNames,
      String parserPackage,
      Predicate<Member> hasTreeOperators,
      Faults faults) {
    this.hasTreeOperators = hasTreeOperators;
    this.types = types;
    this.accessors = accessors;
    this.parameterNames = parameterNames;
    this.parserPackage = parserPackage;
    this.faults = faults;
  }

  /** A member's signature, or nothing if a fault of its declaration has been reported. */
  public Optional<Signature> of(Member member) {
    return known.computeIfAbsent(member, this::checked);
  }

  /** The type that a member declares, however faulty it is, if a stub can spell that type. */
  public Optional<TypeMirror> declaredType(Member member) {
    Element element = member.element();
    TypeMirror type =
        element instanceof ExecutableElement method ? method.getReturnType() : element.asType();
    try {
      requireNameable(type);
      return Optional.of(
          hasTreeOperators.test(member) ? of(member).map(Signature::type).orElse(type) : type);
    } catch (DeclarationException reportedElsewhere) {
      return Optional.empty();
    }
  }

  private Optional<Signature> checked(Member member) {
    try {
      Signature signature = read(member);
      requireNameable(signature.type());
      for (Target target : signature.targets()) {
        requireNameable(target.type());
      }
      return Optional.of(signature);
    } catch (DeclarationException refusal) {
      refusal.report(member, faults);
      return Optional.empty();
    }
  }

  private Signature read(Member member) throws DeclarationException {
    Element element = member.element();
    if (element instanceof Parameterizable generic && !generic.getTypeParameters().isEmpty()) {
      throw new DeclarationException(
          "is generic", "Remove its type parameters: a rule has one type of value.");
    }
    if (element instanceof ExecutableElement method) {
      return ofMethod(member, method);
    } else if (!member.isRule() && element.getKind() != ElementKind.RECORD) {
      throw new DeclarationException(
          "is neither a method nor a record", "Make it a static method or a record.");
    } else if (element instanceof TypeElement type) {
      return ofType(member, type);
    } else if (member.isConstant()) {
      TypeElement type = ElementNames.typeOf(element);
      Action action =
          new Action.Constant(ElementNames.className(type), ElementNames.simple(element));
      return new Signature(type.asType(), action, List.of());
    }
    throw new DeclarationException(
        ElementNames.parent(element).getKind() == ElementKind.RECORD
                && !element.getModifiers().contains(Modifier.STATIC)
            ? "is a record component"
            : "is a field",
        "Annotate a method, a record, an interface or an enum constant.");
  }

  private Signature ofType(Member member, TypeElement type) throws DeclarationException {
    TypeMirror value = type.asType();
    requireNameable(value);
    if (type.getKind() == ElementKind.RECORD) {
      List<Target> components =
          type.getRecordComponents().stream()
              .map(part -> new Target(Kind.COMPONENT, ElementNames.simple(part), part.asType()))
              .toList();
      return new Signature(value, new Action.Construct(ElementNames.className(type)), components);
    } else if (type.getKind() == ElementKind.ENUM) {
      if (member.mark().isPresent()) {
        throw new DeclarationException(
            "is an enum", "Put " + member.mark().get() + " on its constants.");
      }
      return passing(member, Kind.RESULT, value);
    } else if (type.getKind() != ElementKind.INTERFACE) {
      throw new DeclarationException(
          type.getKind() == ElementKind.CLASS ? "is a class" : "is an annotation type",
          "Make it a record or an interface, or annotate a static method that returns it.");
    }
    return type.getModifiers().contains(Modifier.SEALED)
        ? passing(member, Kind.RESULT, value)
        : accessors.implementing(type).orElseGet(() -> passing(member, Kind.RESULT, value));
  }

  private static Signature passing(Member member, Kind kind, TypeMirror type) {
    Target result = new Target(kind, ElementNames.simple(member.element()), type);
    return new Signature(type, new Action.Pass(), List.of(result));
  }

  private Signature ofMethod(Member member, ExecutableElement method) throws DeclarationException {
    if (method.getModifiers().contains(Modifier.STATIC)) {
      return ofStaticMethod(member, method);
    } else if (!method.getModifiers().contains(Modifier.ABSTRACT)) {
      throw new DeclarationException(
          method.isDefault()
              ? "is a default method"
              : method.getModifiers().contains(Modifier.PRIVATE)
                  ? "is a private instance method"
                  : "is an instance method",
          "Make it static: the parser has no instance to call it on.");
    } else if (!method.getParameters().isEmpty()) {
      throw new DeclarationException(
          "is abstract, but has parameters",
          "Make it static and give it a body, or remove the parameters.");
    }
    TypeMirror type = method.getReturnType();
    requireNameable(type);
    boolean gathers = types.isListOfNodes(type);
    if (JavaTypes.isVoid(type)) {
      return new Signature(type, new Action.None(), List.of());
    } else if (JavaTypes.isNode(type)) {
      Target children = new Target(Kind.CHILDREN, "children", types.listOf(type));
      return new Signature(type, new Action.Tree(member.name()), List.of(children));
    } else if (!member.isRule() && !(gathers && member.is(Mark.RECOVER))) {
      throw new DeclarationException(
          "is abstract, but returns neither void nor Node",
          member.isOperator()
              ? "Make it static, with its operands as parameters, or make it a record."
              : "Make it static and give it a body, or make it a record.");
    }
    if (gathers && hasTreeOperators.test(member)) {
      return passing(member, Kind.OPERAND, types.element(type));
    }
    return passing(member, gathers ? Kind.CHILDREN : Kind.RESULT, type);
  }

  private Signature ofStaticMethod(Member member, ExecutableElement method)
      throws DeclarationException {
    if (method.getModifiers().contains(Modifier.PRIVATE)) {
      throw new DeclarationException(
          "is private", "Remove private: the parser is another class, and calls it.");
    }
    requireVisible(method);
    for (TypeMirror thrown : method.getThrownTypes()) {
      requireResolved(thrown);
      if (types.isChecked(thrown)) {
        throw new DeclarationException(
            "throws the checked exception " + ElementNames.brief(thrown),
            "Throw an unchecked one: the parser makes it the cause of a ParseException.");
      }
    }
    List<String> names = parameterNames.of(member, method);
    List<Target> parameters = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      TypeMirror type = method.getParameters().get(i).asType();
      parameters.add(new Target(Kind.PARAMETER, names.get(i), type));
    }
    Action action =
        new Action.Invoke(
            ElementNames.className(ElementNames.typeOf(method)), ElementNames.simple(method));
    return new Signature(method.getReturnType(), action, parameters);
  }

  private void requireNameable(TypeMirror type) throws DeclarationException {
    for (TypeMirror part : JavaTypes.parts(type).toList()) {
      requireResolved(part);
      if (part.getKind() == TypeKind.TYPEVAR) {
        throw new DeclarationException(
            "uses the type variable " + ElementNames.brief(part),
            "Write a concrete type in its place.");
      } else if (part.getKind() == TypeKind.DECLARED) {
        TypeElement element = (TypeElement) ((DeclaredType) part).asElement();
        requireVisible(element);
        if (((DeclaredType) part).getTypeArguments().size() < element.getTypeParameters().size()) {
          throw new DeclarationException(
              "uses the raw type " + ElementNames.simple(element), "Add type arguments.");
        }
      }
    }
  }

  /** Supertypes count, since they decide what is assignable. */
  private void requireResolved(TypeMirror type) throws DeclarationException {
    for (TypeMirror inherited : JavaTypes.lineage(type)) {
      if (inherited.getKind() == TypeKind.ERROR) {
        faults.markUnresolved();
        String name = ElementNames.brief(inherited);
        throw new DeclarationException(
            "needs "
                + (name.isEmpty() ? "a type that" : "the type " + name + ", which")
                + " cannot be found",
            "Import it, or put it on the class path.");
      }
    }
  }

  private void requireVisible(Element element) throws DeclarationException {
    Optional<Element> hidden = JavaTypes.hiddenFrom(parserPackage, element);
    if (hidden.isPresent()) {
      String name = ElementNames.simple(hidden.get());
      throw new DeclarationException(
          "needs " + ElementNames.qualified(hidden.get()) + ", which the parser cannot access",
          ElementNames.packageOf(element).equals(parserPackage)
              ? "Remove private from " + name + "."
              : "Make " + name + " public.");
    }
  }
}
