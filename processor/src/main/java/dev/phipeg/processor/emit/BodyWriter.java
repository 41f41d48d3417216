package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.optimize.Program;
import dev.phipeg.processor.optimize.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;

/** Writes the method that does the matching for one form of a production. */
final class BodyWriter {
  private final Context context;
  private final Production production;
  private final boolean builds;
  private final Term body;
  private final Binding binding;
  private final TypeName type;
  private final boolean inFrame;
  private final Block out;
  private final Slots slots;

  BodyWriter(Context context, Production production, boolean builds) {
    this.context = context;
    this.production = production;
    this.builds = builds;
    this.body = builds ? buildingForm(context, production) : production.body();
    this.binding =
        builds
            ? context.bindingOf(production)
            : new Binding(TypeName.VOID, new Action.None(), List.of());
    this.type =
        builds && production.role() != Production.Role.CHAIN
            ? context.valueType(production.name())
            : TypeName.VOID;
    this.inFrame =
        !binding.slots().isEmpty()
            && (isPart()
                || body.contains(
                    term ->
                        term instanceof Term.Capture capture && capture.slot() == Values.SHARED));
    this.out = new Block(context.reservedNames(binding));
    this.slots = new Slots(binding, inFrame, ownerRole() == Production.Role.OPERATOR, out);
  }

  /**
   * With nothing to bind on the way, all but the shortest leave the matching to their other form.
   */
  private static Term buildingForm(Context context, Production production) {
    Program program = context.program;
    Term body = program.builder(production.name());
    boolean delegates =
        !Values.areIn(body)
            && !program.countsDepth(production.name())
            && !program.isList(production.name())
            && !context.isRecoverable(production)
            && body.contains(term -> term instanceof Term.Choice || term instanceof Term.Repeat);
    return delegates ? new Term.Call(production.name(), body.place()) : body;
  }

  private Production.Role ownerRole() {
    return context.production(context.program.owner(production.name())).role();
  }

  private boolean isPart() {
    return production.role() == Production.Role.PART;
  }

  /** How a method with a value of this type fails. */
  private static Block.Exit failure(TypeName type) {
    if (type.equals(TypeName.VOID)) {
      return new Block.Exit("return miss(p);", "return -1;");
    }
    String value =
        type.equals(TypeName.BOOLEAN)
            ? "failWithFalse"
            : type.equals(TypeName.CHAR)
                ? "(char) failWithZero"
                : type.isPrimitive() ? "failWithZero" : "fail";
    return new Block.Exit("return " + value + "(p);");
  }

  static MethodSpec.Builder method(String name, TypeName valueType) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE)
        .returns(valueType.equals(TypeName.VOID) ? TypeName.INT : valueType)
        .addParameter(TypeName.INT, "p");
  }

  /** If it {@code spends}, each call counts as work. */
  MethodSpec write(String name, List<String> comment, boolean spends) {
    TermWriter terms =
        new TermWriter(
            context,
            production,
            slots,
            new CallWriter(context, production, body, slots, inFrame),
            shortcut());
    Optional<String> step = builds ? Optional.empty() : context.program.step(production.name());
    step.ifPresent(this::beginCountedLoop);
    terms.write(body, new TermWriter.Spot(CharTests.Ahead.UNKNOWN, failure(type), true), out);
    if (step.isPresent() && TermWriter.isRun((Term.Repeat) body)) {
      out.line("spend(p - from);");
    }
    finish();

    MethodSpec.Builder method = method(name, type);
    comment.forEach(line -> method.addCode("// $L\n", line));
    Set<String> words = JavaText.words(out.code().toString());
    method.addCode(spends ? "spend(1);\n" : "");
    if (inFrame) {
      String frame = context.names.of("SlotsOf", context.program.owner(production.name()), "");
      context.nestedTypes.put(frame, slots.frame(frame));
      if (isPart()) {
        method.addParameter(context.parser.nestedClass(frame), "frame");
      } else {
        method.addCode("$1L frame = new $1L();\n", frame);
      }
    } else {
      slots.declare(words::contains, out).forEach(line -> method.addCode("$L\n", line));
    }
    if (words.contains("base") && builds && production.role() == Production.Role.CHAIN) {
      method.addCode("int base = rowSize();\n");
    }
    if (words.contains("from")) {
      method.addCode("int from = p;\n");
    }
    Set<String> variables = new TreeSet<>(terms.tests.variables());
    if (out.declareIfFirst(TypeName.INT, "c", "c")) {
      variables.remove("c");
    }
    if (!variables.isEmpty()) {
      method.addCode("int $L;\n", String.join(", ", variables));
    }
    return method.addCode(out.code()).build();
  }

  private boolean onlyGivesPosition() {
    return isPart()
        || (type.equals(TypeName.VOID)
            && binding.action() instanceof Action.None
            && tokenIndex() < 0);
  }

  /**
   * For a token whose value is made inside its piece, its index in the parser of characters; or -1.
   */
  private int tokenIndex() {
    return builds ? context.tokenIndex(production) : -1;
  }

  private TermWriter.Shortcut shortcut() {
    if (onlyGivesPosition()) {
      return notesGap() ? TermWriter.Shortcut.NONE : TermWriter.Shortcut.POSITION;
    }
    boolean passes =
        binding.action() instanceof Action.Pass
            && production.role() != Production.Role.OPERATOR
            && binding.slots().get(0).arity() == Slot.Arity.ONE;
    return passes ? TermWriter.Shortcut.VALUE : TermWriter.Shortcut.NONE;
  }

  private boolean notesGap() {
    return context.trims && production.role() == Production.Role.SKIP;
  }

  private void beginCountedLoop(String step) {
    String name = JavaText.string(context.method(production.name(), false));
    String round = context.method(step, false);
    Term.Repeat loop = (Term.Repeat) body;
    if (loop.min() == 0 && loop.isUnbounded() && !context.nests(loop)) {
      out.line("if (isCareful()) return repeated($L, p, this::$L);", name, round);
    } else if (loop.min() == 0 && loop.isUnbounded()) {
      // No lambda stands between it and its rounds, so a careful run needs no deeper stack.
      Block careful = out.inner();
      careful.line("beginLoop($L, p);", name);
      careful.line("while (goesOn(p = $L(p))) {}", round);
      careful.last("return endLoop();");
      out.nest("if (isCareful())", careful, true);
    } else {
      out.line(
          "if (isCareful()) return repeated($L, p, $L, $L, this::$L);",
          name,
          loop.min(),
          loop.max(),
          round);
    }
  }

  private void finish() {
    if (onlyGivesPosition()) {
      out.last(notesGap() ? "return skipped(from, $L);" : "return $L;", out.takePosition());
      return;
    }
    if (tokenIndex() >= 0) {
      boolean valued = !type.equals(TypeName.VOID);
      out.line("$L;", valued ? "end = p" : "tokenValue(" + tokenIndex() + ", from)");
      out.last(
          "return $L;",
          valued ? CodeBlock.of("this.<$T>tokenValue($L, from)", type.box(), tokenIndex()) : "p");
      return;
    }
    String end = context.movesGap(production.body()) ? "trim(from, p)" : "p";
    List<Actions.Argument> arguments = new ArrayList<>();
    for (int i = 0; i < binding.slots().size(); i++) {
      if (production.role() != Production.Role.OPERATOR || !binding.slots().get(i).wholeMatch()) {
        arguments.add(Actions.Argument.of(binding.slots().get(i), slots.value(i, "from", end)));
      }
    }
    if (production.role() == Production.Role.OPERATOR) {
      out.line("end = p;");
      out.last(
          arguments.size() == 1 ? "return $L;" : "return new Object[] {$L};",
          Actions.Argument.list(arguments));
      return;
    } else if (binding.action() instanceof Action.Tree tree) {
      out.last(
          "return tree($L, from, $L, $L);",
          JavaText.string(tree.rule()),
          out.takePosition(),
          Values.areIn(body) ? Actions.Argument.list(arguments) : "null");
      return;
    } else if (Actions.mayThrow(binding.action())) {
      out.line("at = from;");
    }
    CodeBlock value = Actions.expression(context, binding, arguments, "from", end);
    if (type.equals(TypeName.VOID)) {
      out.line("$L;", value);
      out.last("return p;");
    } else {
      out.line("end = p;");
      out.last("return $L;", value);
    }
  }
}
