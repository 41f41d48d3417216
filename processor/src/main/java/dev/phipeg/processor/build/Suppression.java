package dev.phipeg.processor.build;

import dev.phipeg.processor.source.Message;
import java.util.Arrays;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;

/** Tells whether a warning is silenced. */
final class Suppression {
  private Suppression() {}

  static boolean covers(Message warning, Elements elements) {
    Element element = warning.anchor().find(elements).orElse(null);
    for (Element at = element; at != null; at = at.getEnclosingElement()) {
      if (suppressedOn(at).contains(warning.code().tag())) {
        return true;
      }
    }
    return element != null && isCompiled(element, elements);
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
   * SuppressWarnings}. Its warnings were shown when it was compiled. Only Java 18 and later tell.
   */
  private static boolean isCompiled(Element element, Elements elements) {
    try {
      return Elements.class.getMethod("getFileObjectOf", Element.class).invoke(elements, element)
              instanceof JavaFileObject file
          && file.getKind() == JavaFileObject.Kind.CLASS;
    } catch (ReflectiveOperationException unknown) {
      return false;
    }
  }
}
