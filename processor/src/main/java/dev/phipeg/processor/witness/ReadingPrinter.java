package dev.phipeg.processor.witness;

import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.notation.Printer;
import dev.phipeg.processor.proof.Routine;
import dev.phipeg.processor.proof.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Prints a reading: each terminal in quotes, so that no bracket of the text can be taken for one of
 * these, and {@code name(...)} round what an inner rule has matched if that is more than one.
 */
final class ReadingPrinter {
  /** A terminal, or else a group as it is printed. */
  private record Item(String text, boolean terminal, boolean marked) {
    String print() {
      return terminal ? Printer.quote(text) : text;
    }
  }

  private enum Detail {
    GROUPS,
    /** Also each call that the rule of the decision makes after it, whatever that has matched. */
    CALLS,
    /** Also, as {@code #n(...)}, what the way of the decision has matched. */
    WAYS
  }

  private final Reading reading;
  private final List<Spelling.Word> words;
  private final List<Item> items = new ArrayList<>();

  private ReadingPrinter(Reading reading, List<Spelling.Word> words) {
    this.reading = reading;
    this.words = words;
  }

  /** With the least detail that tells them apart. */
  static List<String> printApart(
      Reading first, Reading second, List<Spelling.Word> words, boolean loop) {
    List<String> both = List.of();
    for (Detail detail : Detail.values()) {
      both =
          List.of(
              new ReadingPrinter(first, words).print(detail, false),
              new ReadingPrinter(second, words).print(detail, loop));
      if (!both.get(0).equals(both.get(1))) {
        break;
      }
    }
    return both;
  }

  private String print(Detail detail, boolean stops) {
    List<Reading.Step> steps = reading.steps();
    Deque<Integer> calls = new ArrayDeque<>();
    int markedFrom = -1;
    int symbols = 0;
    int tokens = 0;
    int naming = -1;
    for (int i = 0; i + 1 < steps.size(); i++) {
      State state = steps.get(i).state();
      if (i == reading.parting()) {
        markedFrom = detail == Detail.WAYS ? items.size() : -1;
        naming = detail == Detail.CALLS ? calls.size() : -1;
      }
      if (markedFrom >= 0
          && (stops
              || (state.id == reading.fork().end().id
                  && steps.get(i).depth() == steps.get(reading.parting()).depth()))) {
        group(markedFrom, "#" + (reading.way() + 1), true);
        markedFrom = -1;
      }
      if (state.kind == State.Kind.CALL) {
        calls.push(items.size());
        tokens += state.routine().production.isToken() ? 1 : 0;
      } else if (state.kind == State.Kind.RETURN) {
        tokens -= state.routine().production.isToken() ? 1 : 0;
        int from = calls.pop();
        naming = calls.size() < naming ? -1 : naming;
        close(state.routine(), from, calls.size() > 1 && tokens == 0 && calls.size() != naming);
        if (calls.size() == naming && !state.routine().isSkip()) {
          group(from, state.routine().production.writtenName(), true);
        }
      } else if (steps.get(i).position() < steps.get(i + 1).position()) {
        boolean continues = state.afterTerminal == null && !items.isEmpty();
        items.add(
            new Item(
                (continues ? items.remove(items.size() - 1).text() : "")
                    + words.get(symbols++).text(),
                true,
                false));
      }
    }
    return items.isEmpty() ? "''" : join(items);
  }

  private void close(Routine routine, int from, boolean inner) {
    List<Item> own = items.subList(from, items.size());
    boolean marked = own.stream().anyMatch(Item::marked);
    if (routine.isSkip() && !marked) {
      own.clear();
    } else if (routine.production.isToken()
        && !marked
        && own.stream().allMatch(Item::terminal)
        && !own.isEmpty()) {
      String whole = own.stream().map(Item::text).collect(Collectors.joining());
      own.clear();
      items.add(new Item(whole, true, false));
    } else if (own.size() > 1 && inner) {
      group(from, routine.production.writtenName(), marked);
    }
  }

  private void group(int from, String name, boolean marked) {
    List<Item> own = items.subList(from, items.size());
    Item group = new Item(name + "(" + join(own) + ")", false, marked);
    own.clear();
    items.add(group);
  }

  private static String join(List<Item> items) {
    return items.stream().map(Item::print).collect(Collectors.joining(" "));
  }
}
