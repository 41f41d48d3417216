package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.model.ParserClass;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Writes the part of a generated class that its users see. */
final class EntryPoints {
  /**
   * Gives the statement of a method, from the runtime's method, its argument and the start rule.
   */
  interface Body {
    CodeBlock of(String runtimeMethod, String argument, int start, TypeName returned);
  }

  private EntryPoints() {}

  static TypeSpec.Builder type(ParserClass parser, Body body) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(parser.name())
            .addModifiers(Modifier.FINAL)
            .addJavadoc(
                "Parses the grammar {@link $T}. Its methods may be called from any thread.\n",
                parser.grammar());
    if (parser.isPublic()) {
      type.addModifiers(Modifier.PUBLIC);
    }
    for (int start = 0; start < parser.entries().size(); start++) {
      ParserClass.Entry entry = parser.entries().get(start);
      for (String suffix :
          start == 0 ? new LinkedHashSet<>(List.of("", entry.suffix())) : Set.of(entry.suffix())) {
        type.addMethod(
            parse(entry, suffix, start, ClassName.get(CharSequence.class), "text", body));
        type.addMethod(parse(entry, suffix, start, RuntimeTypes.SOURCE, "source", body));
        type.addMethod(
            method("matches" + suffix, TypeName.BOOLEAN, ClassName.get(CharSequence.class), "text")
                .addJavadoc(
                    "Tells whether a whole text fits the rule. It runs no action.\n\n$L",
                    rule(entry))
                .addJavadoc("@param text the text\n@return whether it fits\n")
                .addJavadoc(
                    "@throws $T if it is nested too deeply to tell\n", RuntimeTypes.PARSE_EXCEPTION)
                .addCode(body.of("matchText", "text", start, TypeName.BOOLEAN))
                .build());
      }
    }
    return type;
  }

  private static MethodSpec parse(
      ParserClass.Entry entry,
      String suffix,
      int start,
      TypeName input,
      String parameter,
      Body body) {
    return method("parse" + suffix, entry.type(), input, parameter)
        .addJavadoc("Parses a whole text by the rule.\n\n$L", rule(entry))
        .addJavadoc(
            "@param $L the text$L\n",
            parameter,
            parameter.equals("text") ? "" : ", with the name that errors give it")
        .addJavadoc(entry.type().equals(TypeName.VOID) ? "" : "@return its value\n")
        .addJavadoc(
            "@throws $T if it does not fit, or an action throws\n", RuntimeTypes.PARSE_EXCEPTION)
        .addCode(body.of("parseText", parameter, start, entry.type()))
        .build();
  }

  private static String rule(ParserClass.Entry entry) {
    return "<pre>"
        + JavaText.html(entry.rule() + " = " + entry.expression().strip())
        + "</pre>\n\n";
  }

  private static MethodSpec.Builder method(
      String name, TypeName returned, TypeName input, String parameter) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(returned)
        .addParameter(input, parameter);
  }
}
