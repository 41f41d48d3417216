package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/**
 * Statements, with the names in scope, and with whether javac will think that they can end
 * normally.
 */
final class Block {
  /** A statement that leaves a block. */
  static final class Exit {
    final String statement;

    /** The same after a call that has failed, and so has noted where. */
    final String afterCall;

    private int uses;

    /** Whether it is taken for anything but a call that has failed. */
    boolean notesPlace;

    Exit(String statement) {
      this(statement, statement);
    }

    Exit(String statement, String afterCall) {
      this.statement = statement;
      this.afterCall = afterCall;
    }

    boolean isUsed() {
      return uses > 0;
    }
  }

  /** A statement, with its exit and condition if it is no more than that. */
  private record Line(CodeBlock code, boolean simple, @Nullable Exit exit, Condition condition) {
    Line(CodeBlock code, boolean simple) {
      this(code, simple, null, Condition.TRUE);
    }
  }

  private static final Pattern STEP = Pattern.compile("p(?:\\+\\+| \\+= (\\d+));");

  private final @Nullable Block outer;
  private final Set<String> names = new HashSet<>();
  private final List<Line> lines = new ArrayList<>();
  private boolean completes = true;

  Block(Set<String> reserved) {
    this.outer = null;
    names.addAll(reserved);
  }

  private Block(Block outer) {
    this.outer = outer;
  }

  /** A block to be put into this one, which sees its names. */
  Block inner() {
    return new Block(this);
  }

  boolean completes() {
    return completes;
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  /** A name for a variable or a label that nothing in scope has. */
  String name(String wanted) {
    String name = wanted;
    for (int number = 2;
        isTaken(name) || SourceVersion.isKeyword(name, SourceVersion.RELEASE_17);
        number++) {
      name = wanted + number;
    }
    names.add(name);
    return name;
  }

  private boolean isTaken(String name) {
    return names.contains(name) || (outer != null && outer.isTaken(name));
  }

  /** Adds a line, unless it could not be reached. */
  void line(String format, Object... arguments) {
    if (completes) {
      lines.add(new Line(CodeBlock.of(format, arguments), true));
    }
  }

  /** Takes the last line away if it only moves {@code p} on, and gives the position after it. */
  String takePosition() {
    Matcher step =
        STEP.matcher(
            lines.isEmpty() || !completes || !lines.get(lines.size() - 1).simple()
                ? ""
                : lines.get(lines.size() - 1).code().toString());
    if (!step.matches()) {
      return "p";
    }
    lines.remove(lines.size() - 1);
    return "p + " + Objects.requireNonNullElse(step.group(1), "1");
  }

  /** Turns the first line into a declaration, if it assigns to this variable. */
  boolean declareIfFirst(String type, String variable) {
    boolean assigns =
        !lines.isEmpty() && lines.get(0).code().toString().startsWith(variable + " = ");
    if (assigns) {
      lines.set(0, new Line(CodeBlock.of("$L $L", type, lines.get(0).code()), true));
    }
    return assigns;
  }

  /** Adds a line after which nothing is reached. */
  void last(String format, Object... arguments) {
    line(format, arguments);
    completes = false;
  }

  void exit(Exit exit) {
    exit.uses += completes ? 1 : 0;
    exit.notesPlace |= completes;
    last("$L", exit.statement);
  }

  void exitIf(Condition condition, Exit exit) {
    if (condition.isTrue()) {
      exit(exit);
    } else if (!condition.isFalse()) {
      exit.notesPlace |= completes;
      exitIf(condition, exit, exit.statement);
    }
  }

  /** Takes an exit if the position that a call has given is negative. */
  void exitIfFailed(String position, Exit exit) {
    exitIf(Condition.of(position + " < 0", position + " >= 0"), exit, exit.afterCall);
  }

  private void exitIf(Condition condition, Exit exit, String statement) {
    if (completes) {
      exit.uses++;
      lines.add(
          new Line(
              CodeBlock.of("if ($L) $L", condition.code(), statement), false, exit, condition));
    }
  }

  /** Adds the statements of another block, without braces. */
  void append(Block block) {
    if (completes) {
      lines.addAll(block.lines);
      names.addAll(block.names);

      completes = block.completes;
    }
  }

  /** Adds one statement with braces: each header is followed by its block. */
  void nest(List<String> headers, List<Block> blocks, boolean thenCompletes) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (int i = 0; i < headers.size(); i++) {
      code.add(
          "$L{\n$>$L$<}",
          (i > 0 ? " " : "") + headers.get(i) + (headers.get(i).isEmpty() ? "" : " "),
          blocks.get(i).code());
    }
    if (completes) {
      lines.add(new Line(code.build(), false));
    }
    completes &= thenCompletes;
  }

  void nest(String header, Block block, boolean thenCompletes) {
    String only =
        block.lines.size() == 1 && block.lines.get(0).simple()
            ? block.lines.get(0).code().toString()
            : "";
    if (header.endsWith("->") && !only.isEmpty()) {
      line("$L { $L }", header, block.lines.get(0).code());
    } else if (header.startsWith("if (") && only.matches("(return|break|continue)\\b.*")) {
      line("$L $L", header, block.lines.get(0).code());
    } else {
      nest(List.of(header), List.of(block), thenCompletes);
    }
  }

  /** Adds a block that an exit, {@code break label}, may leave. */
  void labeled(String label, Exit exit, Block block) {
    int first = 0;
    while (first < block.lines.size() && block.lines.get(first).exit() != exit) {
      first++;
    }
    int rest = first;
    Condition stays = Condition.TRUE;
    for (; rest < block.lines.size() && block.lines.get(rest).exit() == exit; rest++) {
      stays = stays.and(block.lines.get(rest).condition().not());
    }
    if (!exit.isUsed()) {
      append(block);
    } else if (rest - first < exit.uses || !completes) {
      nest(label + ":", block, true);
    } else {
      // All its exits stand together, so an if statement does what the label would.
      Block then = inner();
      then.lines.addAll(block.lines.subList(rest, block.lines.size()));
      lines.addAll(block.lines.subList(0, first));
      names.addAll(block.names);
      nest("if (" + stays.code() + ")", then, true);
    }
  }

  CodeBlock code() {
    CodeBlock.Builder code = CodeBlock.builder();
    lines.forEach(line -> code.add(line.code()).add("\n"));
    return code.build();
  }
}
