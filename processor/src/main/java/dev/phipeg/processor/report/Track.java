package dev.phipeg.processor.report;

import static dev.phipeg.processor.report.Svg.BEND;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A piece of a railroad diagram, laid out. All heights count from where its rail comes in.
 *
 * @param drop how much lower its rail goes out
 */
record Track(int width, int up, int down, int drop, Painter painter) {
  static final Track EMPTY = new Track(0, 0, 0, 0, (svg, x, y) -> {});

  /** What a fork or a loop adds to the width. */
  static final int SIDES = 4 * BEND;

  private static final int GAP = 12;
  private static final int ROW_GAP = 8;
  private static final int HALF_BOX = 12;
  private static final int CAPTION = 16;

  /** In a monospaced font of 13 pixels, rounded up. */
  private static final int COLUMN = 8;

  private static final int FIRST_WIDE_CHARACTER = 0x1100;
  private static final int MAX_LABEL = 48;

  /** Draws a track whose rail comes in at a point. */
  interface Painter {
    void paint(Svg svg, int x, int y);
  }

  /** Rounded for a terminal, and square for a rule. */
  static Track box(String kind, String text, boolean rounded, Optional<String> target) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_LABEL;
    String label = cut ? text.substring(0, text.offsetByCodePoints(0, MAX_LABEL - 1)) + "…" : text;
    int width = widthOf(label) + 18;
    Painter painter =
        (svg, x, y) -> {
          String shape =
              (cut ? Html.tag("title", Html.text(text)) : "")
                  + Svg.rect(x, y - HALF_BOX, width, 2 * HALF_BOX, rounded ? HALF_BOX : 3)
                  + Svg.label(x + width / 2, y + 4, label);
          String group = Html.tag("g", "box " + kind, shape);
          svg.add(target.map(id -> Html.link(id, group)).orElse(group));
        };
    return new Track(width, HALF_BOX, HALF_BOX, 0, painter);
  }

  private static int widthOf(String text) {
    return COLUMN * text.codePoints().map(c -> c < FIRST_WIDE_CHARACTER ? 1 : 2).sum();
  }

  /** A diamond on the rail, which links to what is said about a decision. */
  static Track mark(String kind, String title, String target) {
    Painter painter =
        (svg, x, y) -> {
          String diamond = "<path d=\"M" + x + " " + y + "l7 -7l7 7l-7 7z\"/>";
          String shape = Html.tag("title", Html.text(title)) + diamond;
          svg.add(Html.link(target, Html.tag("g", "mark " + kind, shape)));
        };
    return new Track(14, 7, 7, 0, painter);
  }

  static Track row(List<Track> items) {
    int width = 0;
    int up = 0;
    int down = 0;
    int drop = 0;
    for (Track item : items) {
      width += item.width + GAP;
      up = Math.max(up, item.up - drop);
      down = Math.max(down, drop + item.down);
      drop += item.drop;
    }
    Painter painter =
        (svg, left, top) -> {
          int x = left;
          int y = top;
          for (int i = 0; i < items.size(); i++) {
            Track item = items.get(i);
            svg.line(i == 0 ? x : x - GAP, y, x);
            item.painter.paint(svg, x, y);
            x += item.width + GAP;
            y += item.drop;
          }
        };
    return new Track(Math.max(0, width - GAP), up, down, drop, painter);
  }

  /** A row, broken into lines where it is wider than the room. */
  static Track wrapped(List<Track> items, int room) {
    Track whole = row(items);
    if (whole.width <= room || items.size() < 2) {
      return whole;
    }
    List<Track> lines = new ArrayList<>();
    int start = 0;
    int used = 0;
    for (int i = 0; i < items.size(); i++) {
      if (i > start && used + items.get(i).width > room - SIDES) {
        lines.add(row(items.subList(start, i)));
        start = i;
        used = 0;
      }
      used += items.get(i).width + GAP;
    }
    lines.add(row(items.subList(start, items.size())));
    return stack(lines);
  }

  private static Track stack(List<Track> lines) {
    int last = lines.size() - 1;
    int[] entries = new int[lines.size()];
    int[] returns = new int[lines.size()];
    for (int i = 0; i < last; i++) {
      returns[i] = entries[i] + lines.get(i).below(EMPTY);
      entries[i + 1] = returns[i] + EMPTY.below(lines.get(i + 1));
    }
    int width = widest(lines) + SIDES;
    Painter painter =
        (svg, x, y) -> {
          int left = x + 2 * BEND;
          svg.line(x, y, left);
          for (int i = 0; i <= last; i++) {
            Track line = lines.get(i);
            int right = left + line.width;
            int exit = y + entries[i] + line.drop;
            line.painter.paint(svg, left, y + entries[i]);
            if (i == last) {
              svg.line(right, exit, x + width);
            } else {
              svg.join(right + BEND, exit, -1, y + returns[i], -1);
              svg.line(left, y + returns[i], right);
              svg.join(left - BEND, y + returns[i], 1, y + entries[i + 1], 1);
            }
          }
        };
    Track end = lines.get(last);
    return new Track(
        width, lines.get(0).up, entries[last] + end.down, entries[last] + end.drop, painter);
  }

  /** How much lower than this track another one comes in, with room for two bends. */
  private int below(Track next) {
    return Math.max(down + ROW_GAP + next.up, drop + 2 * BEND);
  }

  private static int widest(List<Track> tracks) {
    return tracks.stream().mapToInt(Track::width).max().orElse(0);
  }

  /** Ways one above the other, of which one lies on the main line. */
  static Track fork(List<Track> ways, int main) {
    int last = ways.size() - 1;
    int[] entries = new int[ways.size()];
    for (int i = 0; i < last; i++) {
      entries[i + 1] = entries[i] + ways.get(i).below(ways.get(i + 1));
    }
    int width = widest(ways) + SIDES;
    int drop = ways.get(main).drop;
    Painter painter =
        (svg, x, y) -> {
          for (int i = 0; i <= last; i++) {
            Track way = ways.get(i);
            int entry = y + entries[i] - entries[main];
            svg.join(x + BEND, y, -1, entry, 1);
            way.painter.paint(svg, x + 2 * BEND, entry);
            svg.line(x + 2 * BEND + way.width, entry + way.drop, x + width - 2 * BEND);
            svg.join(x + width - BEND, entry + way.drop, -1, y + drop, 1);
          }
        };
    int down = entries[last] - entries[main] + ways.get(last).down;
    return new Track(width, entries[main] + ways.get(0).up, down, drop, painter);
  }

  Track optional() {
    return fork(List.of(EMPTY, this), 1);
  }

  /** This track once or more, with a way back under it, and a caption under that. */
  Track loop(Track back, String caption) {
    int inner = Math.max(Math.max(width, back.width + 2 * GAP), widthOf(caption) - SIDES);
    int backY = below(back);
    int bottom = backY + Math.max(back.down, 4);
    Painter all =
        (svg, x, y) -> {
          int left = x + 2 * BEND;
          int backX = left + (inner - back.width) / 2;
          centered(inner + SIDES).painter.paint(svg, x, y);
          svg.join(left + inner + BEND, y + drop, -1, y + backY + back.drop, -1);
          svg.line(backX + back.width, y + backY + back.drop, left + inner);
          back.painter.paint(svg, backX, y + backY);
          svg.line(left, y + backY, backX);
          svg.arrow(back.width == 0 ? backX : backX - GAP + 3, y + backY);
          svg.join(left - BEND, y + backY, 1, y, 1);
          caption(svg, left + inner / 2, y + bottom + CAPTION - 4, caption);
        };
    return new Track(inner + SIDES, up, bottom + (caption.isEmpty() ? 0 : CAPTION), drop, all);
  }

  /** This track in a dashed frame, under a caption. */
  Track framed(String caption) {
    int outer = Math.max(width + 2 * GAP, widthOf(caption));
    int top = up + ROW_GAP + CAPTION;
    int bottom = down + ROW_GAP;
    Painter all =
        (svg, x, y) -> {
          svg.add(Html.tag("g", "frame", Svg.rect(x, y - top, outer, top + bottom, 6)));
          caption(svg, x + outer / 2, y - top + CAPTION - 1, caption);
          centered(outer).painter.paint(svg, x, y);
        };
    return new Track(outer, top, bottom, drop, all);
  }

  private static void caption(Svg svg, int middle, int baseline, String text) {
    svg.add(text.isEmpty() ? "" : Html.tag("g", "caption", Svg.label(middle, baseline, text)));
  }

  private Track centered(int outer) {
    int margin = (outer - width) / 2;
    Painter all =
        (svg, x, y) -> {
          svg.line(x, y, x + margin);
          painter.paint(svg, x + margin, y);
          svg.line(x + margin + width, y + drop, x + outer);
        };
    return new Track(outer, up, down, drop, all);
  }

  /** The whole diagram, between two buffer stops. */
  String toSvg(String description) {
    Painter stop =
        (svg, x, y) -> svg.add("<path class=\"stop\" d=\"M" + x + " " + (y - 7) + "v14\"/>");
    Track end = new Track(0, 7, 7, 0, stop);
    Track whole = row(List.of(end, this, end));
    Svg svg = new Svg();
    whole.painter.paint(svg, 2, whole.up + 2);
    return svg.finish(whole.width + 4, whole.up + whole.down + 4, description);
  }
}
