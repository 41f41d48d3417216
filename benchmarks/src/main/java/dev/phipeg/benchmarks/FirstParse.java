package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.phipeg.benchmarks.javacc.JavaccJson;
import dev.phipeg.benchmarks.javacc.ParseException;
import dev.phipeg.example.json.Json;
import dev.phipeg.example.json.JsonParser;
import dev.phipeg.example.json.JsonPrinter;
import java.io.IOException;
import java.io.StringReader;

/**
 * The program that {@link ColdStart} runs. It parses standard input once, and prints the time in
 * nanoseconds and then the value. It uses nothing that would warm the JVM for the parser.
 */
public final class FirstParse {
  private FirstParse() {}

  public static void main(String[] args) throws IOException, ParseException {
    String text = new String(System.in.readAllBytes(), UTF_8);
    long start = System.nanoTime();
    Json json =
        args[0].equals("phipeg")
            ? JsonParser.parse(text)
            : new JavaccJson(new StringReader(text)).document();
    long nanos = System.nanoTime() - start;
    System.out.println(nanos);
    System.out.println(JsonPrinter.print(json));
  }
}
