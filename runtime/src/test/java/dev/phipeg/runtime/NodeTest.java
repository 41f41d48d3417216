package dev.phipeg.runtime;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NodeTest {
  @Test
  void tellsItsRulePlaceAndText() {
    Node right = sum("1 + 23;", "number").children().get(1);
    assertThat(right.rule()).isEqualTo("number");
    assertThat(right.span()).isEqualTo(new Span(4, 6));
    assertThat(right.text()).isEqualTo("23");
    assertThat(right.children()).isEmpty();
  }

  @Test
  void equalityIsByValue() {
    Node sum = sum("1 + 23;", "number");
    assertThat(sum).isEqualTo(sum("1 + 23 and other text", "number"));
    assertThat(sum.hashCode()).isEqualTo(sum("1 + 23 and other text", "number").hashCode());
    assertThat(sum).isNotEqualTo(sum("1 - 23;", "number"));
    assertThat(sum).isNotEqualTo(sum("1 + 23;", "name"));
    assertThat(sum).isNotEqualTo(leaf("sum", "1 + 23;", 0, 6));
    assertThat(leaf("a", "xx", 0, 1)).isNotEqualTo(leaf("a", "xx", 1, 2));
    assertThat(leaf("a", "xx", 0, 1)).isNotEqualTo(leaf("a", "xx", 0, 2));
  }

  @Test
  void printsAsAnOutline() {
    assertThat(sum("1\n+ 23", "number").toString())
        .isEqualTo(
            """
            sum "1\\n+ 23"
              number "1"
              number "23"\
            """);
  }

  @Test
  void onlyLeavesArePrintedWhole() {
    String text = "x".repeat(50);
    Node parent = new Node("a", text, 0, 50, List.of(leaf("b", text, 0, 50)));
    assertThat(parent.toString()).isEqualTo("a \"" + "x".repeat(40) + "...\"\n  b \"" + text + '"');
  }

  @Test
  void aVeryDeepTreeNeedsNoStack() {
    Node deep = chain("leaf");
    assertThat(deep.equals(chain("leaf"))).isTrue();
    assertThat(deep.equals(chain("other"))).isFalse();
    assertThat(deep.hashCode()).isEqualTo(chain("leaf").hashCode());
    assertThat(deep.toString()).endsWith("\n" + "  ".repeat(60) + "(100000) leaf \"x\"");
  }

  @Test
  void emptyNodesAtTheEndAreMovedIntoTheirParent() {
    String text = "a  b";
    Node empty =
        Node.of("empty", text, 3, 3, Items.copyOf(Arrays.asList(leaf("inner", text, 3, 3), null)));
    List<Node> nodes = Arrays.asList(leaf("a", text, 0, 1), empty, null, empty, null);

    for (List<Node> given : List.of(Items.copyOf(nodes), nodes)) {
      List<Node> children = Node.of("parent", text, 0, 1, given).children();
      assertThat(children).hasSize(5);
      assertThat(children.get(0).span()).isEqualTo(new Span(0, 1));
      assertThat(children.get(1).span()).isEqualTo(new Span(1, 1));
      assertThat(children.get(3).children().get(0).span()).isEqualTo(new Span(1, 1));
    }
    // An action may have kept it.
    assertThat(empty.children().get(0).span()).isEqualTo(new Span(3, 3));
  }

  @Test
  void aSpanRunsForwards() {
    assertThrows(IllegalArgumentException.class, () -> new Span(2, 1));
    assertThrows(IllegalArgumentException.class, () -> new Span(-1, 1));
  }

  private static Node chain(String leafRule) {
    String text = "x".repeat(100_001);
    Node node = leaf(leafRule, text, 0, 1);
    for (int end = 2; end <= text.length(); end++) {
      node = new Node("chain", text, 0, end, List.of(node));
    }
    return node;
  }

  private static Node sum(String text, String rightRule) {
    return new Node(
        "sum", text, 0, 6, List.of(leaf("number", text, 0, 1), leaf(rightRule, text, 4, 6)));
  }

  private static Node leaf(String rule, String text, int start, int end) {
    return new Node(rule, text, start, end, List.of());
  }
}
