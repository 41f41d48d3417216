import dev.phipeg.*;

/** Keywords that end where a large class does. Never change it, or its parser. */
@Grammar(start = "binding", skip = "' '")
public interface Keyed {
  @Rule("'let' (name | dotted) '='")
  String binding();

  @Rule("outer:name '.' inner:name")
  static String dotted(String outer, String inner) {
    return outer + "/" + inner;
  }

  @Identifier
  @Token("[a-z] [a-z0-9_$\\u00e0-\\u00f6\\u00f8-\\u00ff\\u03b1-\\u03c9\\u0430-\\u044f]*")
  String name();
}
