import dev.phipeg.*;
import dev.phipeg.runtime.*;
import java.util.*;

/** A proved grammar over characters. Never change it, or its parser. */
@Grammar(start = {"program", "sum", "list", "counted", "Pair", "nest", "flag", "digits"}, skip = "\\s", maxDepth = 200)
public interface Direct {
  @Rule("Stmt*")
  List<Stmt> program();

  @Rule(value = "If | Say", name = "a statement")
  sealed interface Stmt {}

  @Preferred
  @Rule("'if' name then:Stmt ('else' otherwise:Stmt)?")
  record If(String name, Stmt then, Optional<Stmt> otherwise) implements Stmt {}

  @Rule("'say' (text | name) times:([0-9]+ - '0')? ';'")
  record Say(String text, OptionalInt times) implements Stmt {}

  @Recover(of = "Stmt", value = "[^;]* ';'")
  record Broken(String text) implements Stmt {}

  @Skip("")
  @Rule("'\"' content:[^\"]* '\"'")
  static String text(String content) {
    return content;
  }

  @Identifier(allow = "say", reserve = "goto")
  @Token(value = "\\p{L} (\\p{L} | '-' \\p{L})*", name = "a name")
  String name();

  @Rule("number | '(' sum ')' | '[' sum@2 ']'")
  long sum();

  @Token("[0-9]+")
  long number();

  @Infix(of = "sum", level = 1, value = "'+'")
  static long add(long a, long b) {
    return a + b;
  }

  @Infix(of = "sum", level = 2, value = "'^'", assoc = Assoc.RIGHT)
  static long power(long a, long b) {
    return java.math.BigInteger.valueOf(a).pow((int) b).longValueExact();
  }

  @Prefix(of = "sum", level = 3, value = "'-'")
  static long negate(long a) {
    return -a;
  }

  @Rule("name (',' list)?")
  void list();

  @Ordered
  @Rule("(run '!' / [a])*")
  void counted();

  @Token("([a] [b]?){1,5000}")
  void run();

  @Rule("left:name '=' right:name")
  interface Pair {
    String left();

    String right();
  }

  @Ordered
  @Rule("'<' nest '>' '*' / '<' nest '>' / '.' [x]*")
  void nest();

  @Rule("on:'+'? '.'")
  static boolean flag(boolean on) {
    return on;
  }

  @Rule("(number ';')*")
  List<Long> digits();
}
