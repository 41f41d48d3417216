package dev.phipeg.example.json;

import dev.phipeg.Grammar;
import dev.phipeg.Rule;
import dev.phipeg.Token;
import java.math.BigInteger;
import java.util.List;

/** A JSON value, and the grammar of RFC 8259 from which {@code JsonParser} is generated. */
@Grammar(skip = "[ \\t\\r\\n]")
@Rule(value = "Obj | Arr | Str | Int | Real | longInteger | MinusZero | Literal", name = "a value")
public sealed interface Json {
  /** The members keep their order, and a name may occur more than once. */
  @Rule("'{' Member % ',' '}'")
  record Obj(List<Member> members) implements Json {}

  @Rule("name:string ':' value:Json")
  record Member(String name, Json value) {}

  @Rule("'[' Json % ',' ']'")
  record Arr(List<Json> items) implements Json {}

  @Rule("string")
  record Str(String value) implements Json {}

  /** Up to 18 digits always fit in a long. */
  @Token(value = "'0' / '-'? [1-9] [0-9]{0,17}", name = "a number")
  record Int(long value) implements Json {}

  @Token(value = "'-'? [1-9] [0-9]{18,}", name = "a number")
  static Json longInteger(BigInteger value) {
    return value.bitLength() < Long.SIZE ? new Int(value.longValue()) : new BigInt(value);
  }

  /** The one integer whose sign no long can hold. */
  @Token(value = "'-0'", name = "a number")
  record MinusZero() implements Json {}

  /** An integer that does not fit in a long. */
  record BigInt(BigInteger value) implements Json {}

  @Token(
      value =
          """
          '-'? ('0' / [1-9] [0-9]*)
          ('.' [0-9]+ ([eE] [+\\-]? [0-9]+)? / [eE] [+\\-]? [0-9]+)
          """,
      name = "a number")
  record Real(double value) implements Json {
    public Real {
      if (Double.isInfinite(value)) {
        throw new IllegalArgumentException("the number is too large for a double");
      }
    }
  }

  enum Literal implements Json {
    @Rule("'true'")
    TRUE,
    @Rule("'false'")
    FALSE,
    @Rule("'null'")
    NULL
  }

  @Token(
      value =
          """
          '"' body:([^"\\\\\\x{0}-\\x{1F}] / '\\\\' (["\\\\/bfnrt] / 'u' [0-9a-fA-F]{4}))* '"'
          """,
      name = "a string")
  static String string(String body) {
    return Escapes.unescape(body);
  }
}
