package dev.phipeg.processor.build;

import java.lang.reflect.Field;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * Eclipse's compiler (3.46) gives a message on a record or an enum constant no file and no line,
 * since its messager lacks those two kinds. It places them well if they look like a class and a
 * field, which takes some of its public internals. Where those have changed, nothing is lost but
 * the place.
 */
final class EclipsePositions {
  private static final int ACC_ENUM = 0x4000;

  private EclipsePositions() {}

  /** Prints a message, on the element or on one that has the same place. */
  static void print(Element element, Consumer<Element> printer) {
    boolean isEclipse = element.getClass().getName().startsWith("org.eclipse.jdt.");
    try {
      if (isEclipse && element.getKind() == ElementKind.RECORD) {
        printer.accept(asClass(element));
        return;
      } else if (isEclipse && element.getKind() == ElementKind.ENUM_CONSTANT) {
        printAsField(element, printer);
        return;
      } else if (isEclipse
          && element.getKind() == ElementKind.FIELD
          && element.getEnclosingElement() instanceof TypeElement owner
          && owner.getKind() == ElementKind.RECORD) {
        // The field of a component has no place at all.
        printer.accept(asClass(owner));
        return;
      }
    } catch (ReflectiveOperationException | RuntimeException changed) {
      // The message matters more than its place.
    }
    printer.accept(element);
  }

  private static Element asClass(Element record) throws ReflectiveOperationException {
    Field binding = record.getClass().getField("_binding");
    Object environment = record.getClass().getField("_env").get(record);
    Object factory = environment.getClass().getMethod("getFactory").invoke(environment);
    return (Element)
        factory
            .getClass()
            .getMethod("newElement", binding.getType(), ElementKind.class)
            .invoke(factory, binding.get(record), ElementKind.CLASS);
  }

  private static void printAsField(Element constant, Consumer<Element> printer)
      throws ReflectiveOperationException {
    Object binding = constant.getClass().getField("_binding").get(constant);
    Field modifiers = binding.getClass().getField("modifiers");
    int original = modifiers.getInt(binding);
    modifiers.setInt(binding, original & ~ACC_ENUM);
    try {
      printer.accept(constant);
    } finally {
      modifiers.setInt(binding, original);
    }
  }
}
