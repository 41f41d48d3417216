import dev.phipeg.*;
import dev.phipeg.runtime.*;
import java.math.*;
import java.util.*;

/** A proved lexer grammar. Never change it, or its parser. */
@Grammar(lexer = true, start = {"program", "tree"}, skip = "\\s | comment")
public interface Cut {
  @Rule("Stmt*")
  List<Stmt> program();

  sealed interface Stmt {}

  @Rule("'let' name '=' value:(Range | Real) ';'")
  record Let(String name, Object value, Span span) implements Stmt {}

  @Rule("'all' c:[?!] i:digits l:digits d:digits big:digits exact:digits ';'")
  record All(char c, int i, long l, double d, BigInteger big, BigDecimal exact) implements Stmt {}

  @Recover(of = "Stmt", value = "(!';' .)* ';'")
  record Broken(Span span) implements Stmt {}

  @Rule("from:digits '..' to:digits")
  record Range(int from, int to) {}

  @Token("whole:digits '.' !'.' fraction:[0-9]*")
  record Real(int whole, String fraction) {}

  @Token("[0-9]+")
  void digits();

  @Identifier
  @Token("[a-z]+")
  String name();

  @Ordered
  @Token("'{' (comment / [^{}])* '}'")
  void comment();

  @Rule("'(' (tree | leaf)* ')'")
  Node tree();

  @Token("'#' [0-9]")
  Node leaf();
}
