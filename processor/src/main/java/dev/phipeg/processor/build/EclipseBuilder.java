package dev.phipeg.processor.build;

import com.palantir.javapoet.ClassName;
import dev.phipeg.processor.declare.Declared;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Message;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;

/**
 * The incremental builder of Eclipse and VS Code. One build calls the compiler several times, with
 * one processor: first for the files that were saved, then for those that depend on them. It
 * deletes a generated file unless that is written again, and keeps a message until its file is
 * compiled.
 */
final class EclipseBuilder {
  private record Generated(JavaFileObject file, String source) {}

  private final ProcessingEnvironment environment;
  private final Map<String, Generated> generated = new HashMap<>();

  /** For each grammar of this call, the names of the types that its verdict rests on. */
  private final Map<String, Set<String>> dependencies = new TreeMap<>();

  private EclipseBuilder(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** None under Eclipse's command-line compiler. */
  static Optional<EclipseBuilder> of(ProcessingEnvironment environment) {
    return environment.getClass().getName().startsWith("org.eclipse.jdt.internal.apt.pluggable.")
        ? Optional.of(new EclipseBuilder(environment))
        : Optional.empty();
  }

  /** The Filer hands out a file once in a build, though its grammar may be compiled again. */
  void generate(ClassName name, String source, TypeElement grammar) throws IOException {
    Generated earlier = generated.get(name.canonicalName());
    if (earlier == null || !earlier.source().equals(source)) {
      JavaFileObject file =
          earlier == null
              ? environment.getFiler().createSourceFile(name.canonicalName(), grammar)
              : earlier.file();
      generated.put(name.canonicalName(), new Generated(file, source));
      try (Writer out = file.openWriter()) {
        out.write(source);
      }
    }
  }

  /** Has the grammar compiled again when a type of this name comes, changes or goes. */
  void dependOn(TypeElement grammar, String type) {
    dependencies
        .computeIfAbsent(grammar.getQualifiedName().toString(), key -> new TreeSet<>())
        .add(type);
  }

  /** On the grammars that it calls, and on whatever may yet give a meaning to an undefined name. */
  void dependOnCallees(TypeElement grammar, Declared declared) {
    declared.callers().keySet().forEach(callee -> dependOn(grammar, callee));
    for (Message message : declared.messages()) {
      if (message.code() == Code.UNDEFINED_RULE && message.place().isPresent()) {
        String name = message.place().get().text().replaceFirst("@.*", "");
        String caller = message.anchor().grammar();
        dependOn(grammar, name);
        dependOn(grammar, caller + "." + name);
      }
    }
  }

  /**
   * Adds the dependencies to those that the compiler has found in the Java text. The builder
   * ignores originating elements, so this takes the compiler's internals. It is done in the last
   * round, since the compiler starts afresh after a round that has replaced a type.
   */
  void recordDependencies(Reporter reporter) {
    dependencies.forEach(
        (name, types) -> {
          TypeElement grammar = environment.getElementUtils().getTypeElement(name);
          try {
            if (grammar != null) {
              record(grammar, types);
            }
          } catch (ReflectiveOperationException | RuntimeException changed) {
            reporter.warn(
                Anchor.of(Objects.requireNonNull(grammar)),
                "This Eclipse will not compile the grammar again when one of %s changes. Save it after such an edit."
                    .formatted(String.join(", ", types)));
          }
        });
    dependencies.clear();
  }

  private static void record(TypeElement grammar, Set<String> types)
      throws ReflectiveOperationException {
    Object binding = grammar.getClass().getField("_binding").get(grammar);
    Object scope = binding.getClass().getField("scope").get(binding);
    Object unit = scope.getClass().getMethod("compilationUnitScope").invoke(scope);
    Method reference =
        unit.getClass().getDeclaredMethod("recordQualifiedReference", char[][].class);
    reference.setAccessible(true);
    for (String type : types) {
      reference.invoke(
          unit,
          (Object)
              Stream.of(type.split("\\.", -1)).map(String::toCharArray).toArray(char[][]::new));
    }
  }
}
