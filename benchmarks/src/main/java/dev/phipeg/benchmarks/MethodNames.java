package dev.phipeg.benchmarks;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.body.AnnotationMemberDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreeScanner;
import dev.phipeg.runtime.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of the methods in each parser's tree of a Java file, at any depth and in any order. */
final class MethodNames {
  private MethodNames() {}

  static Stream<String> inPhipeg(Node unit) {
    Stream.Builder<String> names = Stream.builder();
    for (Deque<Node> pending = new ArrayDeque<>(List.of(unit)); !pending.isEmpty(); ) {
      Node node = pending.remove();
      pending.addAll(node.children());
      if (node.rule().equals("methodDeclaration") || node.rule().equals("annotationElement")) {
        node.children().stream()
            .filter(child -> child.rule().equals("identifier"))
            .forEach(name -> names.add(name.text()));
      }
    }
    return names.build();
  }

  static Stream<String> inJavac(CompilationUnitTree unit) {
    Stream.Builder<String> names = Stream.builder();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitMethod(MethodTree method, @Nullable Void unused) {
        if (method.getReturnType() != null) {
          names.add(method.getName().toString());
        }
        return super.visitMethod(method, null);
      }
    }.scan(unit, null);
    return names.build();
  }

  static Stream<String> inJavaParser(CompilationUnit unit) {
    return unit.stream()
        .filter(
            node ->
                node instanceof MethodDeclaration || node instanceof AnnotationMemberDeclaration)
        .map(node -> ((NodeWithSimpleName<?>) node).getNameAsString());
  }
}
