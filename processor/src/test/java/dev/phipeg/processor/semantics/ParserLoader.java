package dev.phipeg.processor.semantics;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;

/** Loads generated classes with a runtime of their own, which reads its settings only once. */
final class ParserLoader extends ClassLoader {
  private static final String RUNTIME = "dev.phipeg.runtime.";
  private static final String MEMOIZE = "dev.phipeg.memoize";

  private final Map<String, byte[]> generated;
  private final boolean counting;

  ParserLoader(Map<String, byte[]> generated, Memoization memoization, boolean counting) {
    super(ParserLoader.class.getClassLoader());
    this.generated = generated;
    this.counting = counting;
    System.setProperty(MEMOIZE, memoization == Memoization.ALWAYS ? "always" : "");
    try {
      Class.forName(RUNTIME + "Parser", true, this);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    } finally {
      System.clearProperty(MEMOIZE);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!generated.containsKey(name) && !name.startsWith(RUNTIME)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] plain = generated.containsKey(name) ? generated.get(name) : classFile(name);
    byte[] bytes = counting ? Steps.instrument(plain) : plain;
    return defineClass(name, bytes, 0, bytes.length);
  }

  private byte[] classFile(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
