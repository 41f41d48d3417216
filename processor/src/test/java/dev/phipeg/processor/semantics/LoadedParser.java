package dev.phipeg.processor.semantics;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A generated parser. Its runtime is not that of the tests, so it is reached by reflection. */
final class LoadedParser {
  /** Stands for the {@code ParseException} of another class loader. */
  static final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Throwable original;

    Rejection(Throwable original) {
      super(original.getMessage(), original.getCause(), false, false);
      this.original = original;
    }

    int offset() {
      return (Integer) get(original, "offset");
    }

    String place() {
      return get(original, "line") + ":" + get(original, "column");
    }

    List<String> expected() {
      return ((List<?>) get(original, "expected")).stream().map(String::valueOf).toList();
    }
  }

  private final Class<?> type;
  private final Method parse;
  private final Method matches;

  LoadedParser(ClassLoader loader, String name, String start) {
    try {
      type = loader.loadClass(name);
      parse = type.getMethod("parse" + start, CharSequence.class);
      matches = type.getMethod("matches" + start, CharSequence.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** By another start rule, named as in the methods. */
  LoadedParser from(String start) {
    return new LoadedParser(type.getClassLoader(), type.getName(), start);
  }

  Class<?> type() {
    return type;
  }

  boolean matches(String text) {
    return Boolean.TRUE.equals(invoke(matches, null, text));
  }

  /** The value, which is "void" if there is none. Throws {@link Rejection}. */
  Object parse(String text) {
    return Objects.requireNonNullElse(invoke(parse, null, text), "void");
  }

  /** Whether {@link #parse} gives a value. */
  boolean parses(String text) {
    try {
      parse(text);
      return true;
    } catch (Rejection e) {
      return false;
    }
  }

  /** Calls another entry point, such as {@code tokens}. Throws {@link Rejection}. */
  Object call(String method, String text) {
    try {
      return Objects.requireNonNull(invoke(type.getMethod(method, CharSequence.class), null, text));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  Rejection reject(String text) {
    return assertThrows(Rejection.class, () -> parse(text));
  }

  static Object get(Object target, String accessor) {
    try {
      return Objects.requireNonNull(invoke(target.getClass().getMethod(accessor), target));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Object invoke(
      Method method, @Nullable Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      Throwable thrown = Objects.requireNonNull(e.getCause());
      if (thrown instanceof Error error) {
        throw error;
      }
      throw thrown.getClass().getName().equals("dev.phipeg.runtime.ParseException")
          ? new Rejection(thrown)
          : new IllegalStateException(thrown);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
