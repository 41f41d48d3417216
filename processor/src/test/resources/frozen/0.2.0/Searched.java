import dev.phipeg.*;
import dev.phipeg.runtime.*;
import java.util.*;

/** A grammar that is parsed by a search. Never change it, or its parser. */
@Grammar(backtrack = true, start = "program", skip = "' '")
public interface Searched {
  @Rule("Stmt %+ ';'")
  List<Stmt> program();

  @Rule("Do | For | Print")
  sealed interface Stmt {}

  @Rule("'for' Stmt next:'next'?")
  record For(Stmt body, boolean next) implements Stmt {}

  @Rule("'do' Stmt 'next'")
  record Do(Stmt body) implements Stmt {}

  @Rule("!'0' sum dots?")
  record Print(long value) implements Stmt {}

  @Rule("'.' dots?")
  void dots();

  @Recover(of = "Stmt", value = "[^;]+")
  static Stmt broken(String text, ParseException error) {
    return new Broken(text, error.offset());
  }

  record Broken(String text, int offset) implements Stmt {}

  @Rule("number | '(' sum ')'")
  long sum();

  @Token("[0-9]+ - '13'")
  long number();

  @Infix(of = "sum", level = 1, value = "'-'")
  static long subtract(long a, long b) {
    return a - b;
  }

  @Prefix(of = "sum", level = 2, value = "'-'")
  static long negate(long a) {
    return -a;
  }
}
