package dev.phipeg.processor.build;

import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Placement;
import dev.phipeg.processor.source.Scope;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * Finds the grammars of each round, and holds back those that name a type which another processor
 * may yet generate.
 */
public final class Rounds {
  private final ProcessingEnvironment environment;
  private final Consumer<Job> passes;
  private final Optional<EclipseBuilder> eclipse;
  private Compilation compilation;

  /** By name, since elements do not outlast their round. */
  private final SortedSet<String> waiting = new TreeSet<>();

  private int number;

  public Rounds(ProcessingEnvironment environment, Consumer<Job> passes) {
    this.environment = environment;
    this.passes = passes;
    this.eclipse = EclipseBuilder.of(environment);
    this.compilation = new Compilation(environment, eclipse, passes);
  }

  public void run(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    number++;
    find(annotations, round);
    boolean mayWait = !round.processingOver() && !round.getRootElements().isEmpty();
    for (String name : List.copyOf(waiting)) {
      TypeElement grammar = environment.getElementUtils().getTypeElement(name);
      if (grammar == null || compilation.run(grammar, mayWait, !round.processingOver())) {
        waiting.remove(name);
      }
    }
    if (round.processingOver()) {
      compilation.finish();
      // Eclipse goes on with this processor, for the files that depend on those just compiled.
      compilation = new Compilation(environment, eclipse, passes);
    } else if (!waiting.isEmpty() && eclipse.isEmpty()) {
      askForAnotherRound(waiting.first());
    }
  }

  private void find(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    List<Element> annotated = new ArrayList<>();
    for (TypeElement annotation : annotations) {
      if (!annotation.getQualifiedName().contentEquals(Mark.GENERATED.qualifiedName())) {
        round.getElementsAnnotatedWith(annotation).stream()
            .filter(Rounds::canBeAnnotated)
            .forEach(annotated::add);
      }
    }
    for (Element element : annotated) {
      Scope.rootOf(element).ifPresent(root -> waiting.add(root.getQualifiedName().toString()));
    }
    Placement.strays(annotated).forEach(compilation.reporter()::add);
    compilation.noteSources(round.getRootElements());
  }

  /** The compiler itself refuses the annotations anywhere else. */
  private static boolean canBeAnnotated(Element element) {
    return element instanceof TypeElement
        || element.getKind() == ElementKind.METHOD
        || element.getKind().isField();
  }

  /**
   * A grammar that waits in vain needs a stub, and javac takes no more classes in its last round. A
   * source file without a type brings about one more before that, and if that round has no new
   * types, no processor has any more to give.
   */
  private void askForAnotherRound(String name) {
    TypeElement grammar = environment.getElementUtils().getTypeElement(name);
    String inPackage =
        environment.getElementUtils().getPackageOf(grammar).getQualifiedName().toString();
    String file = (inPackage.isEmpty() ? "" : inPackage + ".") + "Phipeg$Round" + number;
    try (Writer out = environment.getFiler().createSourceFile(file, grammar).openWriter()) {
      out.write(
          "// Empty on purpose: it made the compiler wait for a type that a grammar names.\n");
    } catch (IOException e) {
      // An earlier build's file may be among the sources. Better to give up now than too late.
      for (String pending : waiting) {
        compilation.run(environment.getElementUtils().getTypeElement(pending), false, true);
      }
      waiting.clear();
    }
  }
}
