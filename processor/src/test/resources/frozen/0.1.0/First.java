import dev.phipeg.*;
import dev.phipeg.runtime.*;
import java.math.*;
import java.util.*;

/** Uses all that the first runtime offers to generated code. Never change it, or its parser. */
@Grammar(start = {"item", "sum", "list", "tree", "nest"}, skip = "[ \\n] / '#' [^\\n]*", maxDepth = 200)
public interface First {
  @Rule("Numbers | Words | file | Pairs")
  Object item();

  @Token("c:. ',' i:[0-9]+ ',' l:[0-9]+ ',' d:[0-9.]+ ',' big:[0-9]+ ',' exact:[0-9.]+")
  record Numbers(char c, int i, long l, double d, BigInteger big, BigDecimal exact) {}

  @Rule("'words' loud:'!'? all:(names ('+' names)*) last:('=' 'end'i)?")
  interface Words {
    boolean loud();

    List<String> all();

    Optional<String> last();

    Span span();
  }

  @Rule("'(' name* ')'")
  List<String> names();

  @Rule("'pairs' first:shared (rest:name rest:name)* last:name")
  record Pairs(List<String> first, List<String> rest, String last) {}

  @Rule("names")
  static List<String> shared(List<String> names) {
    return names;
  }

  @Token("'/' stem")
  String file();

  @Rule("stem:[a-z.]+ '.txt'")
  static String stem(String stem) {
    return stem;
  }

  @Identifier
  @Token(value = "[a-z\\u00e0-\\u00ff_\\x{10400}-\\x{1044F}] [a-z0-9_\\u00e0-\\u00ff$]*", name = "a name")
  String name();

  @Rule("number | '(' sum ')'")
  long sum();

  @Token("[0-9]+")
  long number();

  @Infix(of = "sum", level = 1, value = "'<'", assoc = Assoc.NONE)
  static long less(long a, long b) {
    return a < b ? 1 : 0;
  }

  @Infix(of = "sum", level = 2, value = "sign:[+\\-]")
  static long add(long a, char sign, long b) {
    return sign == '+' ? a + b : a - b;
  }

  @Infix(of = "sum", level = 3, value = "'^'", assoc = Assoc.RIGHT)
  static long power(long a, long b) {
    return BigInteger.valueOf(a).pow((int) b).longValueExact();
  }

  @Prefix(of = "sum", level = 4, value = "'-'")
  static long negate(long a) {
    return -a;
  }

  @Postfix(of = "sum", level = 5, value = "'!'")
  static long twice(long a) {
    return 2 * a;
  }

  @Rule("'1' ',' list | '1'")
  void list();

  @Rule("'[' (tree | leaf)* ']'")
  Node tree();

  @Token("[0-9] &([0-9]* ![.]) !('0' '0'+ '1')")
  Node leaf();

  @Ordered
  @Rule("!(marked '?') (marked / plain)")
  void nest();

  @Rule("'<' nest '>' '*'")
  void marked();

  @Rule("'<' nest '>' | '.'")
  void plain();
}
