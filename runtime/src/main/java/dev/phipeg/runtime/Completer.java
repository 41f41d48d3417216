package dev.phipeg.runtime;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds what can be typed by trying it. The text before the last word is searched once, up to where
 * what follows begins to matter. From there a copy of the search goes on with each literal, and
 * with the first characters that a name could have.
 */
final class Completer extends Watcher {
  private final Set<String> literals = new TreeSet<>();
  private final Set<String> names = new TreeSet<>();
  private final Parser parser;

  /**
   * What is being tried: the symbols, the place of the proposal in them, and its label if it is a
   * literal.
   */
  private String symbols = "";

  private int place = -1;
  private String label = "";

  private Completer(Parser parser) {
    this.parser = parser;
  }

  /** Where the last word begins, or the end of the text. */
  static int start(String text) {
    int start = text.length();
    while (start > 0
        && (Character.isLetterOrDigit(text.codePointBefore(start))
            || text.charAt(start - 1) == '_')) {
      start = text.offsetByCodePoints(start, -1);
    }
    return start;
  }

  /** The parser is one for the text before the word that is typed. */
  static Completion complete(Parser parser, int rule, String typed) {
    Symbols symbols = parser.symbols();
    Completer completer = new Completer(parser);
    try {
      parser.begin(true);
      completer.search(symbols, rule, typed);
    } catch (RuntimeException e) {
      throw Interruptions.isLimit(e) ? parser.interruption(e) : e;
    }
    return new Completion(
        symbols.source.text().length(),
        List.copyOf(completer.literals),
        List.copyOf(completer.names));
  }

  private void search(Symbols before, int rule, String typed) {
    Searcher searcher = parser.searcher();
    SearchProgram program = searcher.program;
    Map<String, String> proposals = new TreeMap<>();
    int longest = 1;
    for (Step step : program.steps) {
      longest = Math.max(longest, step.text.length());
      String literal = step.atom == null ? null : step.atom.literal();
      if (step.atom != null
          && !step.owner.quiet
          && literal != null
          && literal.regionMatches(true, 0, typed, 0, typed.length())) {
        proposals.put(step.atom.label, typed + literal.substring(typed.length()));
      }
    }

    Search paused =
        new Search(program, parser.text, null, searcher.tables())
            .from(program.wholeText(rule), 0, 0, Search.NOWHERE);
    paused.edge = before.settled() - longest + 1;
    paused.watcher = this;
    if (searcher.run(paused) == Search.PAUSED) {
      Search bare = resume(paused, parser.text);
      searcher.run(bare);
      paused.floor = bare.reached;
      for (Map.Entry<String, String> proposal : proposals.entrySet()) {
        attempt(paused, before, proposal.getValue(), proposal.getKey());
      }
      for (String beginning : before.beginnings()) {
        attempt(paused, before, beginning, "");
      }
    }
  }

  private Search resume(Search paused, String text) {
    Search copy = paused.copy(paused.tables.copy(paused.program));
    copy.text = text;
    copy.watcher = this;
    return copy;
  }

  private void attempt(Search paused, Symbols before, String proposal, String literal) {
    String longer = before.with(proposal);
    if (longer != null) {
      symbols = longer;
      place = before.placeOfProposal(longer);
      label = literal;
      parser.searcher().run(resume(paused, symbols));
    }
  }

  private boolean begins(Step step, int p) {
    return p == place && parser.searcher().program.begins(step, symbols, p);
  }

  @Override
  int enter(Routine callee, int p, int callersStart, int context) {
    if (callee.term.kind == Outline.TITLED && begins(callee.entry, p)) {
      names.add(callee.term.label);
    }
    return 0;
  }

  @Override
  boolean see(Outline atom, Search search, int context) {
    Step step = search.step;
    int p = search.position;
    Outline callee = atom.kind == Outline.CALL ? atom.children[0] : atom;
    if (callee.kind == Outline.TOKEN
        && begins(step.operation == Step.CALL ? step.callee.entry : step, p)) {
      names.add(callee.label);
    } else if (p == place
        && !label.isEmpty()
        && atom.label.equals(label)
        && Listener.exhaustive(symbols, search.program.outlines, Integer.MAX_VALUE)
                .hear(atom, p, null, -1, SearchTables.LEAST_STEPS)
            == symbols.length()) {
      literals.add(Objects.requireNonNull(atom.literal()));
    }
    return false;
  }
}
