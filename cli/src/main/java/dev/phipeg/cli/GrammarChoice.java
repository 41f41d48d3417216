package dev.phipeg.cli;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.phipeg.runtime.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;

/**
 * The grammar to try, among Java sources.
 *
 * @param parser the name of its parser; empty if no grammar fits
 * @param sources with its {@code @Grammar} changed to begin at the rule that was asked for
 */
record GrammarChoice(Optional<String> parser, List<Source> sources) {
  static GrammarChoice of(
      JavaCompiler javac, JavaFileManager files, List<Source> sources, Optional<String> start) {
    // Syntax errors are reported when the sources are compiled.
    JavacTask task =
        (JavacTask)
            javac.getTask(
                null,
                files,
                ignored -> {},
                List.of("-proc:none"),
                null,
                sources.stream().map(MemoryFiles::source).toList());
    SourcePositions positions = Trees.instance(task).getSourcePositions();
    List<Candidate> candidates = new ArrayList<>();
    try {
      int file = 0;
      for (CompilationUnitTree unit : task.parse()) {
        collect(unit.getTypeDecls(), unit, file++, candidates);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Optional<Candidate> chosen =
        candidates.stream().filter(each -> start.map(each::hasRule).orElse(true)).findFirst();
    List<Source> changed = new ArrayList<>(sources);
    if (chosen.isPresent() && start.isPresent()) {
      int file = chosen.get().file();
      changed.set(file, chosen.get().startingAt(start.get(), sources.get(file), positions));
    }
    return new GrammarChoice(chosen.map(Candidate::parser), changed);
  }

  private static void collect(
      List<? extends Tree> members, CompilationUnitTree unit, int file, List<Candidate> found) {
    for (Tree member : members) {
      if (member instanceof ClassTree type) {
        if (annotation(type.getModifiers(), "Grammar").isPresent()
            || (isRule(type) && type.getKind() != Tree.Kind.ENUM)) {
          found.add(new Candidate(type, unit, file));
        } else {
          collect(type.getMembers(), unit, file, found);
        }
      }
    }
  }

  private static boolean isRule(ClassTree type) {
    return annotation(type.getModifiers(), "Rule|Token").isPresent();
  }

  private static Optional<? extends AnnotationTree> annotation(
      ModifiersTree modifiers, String names) {
    return modifiers.getAnnotations().stream()
        .filter(
            each ->
                each.getAnnotationType().toString().matches("(dev\\.phipeg\\.)?(" + names + ")"))
        .findFirst();
  }

  private record Candidate(ClassTree type, CompilationUnitTree unit, int file) {
    boolean hasRule(String rule) {
      return declares(type, rule);
    }

    private static boolean declares(Tree tree, String rule) {
      return tree instanceof ClassTree type
          ? type.getSimpleName().contentEquals(rule)
              || type.getMembers().stream().anyMatch(member -> declares(member, rule))
          : tree instanceof MethodTree method && method.getName().contentEquals(rule);
    }

    private Optional<ExpressionTree> option(String key) {
      return annotation(type.getModifiers(), "Grammar").stream()
          .flatMap(grammar -> grammar.getArguments().stream())
          .flatMap(
              argument ->
                  argument instanceof AssignmentTree option
                          && option.getVariable().toString().equals(key)
                      ? Stream.of(option.getExpression())
                      : Stream.empty())
          .findFirst();
    }

    String parser() {
      String name =
          option("name").orElse(null) instanceof LiteralTree given
                  && !given.getValue().toString().isEmpty()
              ? given.getValue().toString()
              : type.getSimpleName() + "Parser";
      return unit.getPackageName() == null ? name : unit.getPackageName() + "." + name;
    }

    /** It adds no line, so that messages keep their places. The old start rules stay in use. */
    Source startingAt(String rule, Source source, SourcePositions positions) {
      ToIntFunction<Tree> startOf = tree -> (int) positions.getStartPosition(unit, tree);
      ToIntFunction<Tree> endOf = tree -> (int) positions.getEndPosition(unit, tree);
      StringBuilder text = new StringBuilder(source.text());
      String quoted = '"' + rule + '"';
      String own =
          isRule(type) && !type.getSimpleName().contentEquals(rule)
              ? ", \"" + type.getSimpleName() + '"'
              : "";
      Optional<? extends AnnotationTree> grammar = annotation(type.getModifiers(), "Grammar");
      Optional<ExpressionTree> starts = option("start");
      if (starts.isPresent()) {
        int from = startOf.applyAsInt(starts.get());
        int to = endOf.applyAsInt(starts.get());
        String others =
            text.substring(from, to)
                .replaceAll("^\\{|}$", "")
                .replaceAll("\\Q" + quoted + "\\E *,?", "");
        text.replace(from, to, "{" + quoted + ", " + others + "}");
      } else if (grammar.isEmpty()) {
        text.insert(
            startOf.applyAsInt(type), "@dev.phipeg.Grammar(start = {" + quoted + own + "}) ");
      } else if (grammar.get().getArguments().isEmpty()) {
        text.replace(
            endOf.applyAsInt(grammar.get().getAnnotationType()),
            endOf.applyAsInt(grammar.get()),
            "(start = {" + quoted + own + "})");
      } else {
        text.insert(
            startOf.applyAsInt(grammar.get().getArguments().get(0)),
            "start = {" + quoted + own + "}, ");
      }
      return Source.of(source.name(), text);
    }
  }
}
