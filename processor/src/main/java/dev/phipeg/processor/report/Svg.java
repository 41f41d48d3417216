package dev.phipeg.processor.report;

import java.util.Locale;

/** Collects one diagram: a single path for all rails, and the shapes that lie on it. */
final class Svg {
  /** The radius of a bend. */
  static final int BEND = 8;

  private final StringBuilder rails = new StringBuilder();
  private final StringBuilder shapes = new StringBuilder();

  void line(int x, int y, int toX) {
    if (x != toX) {
      rails.append('M').append(x).append(' ').append(y).append('H').append(toX);
    }
  }

  /**
   * Joins two heights by a vertical rail at {@code x}, with a bend at either end.
   *
   * @param side where the bend at {@code y} points: -1 for left, 1 for right
   * @param toSide the same at {@code toY}
   */
  void join(int x, int y, int side, int toY, int toSide) {
    if (y == toY) {
      line(x + side * BEND, y, x + toSide * BEND);
      return;
    }
    int step = toY > y ? BEND : -BEND;
    rails.append(
        String.format(
            Locale.ROOT,
            "M%d %dq%d 0 %3$d %dV%dq0 %4$d %d %4$d",
            x + side * BEND,
            y,
            -side * BEND,
            step,
            toY - step,
            toSide * BEND));
  }

  /** An arrowhead that points left. */
  void arrow(int x, int y) {
    rails.append('M').append(x + 3).append(' ').append(y - 4).append("l-6 4l6 4");
  }

  void add(String html) {
    shapes.append(html);
  }

  static String rect(int x, int y, int width, int height, int radius) {
    return String.format(
        Locale.ROOT,
        "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/>",
        x,
        y,
        width,
        height,
        radius);
  }

  static String label(int middle, int baseline, String text) {
    return "<text x=\"" + middle + "\" y=\"" + baseline + "\">" + Html.text(text) + "</text>";
  }

  String finish(int width, int height, String description) {
    return String.format(
        Locale.ROOT,
        "<svg width=\"%d\" height=\"%d\" role=\"group\" aria-label=\"%s\">"
            + "<path class=\"rail\" d=\"%s\"/>%s</svg>",
        width,
        height,
        Html.text(description),
        rails,
        shapes);
  }
}
