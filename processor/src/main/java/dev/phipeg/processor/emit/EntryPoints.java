package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.model.ParserClass;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Writes the part of a generated class that its users see. */
final class EntryPoints {
  /** What a method does. */
  enum Method {
    PARSE,
    MATCHES,
    RECOVER,
    COMPLETE,
    TOKENS
  }

  /** Gives the statement of a method, from its argument and its start rule. */
  interface Body {
    CodeBlock of(Method method, String argument, int start, TypeName returned);
  }

  private static final ClassName TEXT = ClassName.get(CharSequence.class);

  private EntryPoints() {}

  static TypeSpec.Builder type(ParserClass parser, boolean cuts, Body body) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(parser.name())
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
        type.addMethod(parse(entry, suffix, start, TEXT, "text", body));
        type.addMethod(parse(entry, suffix, start, RuntimeTypes.SOURCE, "source", body));
        type.addMethod(
            method("matches" + suffix, TypeName.BOOLEAN, TEXT, "text")
                .addJavadoc(
                    "Tells whether a whole text fits the rule. It runs no action.\n\n$L",
                    rule(entry))
                .addJavadoc("@param text the text\n@return whether it fits\n")
                .addJavadoc(
                    "@throws $T if it is nested too deeply to tell\n", RuntimeTypes.PARSE_EXCEPTION)
                .addCode(body.of(Method.MATCHES, "text", start, TypeName.BOOLEAN))
                .build());
        type.addMethod(recover(entry, suffix, start, TEXT, "text", body))
            .addMethod(recover(entry, suffix, start, RuntimeTypes.SOURCE, "source", body));
        type.addMethod(
            method("complete" + suffix, RuntimeTypes.COMPLETION, TEXT, "text")
                .addJavadoc(
                    "Tells what can be typed at the end of a text that begins to fit the rule {@code $L}.\n\n",
                    entry.rule())
                .addJavadoc("@param text the text up to the caret\n@return the proposals\n")
                .addJavadoc("@throws $T if it meets a limit\n", RuntimeTypes.PARSE_EXCEPTION)
                .addCode(body.of(Method.COMPLETE, "text", start, RuntimeTypes.COMPLETION))
                .build());
      }
    }
    if (cuts) {
      TypeName leaves = ParameterizedTypeName.get(ClassName.get(List.class), RuntimeTypes.NODE);
      type.addMethod(
          method("tokens", leaves, TEXT, "text")
              .addJavadoc("Cuts a text into pieces, without parsing it.\n\n@param text the text\n")
              .addJavadoc(
                  "@return a leaf for each piece, named after its literal or else its first terminal\n")
              .addJavadoc("@throws $T where nothing matches\n", RuntimeTypes.PARSE_EXCEPTION)
              .addCode(body.of(Method.TOKENS, "text", 0, leaves))
              .build());
    }
    return type;
  }

  private static MethodSpec recover(
      ParserClass.Entry entry,
      String suffix,
      int start,
      TypeName input,
      String parameter,
      Body body) {
    TypeName returned = ParameterizedTypeName.get(RuntimeTypes.RECOVERED, entry.type().box());
    return method("recover" + suffix, returned, input, parameter)
        .addJavadoc(
            "Parses a whole text by the rule {@code $L}, and goes on after errors where it can.\n\n",
            entry.rule())
        .addJavadoc(
            "@param $L the text\n@return its value, if there is one, and its errors\n", parameter)
        .addCode(body.of(Method.RECOVER, parameter, start, returned))
        .build();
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
        .addCode(body.of(Method.PARSE, parameter, start, entry.type()))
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
