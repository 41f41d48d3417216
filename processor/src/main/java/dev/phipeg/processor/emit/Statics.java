package dev.phipeg.processor.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.model.Action;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * Writes the uses of the grammar's static methods and enum constants. Java reads the first word of
 * such a name as a variable if one is in scope, as for a package {@code at} or an enum {@code END}.
 * Those uses go through a second class in the file, where none is.
 */
final class Statics {
  /** The variables that a generated class inherits, or declares whatever the grammar says. */
  private static final Pattern VARIABLES =
      Pattern.compile(
          "text|end|at|gap|levels|END|DEFERRED|UNKNOWN|PREFIX|POSTFIX|INFIX_LEFT|INFIX_RIGHT|VERSION|"
              + "LARGE_CLASSES|p|c[0-9]*|from|frame|left|right|start|stop|arguments|error");

  private final String detour;
  private final Set<ClassName> obscured;
  private final Set<ClassName> used = new HashSet<>();
  private final Map<String, MethodSpec> methods = new TreeMap<>();

  Statics(ClassName parser, Set<ClassName> obscured) {
    this.detour = parser.simpleName() + "$Statics";
    this.obscured = obscured;
  }

  /**
   * The types that source written with no detour cannot reach. Only that shows how each is named.
   */
  Set<ClassName> obscuredIn(String source) {
    Set<ClassName> found = new HashSet<>();
    for (ClassName type : used) {
      boolean packageObscured =
          VARIABLES.matcher(type.packageName().split("\\.", -1)[0]).matches()
              && Pattern.compile(
                      "(return|\\n) +"
                          + Pattern.quote(JavaText.ascii(type.canonicalName()))
                          + "\\.[^ ]+[(;]")
                  .matcher(source)
                  .find();
      if (packageObscured || VARIABLES.matcher(type.simpleNames().get(0)).matches()) {
        found.add(type);
      }
    }
    return found;
  }

  CodeBlock constant(Action.Constant constant) {
    used.add(constant.type());
    return obscured.contains(constant.type())
        ? CodeBlock.of(
            "$L()", forward(constant.type(), constant.name(), constant.type(), List.of(), ""))
        : CodeBlock.of("$T.$L", constant.type(), constant.name());
  }

  /** The types are those of the method's parameters. */
  CodeBlock call(
      Action.Invoke invoke, TypeName returned, List<TypeName> types, CodeBlock arguments) {
    used.add(invoke.owner());
    if (!obscured.contains(invoke.owner())) {
      return CodeBlock.of("$T.$L($L)", invoke.owner(), invoke.method(), arguments);
    }
    List<ParameterSpec> parameters = new ArrayList<>();
    types.forEach(
        type -> parameters.add(ParameterSpec.builder(type, "$" + parameters.size()).build()));
    String passed =
        parameters.stream().map(ParameterSpec::name).collect(Collectors.joining(", ", "(", ")"));
    return CodeBlock.of(
        "$L($L)",
        forward(invoke.owner(), invoke.method(), returned, parameters, passed),
        arguments);
  }

  private String forward(
      ClassName owner,
      String member,
      TypeName returned,
      List<ParameterSpec> parameters,
      String passed) {
    String name = owner.canonicalName().replace('.', '$') + "$" + member;
    methods.put(
        name,
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.STATIC)
            .returns(returned)
            .addParameters(parameters)
            .addCode(
                "$L$T.$L$L;\n",
                returned.equals(TypeName.VOID) ? "" : "return ",
                owner,
                member,
                passed)
            .build());
    return detour + "." + name;
  }

  /** The source of the second class, if there is a need for one. */
  String source(AnnotationSpec annotation) {
    return methods.isEmpty()
        ? ""
        : "\n"
            + TypeSpec.classBuilder(detour)
                .addAnnotation(annotation)
                .addModifiers(Modifier.FINAL)
                .addMethods(methods.values())
                .build();
  }
}
