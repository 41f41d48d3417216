import dev.phipeg.*;
import dev.phipeg.runtime.Node;
import java.util.List;

/** Children that are gathered, and then given up. Never change it, or its parser. */
@Ordered
@Grammar(start = "row", skip = "' '")
public interface Tree {
  @Rule("word (pair '!' / word)*")
  Node row();

  @Rule("word word")
  List<Node> pair();

  @Token("[a-z]+")
  Node word();
}
