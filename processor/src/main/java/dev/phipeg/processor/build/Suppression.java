package dev.phipeg.processor.build;

import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Message;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;

/** Tells whether a warning is silenced. */
final class Suppression {
  private static final int MAX_WRAPPERS = 6;

  private Suppression() {}

  static boolean covers(Message warning, ProcessingEnvironment environment) {
    Element element = warning.anchor().find(environment.getElementUtils()).orElse(null);
    for (Element at = element; at != null; at = at.getEnclosingElement()) {
      if (suppressedOn(at).contains(warning.code().tag())) {
        return true;
      }
    }
    return element != null && isCompiled(element, environment);
  }

  private static List<String> suppressedOn(Element element) {
    try {
      SuppressWarnings suppressed = element.getAnnotation(SuppressWarnings.class);
      return suppressed == null ? List.of() : Arrays.asList(suppressed.value());
    } catch (RuntimeException halfTyped) {
      return List.of();
    }
  }

  /**
   * Incremental builds process a grammar again from its class file, which has lost its {@code
   * SuppressWarnings}. Its warnings were shown when it was compiled.
   */
  private static boolean isCompiled(Element element, ProcessingEnvironment environment) {
    Elements elements = environment.getElementUtils();
    try {
      return Elements.class.getMethod("getFileObjectOf", Element.class).invoke(elements, element)
              instanceof JavaFileObject file
          && file.getKind() == JavaFileObject.Kind.CLASS;
    } catch (ReflectiveOperationException beforeJava18) {
      return findJavac(environment, MAX_WRAPPERS)
          .filter(javac -> hasNoTree(element, javac))
          .isPresent();
    }
  }

  /** By reflection, since the processor must load where there is no javac. */
  private static boolean hasNoTree(Element element, Object javac) {
    try {
      Class<?> type =
          Class.forName("com.sun.source.util.Trees", true, javac.getClass().getClassLoader());
      Object trees = type.getMethod("instance", ProcessingEnvironment.class).invoke(null, javac);
      return type.getMethod("getTree", Element.class).invoke(trees, ElementNames.typeOf(element))
          == null;
    } catch (ReflectiveOperationException unknown) {
      return false;
    }
  }

  /** The trees are given only for javac's own environment, which Gradle and IntelliJ wrap. */
  private static Optional<Object> findJavac(Object environment, int depth) {
    if (environment.getClass().getName().startsWith("com.sun.tools.javac.")) {
      return Optional.of(environment);
    }
    return depth == 0
        ? Optional.empty()
        : wrappedBy(environment).stream()
            .flatMap(inner -> findJavac(inner, depth - 1).stream())
            .findFirst();
  }

  private static List<Object> wrappedBy(Object wrapper) {
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return List.of(Proxy.getInvocationHandler(wrapper));
    }
    List<Object> wrapped = new ArrayList<>();
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        try {
          if (field.trySetAccessible()
              && field.get(wrapper) instanceof ProcessingEnvironment inner) {
            wrapped.add(inner);
          }
        } catch (IllegalAccessException e) {
          throw new LinkageError(e.getMessage(), e);
        }
      }
    }
    return wrapped;
  }
}
