import dev.phipeg.*;

/** A lexer grammar that is searched, and has no recovery and no called token. Never change it, or its parser. */
@Grammar(lexer = true, backtrack = true, start = "loop", skip = "' '")
public interface Plain {
  @Rule("'x' | 'for' loop 'next'? | 'do' loop 'next'")
  dev.phipeg.runtime.Node loop();
}
