package dev.phipeg.cli;

import dev.phipeg.cli.model.ImportException;
import dev.phipeg.runtime.Node;
import dev.phipeg.runtime.ParseException;
import dev.phipeg.runtime.Source;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A generated parser that was compiled in memory. */
final class LoadedParser {
  private final Class<?> type;

  LoadedParser(Class<?> type) {
    this.type = type;
  }

  /** Empty if the start rule has no value. */
  Optional<Object> parse(Source text) {
    return Optional.ofNullable(invoke(method("parse", Source.class).orElseThrow(), text));
  }

  boolean hasTokens() {
    return method("tokens", CharSequence.class).isPresent();
  }

  List<Node> tokens(Source text) {
    try {
      List<?> pieces =
          (List<?>) invoke(method("tokens", CharSequence.class).orElseThrow(), text.text());
      return Objects.requireNonNull(pieces).stream().map(Node.class::cast).toList();
    } catch (ParseException nameless) {
      throw new ParseException(text, nameless.offset(), "no token matches here");
    }
  }

  private Optional<Method> method(String name, Class<?> parameter) {
    try {
      Method method = type.getDeclaredMethod(name, parameter);
      method.setAccessible(true);
      return Optional.of(method);
    } catch (NoSuchMethodException e) {
      return Optional.empty();
    }
  }

  private static @Nullable Object invoke(Method method, Object argument) {
    try {
      return method.invoke(null, argument);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof ParseException refusal) {
        throw refusal;
      }
      throw new ImportException("error: the parser stopped with " + e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError("the method was made accessible", e);
    }
  }
}
