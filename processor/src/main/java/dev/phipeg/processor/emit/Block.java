package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
    boolean used;

    Exit(String statement) {
      this.statement = statement;
    }
  }

  private final @Nullable Block outer;
  private final Set<String> names = new HashSet<>();
  private final List<CodeBlock> lines = new ArrayList<>();
  private boolean completes = true;
  private boolean simple = true;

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
      lines.add(CodeBlock.of(format, arguments));
    }
  }

  /** Turns the first line into a declaration, if it assigns to this variable. */
  boolean declareIfFirst(String type, String variable) {
    boolean assigns = !lines.isEmpty() && lines.get(0).toString().startsWith(variable + " = ");
    if (assigns) {
      lines.set(0, CodeBlock.of("$L $L", type, lines.get(0)));
    }
    return assigns;
  }

  /** Adds a line after which nothing is reached. */
  void last(String format, Object... arguments) {
    line(format, arguments);
    completes = false;
  }

  void exit(Exit exit) {
    exit.used |= completes;
    last("$L", exit.statement);
  }

  void exitIf(Condition condition, Exit exit) {
    if (condition.isTrue()) {
      exit(exit);
    } else if (!condition.isFalse()) {
      exit.used |= completes;
      line("if ($L) $L", condition.code(), exit.statement);
    }
  }

  /** Adds the statements of another block, without braces. */
  void append(Block block) {
    if (completes) {
      lines.addAll(block.lines);
      names.addAll(block.names);
      simple &= block.simple;
      completes = block.completes;
    }
  }

  /** Adds one statement with braces: each header is followed by its block. */
  void nest(List<String> headers, List<Block> blocks, String ending, boolean thenCompletes) {
    CodeBlock.Builder code = CodeBlock.builder();
    for (int i = 0; i < headers.size(); i++) {
      code.add(
          "$L{\n$>$L$<}",
          (i > 0 ? " " : "") + headers.get(i) + (headers.get(i).isEmpty() ? "" : " "),
          blocks.get(i).code());
    }
    line("$L$L", code.build(), ending);
    simple = false;
    completes &= thenCompletes;
  }

  void nest(String header, Block block, boolean thenCompletes) {
    if (block.simple && block.lines.size() == 1 && header.endsWith("->")) {
      line("$L { $L }", header, block.lines.get(0));
    } else {
      nest(List.of(header), List.of(block), "", thenCompletes);
    }
  }

  /** Adds a block that an exit, {@code break label}, may leave. */
  void labeled(String label, Exit exit, Block block) {
    if (exit.used) {
      nest(label + ":", block, true);
    } else {
      append(block);
    }
  }

  CodeBlock code() {
    CodeBlock.Builder code = CodeBlock.builder();
    lines.forEach(line -> code.add(line).add("\n"));
    return code.build();
  }
}
