package dev.phipeg.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.optimize.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;

/**
 * Writes what a class that extends the runtime's parser has to have: the methods of its
 * productions, and its outline.
 */
final class MemberWriter {
  private static final int CASES_PER_METHOD = 500;

  private final Context context;
  private final List<MethodSpec> members = new ArrayList<>();
  private final Set<String> depthFields = new TreeSet<>();

  private final Map<String, LastNode> lastNodes = new TreeMap<>();
  private final OutlineWriter outline;

  /** Unless {@code matches}, the class is only ever asked for values. */
  MemberWriter(Context context, boolean matches) {
    this(context, matches, Optional.empty());
  }

  /** For a subclass. It leaves out the methods that it can inherit, and opens those up. */
  MemberWriter(Context context, MemberWriter above) {
    this(context, false, Optional.of(above.outline));
    Set<String> inherited = Inheritance.alike(members, above.members, depthFields);
    members.removeIf(method -> inherited.contains(method.name()));
    above.members.replaceAll(
        method -> inherited.contains(method.name()) ? Inheritance.opened(method) : method);
  }

  private MemberWriter(Context context, boolean matches, Optional<OutlineWriter> above) {
    this.context = context;
    this.outline = new OutlineWriter(context, above);
    members.add(
        matches
            ? starter(context, false)
            : ParserWriter.override("match", TypeName.INT)
                .addParameter(TypeName.INT, "start")
                .addStatement("throw new $T()", UnsupportedOperationException.class)
                .build());
    members.add(starter(context, true));
    context.program.entries().forEach(entry -> context.method(entry, false));
    Map<String, List<MethodSpec>> methods = new TreeMap<>();
    OperatorWriter operators = new OperatorWriter(context);
    for (Optional<Context.Wanted> next = context.nextWanted();
        next.isPresent();
        next = context.nextWanted()) {
      Context.Wanted wanted = next.get();
      Production production = context.production(wanted.production());
      MethodWriter writer = new MethodWriter(context, wanted);
      // By name, so that editing one rule moves no other.
      methods.put((wanted.builds() ? "1 " : "2 ") + production.name(), writer.write());
      writer.lastNode.ifPresent(last -> lastNodes.put(last.node(), last));
      if (context.program.countsDepth(production.name())) {
        depthFields.add(MethodWriter.depthField(context, production.name()));
      }
      if (wanted.builds() && production.role() == Production.Role.CHAIN) {
        operators.add(production);
      }
    }
    methods.values().forEach(members::addAll);
    members.addAll(context.makers.methods());
    members.addAll(operators.write());
    members.addAll(recognizers());
    members.add(outline());
  }

  void addTo(TypeSpec.Builder type) {
    type.addMethods(members);
    if (!depthFields.isEmpty() || !lastNodes.isEmpty()) {
      MethodSpec.Builder reset = ParserWriter.override("reset", TypeName.VOID);
      for (String field : depthFields) {
        type.addField(TypeName.INT, field, Modifier.PRIVATE);
        reset.addStatement("$L = 0", field);
      }
      for (LastNode last : lastNodes.values()) {
        type.addFields(last.fields());
        reset.addStatement("$L = -1", last.start());
      }
      type.addMethod(reset.build());
    }
    type.addTypes(context.nestedTypes.values());
  }

  /** The method by which the runtime runs a start rule. */
  private static MethodSpec starter(Context context, boolean builds) {
    MethodSpec.Builder method =
        ParserWriter.override(builds ? "build" : "match", builds ? ClassName.OBJECT : TypeName.INT)
            .addParameter(TypeName.INT, "start");
    if (context.plan.isSearched()) {
      method
          .addCode("// The search finds the parse, and the methods of the rules replay it.\n")
          .addStatement("int p = search(start)")
          .addStatement("if (p < 0) return $L", builds ? "fail()" : "-1");
    }
    Core core = context.plan.core();
    List<String> starts =
        core.starts().stream()
            .filter(start -> core.get(start).role() == Production.Role.START)
            .toList();
    for (int i = 0; i < starts.size(); i++) {
      String start = starts.get(i);
      boolean valued = !context.valueType(start).equals(TypeName.VOID);
      boolean acts = valued || Values.areIn(context.program.builder(start));
      String call =
          context.method(start, builds && acts) + (context.plan.isSearched() ? "(p)" : "(0)");
      String value = builds && !valued ? "nothing(" + call + ")" : call;
      method.addCode(
          "$Lreturn $L;\n", i + 1 < starts.size() ? "if (start == " + i + ") " : "", value);
    }
    return method.build();
  }

  /** The switch by which the runtime runs a production of the outline, in parts of a safe size. */
  private List<MethodSpec> recognizers() {
    List<String> order = outline.order();
    List<MethodSpec> methods = new ArrayList<>();
    for (int first = 0; first < order.size(); first += CASES_PER_METHOD) {
      int next = Math.min(order.size(), first + CASES_PER_METHOD);
      MethodSpec.Builder method =
          first == 0
              ? ParserWriter.override("recognize", TypeName.INT)
              : MethodSpec.methodBuilder("recognize" + first)
                  .addModifiers(Modifier.PRIVATE)
                  .returns(TypeName.INT);
      method
          .addParameter(TypeName.INT, "production")
          .addParameter(TypeName.INT, "p")
          .addCode("return switch (production) {\n$>");
      for (int i = first; i < next; i++) {
        if (context.isRecognized(order.get(i)) && !context.program.isReplayed(order.get(i))) {
          method.addCode("case $L -> $L(p);\n", i, context.method(order.get(i), false));
        }
      }
      methods.add(
          method
              .addCode(
                  "default -> $L;\n$<};\n",
                  next < order.size() ? "recognize" + next + "(production, p)" : "-1")
              .build());
    }
    return methods;
  }

  private MethodSpec outline() {
    List<CodeBlock> pieces = new ArrayList<>();
    if (outline.extendsAnother()) {
      pieces.add(CodeBlock.of("$T.join(\"\", super.outline())", String.class));
    }
    JavaText.pieces(outline.text()).forEach(piece -> pieces.add(JavaText.block(piece)));
    return ParserWriter.override("outline", ArrayTypeName.of(String.class))
        .addCode(
            context.plan.isSearched()
                ? "// The search runs on this.\n"
                : "// Only read to work out a message or a completion.\n")
        .addCode("return new $T[] {\n$>$L$<\n};\n", String.class, CodeBlock.join(pieces, ",\n"))
        .build();
  }
}
