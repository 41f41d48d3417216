package dev.phipeg.processor.optimize;

import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Takes common prefixes out of an ordered choice, which makes a trie of its literals. An
 * alternative may move up past those that never match on the same first character.
 */
final class Factoring {
  private final Firsts firsts;

  /** Alternatives that are all single characters, or that all start with the same term. */
  private static final class Group {
    final List<Term> members = new ArrayList<>();
    final Term head;
    final boolean single;
    CharSet first = CharSet.NONE;

    Group(Term head, boolean single) {
      this.head = head;
      this.single = single;
    }
  }

  Factoring(Firsts firsts) {
    this.firsts = firsts;
  }

  /** A literal, or a class if it has one character. */
  static Term text(String text, Place place) {
    if (text.isEmpty()) {
      return Terms.empty(place);
    }
    return text.offsetByCodePoints(0, 1) == text.length()
        ? new Term.Chars(CharSet.of(text.codePointAt(0)), "", place)
        : new Term.Text(text, place);
  }

  Term choice(List<Term> written, Place place) {
    List<Group> groups = new ArrayList<>();
    for (Term alternative : flatten(written)) {
      CharSet first = firsts.of(alternative).any();
      if (!first.isEmpty()) {
        Group group = groupFor(alternative, first, groups);
        group.members.add(alternative);
        group.first = group.first.union(first);
      }
      if (firsts.isInfallible(alternative)) {
        break;
      }
    }
    List<Term> alternatives = groups.stream().map(group -> join(group, place)).toList();
    int last = alternatives.size() - 1;
    return last > 0 && Terms.isEmpty(alternatives.get(last))
        ? new Term.Repeat(
            Terms.choice(alternatives.subList(0, last), Mode.ORDERED, place),
            0,
            1,
            Mode.ORDERED,
            place)
        : Terms.choice(alternatives, Mode.ORDERED, place);
  }

  private static List<Term> flatten(List<Term> alternatives) {
    List<Term> flat = new ArrayList<>();
    for (Term alternative : alternatives) {
      flat.addAll(
          alternative instanceof Term.Choice choice ? choice.alternatives() : List.of(alternative));
    }
    return flat;
  }

  private static Group groupFor(Term alternative, CharSet first, List<Group> groups) {
    Term head = head(alternative);
    boolean single = alternative instanceof Term.Chars;
    for (int i = groups.size() - 1; i >= 0; i--) {
      Group group = groups.get(i);
      boolean overlaps = group.first.intersects(first);
      if (group.single ? single : overlaps && Terms.same(group.head, head)) {
        return group;
      } else if (overlaps) {
        break;
      }
    }
    groups.add(new Group(head, single));
    return groups.get(groups.size() - 1);
  }

  private static Term head(Term alternative) {
    Term item = Terms.isEmpty(alternative) ? alternative : Terms.items(alternative).get(0);
    return item instanceof Term.Text text
        ? text(Character.toString(text.text().codePointAt(0)), text.place())
        : item;
  }

  private Term join(Group group, Place place) {
    if (group.single) {
      return new Term.Chars(group.first, "", place);
    }
    List<Term> prefix = new ArrayList<>();
    List<Term> rests = group.members;
    while (rests.size() > 1 && startAlike(rests)) {
      String common = commonText(rests);
      prefix.add(common.isEmpty() ? head(rests.get(0)) : text(common, place));
      rests = rests.stream().map(rest -> drop(rest, common)).toList();
    }
    prefix.add(rests.size() == 1 ? rests.get(0) : choice(rests, place));
    return Terms.seq(prefix, place);
  }

  private static boolean startAlike(List<Term> alternatives) {
    Term head = head(alternatives.get(0));
    return !Terms.isEmpty(head)
        && alternatives.stream().allMatch(each -> Terms.same(head, head(each)));
  }

  /** What their first literals share, if they all start with one of several characters. */
  private static String commonText(List<Term> alternatives) {
    String common = null;
    for (Term alternative : alternatives) {
      if (!(Terms.items(alternative).get(0) instanceof Term.Text text)) {
        return "";
      }
      int length = 0;
      while (common != null
          && length < Math.min(common.length(), text.text().length())
          && common.codePointAt(length) == text.text().codePointAt(length)) {
        length = common.offsetByCodePoints(length, 1);
      }
      common = common == null ? text.text() : common.substring(0, length);
    }
    return Objects.requireNonNull(common);
  }

  /** Without a common text, or else without its head. */
  private static Term drop(Term alternative, String common) {
    List<Term> items = new ArrayList<>(Terms.items(alternative));
    if (items.remove(0) instanceof Term.Text text) {
      items.add(
          0,
          text(
              text.text()
                  .substring(
                      common.isEmpty() ? text.text().offsetByCodePoints(0, 1) : common.length()),
              text.place()));
    }
    return Terms.seq(items, alternative.place());
  }
}
