package dev.phipeg.benchmarks;

import dev.phipeg.example.json.Json;
import java.math.BigInteger;

/** The actions of the other generators' JSON grammars, so that all build the same tree. */
public final class JsonTokens {
  private JsonTokens() {}

  public static String string(String quoted) {
    return Json.string(quoted.substring(1, quoted.length() - 1));
  }

  public static Json integer(String text) {
    return text.length() <= 18
        ? new Json.Int(Long.parseLong(text))
        : Json.longInteger(new BigInteger(text));
  }

  public static Json real(String text) {
    return new Json.Real(Double.parseDouble(text));
  }
}
