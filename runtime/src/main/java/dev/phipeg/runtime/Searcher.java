package dev.phipeg.runtime;

/** The searches of one run of a parser, over a whole text or over the pieces of one. */
final class Searcher {
  final SearchProgram program;
  final Search search;
  Replay replay = Replay.NONE;

  /** The stretch that a start rule has to match. */
  int from;

  int to;

  private final Parser parser;
  private int found = -1;

  Searcher(Parser parser, boolean tokens) {
    this.parser = parser;
    this.program = programOf(parser, tokens);
    this.search = new Search(program, parser.text, parser, tables());
    this.to = parser.text.length();
    search.hurries = true;
  }

  private static SearchProgram programOf(Parser parser, boolean tokens) {
    Outlines outlines = Outlines.of(parser);
    SearchProgram program = outlines.program;
    if (program == null) {
      program = new SearchProgram(outlines, parser.symbols().width(), tokens);
      outlines.program = program;
    }
    return program;
  }

  SearchTables tables() {
    return new SearchTables(
        program, SearchTables.budget(parser.symbols().source.text().length()), new States());
  }

  /** A search that has not begun. */
  Search fresh(int start) {
    return new Search(program, parser.text, parser, tables())
        .from(program.wholeText(start), 0, 0, parser.text.length());
  }

  /** Whether the stretch has a parse, which is then ready to be replayed. */
  boolean find(int start) {
    if (found != start) {
      if (run(search.from(program.wholeText(start), from, 0, to)) != Search.ARRIVED) {
        return false;
      }
      replay = Replay.of(search);
      found = start;
      parser.gap = 0;
    }
    replay.next = 0;
    return true;
  }

  /** Makes the next {@link #find} one for the text of a piece. */
  void aim(int start, int stop) {
    from = start;
    to = stop;
    found = -1;
  }

  /** Takes a parse that recovery has put together. */
  void adopt(Search arrived, int start) {
    replay = Replay.of(arrived);
    found = start;
  }

  /** The end of the longest match of a start rule, or -1. */
  int longest(int start, int p) {
    run(search.from(program.wholeText(start), p, 0, Search.NOWHERE));
    return search.longest;
  }

  /** Where a limit is met, the error stands at the farthest place that was reached. */
  int run(Search running) {
    try {
      return running.run();
    } catch (OutOfMemoryError e) {
      running.release();
      parser.at = running.farthest;
      throw Interruptions.outOfMemory();
    } finally {
      if (running.tables.stepsLeft < 0) {
        parser.at = running.farthest;
      }
    }
  }
}
