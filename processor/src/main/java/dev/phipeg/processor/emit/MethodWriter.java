package dev.phipeg.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.optimize.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes the methods for one form of a production: its body, and what has to stand around that. */
final class MethodWriter {
  private final Context context;
  private final Program program;
  private final Production production;
  private final String name;
  private final boolean builds;
  private final TypeName type;
  final Optional<LastNode> lastNode;

  MethodWriter(Context context, Context.Wanted wanted) {
    this.context = context;
    this.program = context.program;
    this.name = wanted.production();
    this.production = context.production(name);
    this.builds = wanted.builds();
    this.type = builds ? context.valueType(name) : TypeName.VOID;
    this.lastNode = builds ? LastNode.of(context, name) : Optional.empty();
  }

  /** The field that counts how many matches of a production are open. */
  static String depthField(Context context, String production) {
    return context.names.of("open", production, "");
  }

  List<MethodSpec> write() {
    List<MethodSpec> methods = new ArrayList<>();
    if (context.isRecoverable(production)) {
      methods.addAll(
          new RecoveryWriter(context, production, builds)
              .write(context.method(name, builds, ""), method("")));
    }
    lastNode.ifPresent(
        last -> methods.add(last.method(context.method(name, true, ""), method(""))));
    methods.addAll(intact());
    return methods;
  }

  private List<MethodSpec> intact() {
    boolean sharesSlots = builds && production.role() == Production.Role.PART;
    boolean isList = program.isList(name) && !sharesSlots;
    boolean wrapped =
        isList
            || (!builds && program.keepsResults(name))
            || program.countsDepth(name)
            || Context.ownsLevels(production)
            || reduces();
    BodyWriter body = new BodyWriter(context, production, builds);
    // A rule is spelled out once, at the first of its methods.
    List<String> comment =
        context.recovers || (!builds && context.isBuilt(name))
            ? List.of()
            : Comments.on(context.plan, production, builds);
    if (!wrapped) {
      return List.of(body.write(method(""), comment, !sharesSlots && program.keepsResults(name)));
    }
    List<MethodSpec> methods = new ArrayList<>(List.of(entry(isList)));
    if (isList) {
      methods.add(rest());
    }
    methods.add(body.write(method("Body"), comment, false));
    return methods;
  }

  private String method(String suffix) {
    String inner =
        context.isRecoverable(production) ? "Intact" : lastNode.isPresent() ? "Anew" : "";
    return context.method(name, builds, suffix.isEmpty() ? inner : suffix);
  }

  private boolean reduces() {
    return builds && production.role() == Production.Role.CHAIN;
  }

  private MethodSpec entry(boolean isList) {
    Block out = new Block(Set.of());
    if (program.countsDepth(name)) {
      int limit =
          production.rule().map(Rule::options).orElse(context.plan.grammar().options()).maxDepth();
      out.line("nest(++$L, $L, p);", depthField(context, name), limit);
    }
    if (Context.ownsLevels(production)) {
      out.line("int outerLevels = levels;");
      out.line("levels = 0;");
    }
    if (isList && program.isReplayed(name)) {
      out.line("int result = drain($L(p));", method("Body"));
    } else if (isList) {
      out.line("long gapBefore = gap;");
      out.line("int result = $L(p);", method("Rest"));
      out.line(
          "if (result == DEFERRED) result = resume($L, p, gapBefore, this::$L);",
          JavaText.string(method("")),
          method("Body"));
    } else if (reduces()) {
      reduce(out);
    } else if (!program.countsDepth(name) && !Context.ownsLevels(production)) {
      out.line("int known = recall($L, p);", JavaText.string(method("")));
      out.last("return known != UNKNOWN ? known : remember($L(p));", method("Body"));
    } else {
      callBody(out);
    }
    if (Context.ownsLevels(production)) {
      out.line("levels = outerLevels;");
    }
    if (program.countsDepth(name)) {
      out.line("$L--;", depthField(context, name));
      out.line("unnest(p, $L);", type.equals(TypeName.VOID) ? "result" : "end");
    }
    out.last("return result;");
    return BodyWriter.method(method(""), type).addCode(out.code()).build();
  }

  private void reduce(Block out) {
    out.line("int base = rowSize();");
    spend(out);
    if (type.equals(TypeName.VOID)) {
      out.line("int result = $L(p);", method("Body"));
      out.line("if (result >= 0) reduce(base);");
    } else {
      out.line("end = $L(p);", method("Body"));
      out.line(
          "$T result = end < 0 ? $L : this.<$T>reduce(base);",
          type,
          Conversions.zero(type),
          type.box());
    }
    out.line("cutRow(base);");
  }

  private MethodSpec rest() {
    if (program.isReplayed(name)) {
      return BodyWriter.method(method("Rest"), type)
          .addStatement("return later(p, this::$L)", method("Body"))
          .build();
    }
    Block out = new Block(Set.of());
    out.line(
        "if (!enterList()) return defer($L, p, this::$L);",
        JavaText.string(method("")),
        method("Body"));
    callBody(out);
    out.last("return leaveList(result);");
    return BodyWriter.method(method("Rest"), type).addCode(out.code()).build();
  }

  /** Puts what the body gives into {@code result}. */
  private void callBody(Block out) {
    if (program.keepsResults(name) && !builds) {
      out.line("int result = recall($L, p);", JavaText.string(method("")));
      out.line("if (result == UNKNOWN) result = remember($L(p));", method("Body"));
    } else {
      spend(out);
      out.line(
          "$T result = $L(p);", type.equals(TypeName.VOID) ? TypeName.INT : type, method("Body"));
    }
  }

  private void spend(Block out) {
    if (program.keepsResults(name)) {
      out.line("spend(1);");
    }
  }
}
