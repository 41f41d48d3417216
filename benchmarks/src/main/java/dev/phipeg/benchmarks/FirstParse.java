package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.benchmarks.javacc.JavaccJson;
import dev.phipeg.example.json.Json;
import dev.phipeg.example.json.JsonParser;
import dev.phipeg.example.json.JsonPrinter;
import java.io.StringReader;
import java.util.function.Function;

/**
 * The program that {@link ColdStart} runs. It parses standard input once, and prints the time in
 * nanoseconds and then what can be compared of the value. It uses nothing that would warm the JVM
 * for the parser.
 */
public final class FirstParse {
  private FirstParse() {}

  /** The argument is {@code json}, {@code javacc}, or a driver of an {@link ImportedGrammar}. */
  public static void main(String[] args) throws Exception {
    String text = new String(System.in.readAllBytes(), UTF_8);
    boolean json = args[0].equals("json") || args[0].equals("javacc");
    long start = System.nanoTime();
    Object value =
        !json
            ? driver(args[0], FirstParse.class.getClassLoader()).apply(text)
            : args[0].equals("json")
                ? JsonParser.parse(text)
                : new JavaccJson(new StringReader(text)).document();
    long nanos = System.nanoTime() - start;
    System.out.println(nanos);
    System.out.println(json ? JsonPrinter.print((Json) value) : "accepted");
  }

  @SuppressWarnings("unchecked") // As the drivers are written.
  static Function<String, Object> driver(String name, ClassLoader loader)
      throws ReflectiveOperationException {
    // The first + on strings in a JVM takes milliseconds.
    Class<?> driver = Class.forName("drivers.".concat(name), true, loader);
    return (Function<String, Object>) driver.getConstructor().newInstance();
  }
}
