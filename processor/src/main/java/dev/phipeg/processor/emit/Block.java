package dev.phipeg.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

  private static final Pattern STEP = Pattern.compile("p(?:\\+\\+| \\+= (\\d+)| = (end));");

  private static final Pattern MOVE = Pattern.compile("\\bp(\\+\\+| \\+?= )");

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

  /** Adds a line, unless it could not be reached or would only undo the last. */
  void line(String format, Object... arguments) {
    if (completes && !(format.equals("end = p;") && lastLine().equals("p = end;"))) {
      lines.add(new Line(CodeBlock.of(format, arguments), true));
    }
  }

  /** Takes the last line away if it only moves {@code p} on, and gives the position after it. */
  String takePosition() {
    Matcher step = STEP.matcher(lastLine());
    if (!step.matches()) {
      return "p";
    }
    lines.remove(lines.size() - 1);
    return step.group(2) != null ? "end" : "p + " + Objects.requireNonNullElse(step.group(1), "1");
  }

  /** If only the last line changes {@code p}, takes that away and gives the new position. */
  Optional<String> takeOnlyMove() {
    String last = lastLine();
    if (lines.stream().filter(line -> MOVE.matcher(line.code().toString()).find()).count() != 1) {
      return Optional.empty();
    } else if (STEP.matcher(last).matches()) {
      return Optional.of(takePosition());
    } else if (!last.startsWith("p = ")) {
      return Optional.empty();
    }
    lines.remove(lines.size() - 1);
    return Optional.of(last.substring("p = ".length(), last.length() - 1));
  }

  /** Takes a statement away if each of some blocks ends in it. */
  static boolean takeIfLastOfAll(List<Block> blocks, String statement) {
    boolean all = blocks.stream().allMatch(block -> block.lastLine().equals(statement));
    if (all) {
      blocks.forEach(block -> block.lines.remove(block.lines.size() - 1));
    }
    return all;
  }

  /** Takes the last line away if it is all that takes an exit, and gives its condition. */
  Optional<Condition> takeOnlyUse(Exit exit) {
    boolean only = exit.uses == 1 && completes && lines.get(lines.size() - 1).exit() == exit;
    return only ? Optional.of(lines.remove(lines.size() - 1).condition()) : Optional.empty();
  }

  private String lastLine() {
    return lines.isEmpty() || !completes || !lines.get(lines.size() - 1).simple()
        ? ""
        : lines.get(lines.size() - 1).code().toString();
  }

  /** Turns the first line into a declaration, if it assigns to a variable that has this value. */
  boolean declareIfFirst(TypeName type, String variable, String value) {
    String first = lines.isEmpty() ? "" : lines.get(0).code().toString();
    boolean assigns = first.startsWith(variable + " = ");
    if (assigns) {
      String code = first.replace("(" + variable + ", ", "(" + value + ", ");
      lines.set(0, new Line(CodeBlock.of("$T $L", type, code), true));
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
      line(
          only.matches("\\w+( = |\\().*") ? "$L $L" : "$L { $L }",
          header,
          block.lines.get(0).code());
    } else if (header.startsWith("if (") && only.matches("(return|break|continue|p =) .*|\\w+;")) {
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
