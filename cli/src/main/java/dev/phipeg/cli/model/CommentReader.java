package dev.phipeg.cli.model;

import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Hands out the comments of a file to its rules, which must ask in the order of the text. */
public final class CommentReader {
  private final Source source;
  private final Deque<Span> pending;

  public CommentReader(Source source, List<Span> comments) {
    this.source = source;
    this.pending = new ArrayDeque<>(comments);
  }

  /** Those that begin before an offset. */
  public List<String> before(int offset) {
    List<String> lines = new ArrayList<>();
    while (!pending.isEmpty() && pending.element().start() < offset) {
      Span comment = pending.remove();
      lines.addAll(lines(comment));
      int next = pending.isEmpty() ? offset : pending.element().start();
      if (next < offset && source.line(next) > source.line(comment.end()) + 1) {
        lines.add("");
      }
    }
    return lines;
  }

  /** Those before the first rule, less the paragraph that stands right on top of it. */
  public List<String> header(int firstRule) {
    int cut = firstRule;
    for (Iterator<Span> earlier = pending.descendingIterator(); earlier.hasNext(); ) {
      Span comment = earlier.next();
      if (comment.start() < cut && source.line(comment.end()) + 1 >= source.line(cut)) {
        cut = comment.start();
      }
    }
    return before(cut);
  }

  /** Those above a rule, inside it, on its last line, and indented right below that. */
  public Comments of(Span rule, List<Span> alternatives) {
    List<String> above = before(rule.start());
    List<List<String>> inside = new ArrayList<>();
    for (int i = 0; i < alternatives.size(); i++) {
      boolean last = i + 1 == alternatives.size();
      inside.add(before(last ? endWithComments(rule) : alternatives.get(i + 1).start()));
    }
    return new Comments(above, inside);
  }

  private int endWithComments(Span rule) {
    int end = rule.end();
    for (Span comment : pending) {
      if (comment.start() >= end) {
        int below = source.line(comment.start()) - source.line(end);
        boolean indented = source.column(comment.start()) > source.column(rule.start());
        if (below > (indented ? 1 : 0)
            || !source.text().substring(end, comment.start()).isBlank()) {
          break;
        }
        end = comment.end();
      }
    }
    return end;
  }

  private List<String> lines(Span comment) {
    String text = source.text().substring(comment.start(), comment.end());
    if (!text.startsWith("/*")) {
      return List.of(text.replaceFirst("^(;|//) ?", "").stripTrailing());
    }
    String inner = text.substring(2, text.length() - 2).replaceFirst("^\\*", "").stripTrailing();
    List<String> lines = new ArrayList<>(inner.lines().limit(1).map(String::strip).toList());
    String rest = inner.lines().skip(1).collect(Collectors.joining("\n"));
    rest.replaceAll("(?m)^[ \\t]*\\*(?= |$)", "").stripIndent().lines().forEach(lines::add);
    return lines.stream().dropWhile(String::isEmpty).toList();
  }
}
