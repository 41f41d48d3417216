package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Mode;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the section of a rule or a skip. */
final class Section {
  private static final int MAX_UNFOLDED = 20;
  private static final int MAX_TERMINALS = 100;

  /** What a diamond draws attention to, the most urgent first. */
  private enum Mark {
    ERROR("has an error"),
    SEARCHED("needs the search"),
    PREFERRED("settles an ambiguity"),
    GUARDED("has a guard");

    private final String title;

    Mark(String title) {
      this.title = title;
    }

    String style() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Grammar grammar;
  private final Notices notices;
  private final Optional<TerminalSets> sets;
  private final Optional<Execution> execution;
  private final DecisionView view;
  private final Railroad railroad;
  private final Map<Site, List<Decision>> decisionsBySite = new HashMap<>();
  private final Map<String, List<Part>> callers = new HashMap<>();

  Section(
      Grammar grammar,
      List<Part> parts,
      List<Decision> decisions,
      Notices notices,
      Symbols symbols,
      Optional<TerminalSets> sets,
      Optional<Execution> execution) {
    this.grammar = grammar;
    this.notices = notices;
    this.sets = sets;
    this.execution = execution;
    this.view = new DecisionView(notices, symbols);
    for (Decision decision : decisions) {
      decisionsBySite
          .computeIfAbsent(decision.place().site(), key -> new ArrayList<>())
          .add(decision);
    }
    Map<Place, Track> marks = new HashMap<>();
    for (Mark mark : Mark.values()) {
      decisions.stream()
          .filter(decision -> !decision.isImplied() && has(decision, mark))
          .forEach(
              decision ->
                  marks.putIfAbsent(
                      decision.place(), Track.mark(mark.style(), mark.title, decision.id())));
    }
    this.railroad = new Railroad(grammar, marks);
    for (Part part : parts) {
      part.callees()
          .forEach(callee -> callers.computeIfAbsent(callee, key -> new ArrayList<>()).add(part));
    }
  }

  private boolean has(Decision decision, Mark mark) {
    return switch (mark) {
      case ERROR -> !notices.on(decision).isEmpty();
      case SEARCHED -> decision.is(Label.Family.SEARCHED);
      case PREFERRED -> !decision.verdict().settled().isEmpty();
      case GUARDED -> decision.isGuarded();
    };
  }

  String html(Part part) {
    String diagram =
        railroad.of(part.inlined(), part.operators()).toSvg("Diagram of " + part.name());
    return Html.section(
        part.id(),
        Html.tag("h2", Html.link(part.id(), Html.text(part.name())) + badges(part))
            + part.rule().map(rule -> Javadoc.html(rule.doc())).orElse("")
            + (part.constants().isEmpty()
                ? Html.tag("pre", "source", source(part.expr()))
                : constants(part))
            + Html.tag("div", "diagram", diagram)
            + notices.on(part).stream().map(Notice::html).collect(joining())
            + view.html(decisions(part))
            + Html.tag("dl", "facts", facts(part)));
  }

  private static String constants(Part part) {
    StringBuilder rows = new StringBuilder();
    for (Rule constant : part.constants()) {
      String name = constant.name().substring(part.name().length() + 1);
      rows.append(
          Html.entry(
              "<span id=\""
                  + Html.text(Part.id(constant.name()))
                  + "\">"
                  + Html.text(name)
                  + "</span>",
              code(constant.expr()) + Javadoc.html(constant.doc())));
    }
    return Html.tag("dl", "states constants", rows.toString());
  }

  /** Its line in the index, with a mark if there is something to look at. */
  String indexEntry(Part part) {
    String link = Html.link(part.id(), Html.text(part.name()));
    boolean faulty = notices.on(part).stream().anyMatch(notice -> notice.code().isError());
    List<Decision> own = decisions(part);
    return Stream.of(Mark.values())
        .filter(mark -> faulty || own.stream().anyMatch(decision -> has(decision, mark)))
        .findFirst()
        .map(mark -> Html.tag("li", mark.style(), link))
        .orElseGet(() -> Html.tag("li", link));
  }

  private List<Decision> decisions(Part part) {
    return part.sites().stream()
        .flatMap(site -> decisionsBySite.getOrDefault(site, List.of()).stream())
        .toList();
  }

  private String badges(Part part) {
    List<String> labels = new ArrayList<>();
    part.rule()
        .ifPresentOrElse(
            rule -> {
              if (grammar.starts().contains(rule.name())) {
                labels.add("start");
              }
              if (rule.isToken()) {
                labels.add(rule.kind() == Rule.Kind.IDENTIFIER ? "identifier" : "token");
              }
              if (rule.mode() == Mode.ORDERED && (!rule.isToken() || rule.options().lexer())) {
                labels.add("@Ordered");
              } else if (rule.mode() == Mode.PREFERRED && !rule.isToken()) {
                labels.add("@Preferred");
              }
            },
            () -> labels.add("between terminals"));
    return labels.stream().map(label -> " " + Html.badge("plain", label)).collect(joining())
        + execution.map(known -> known.badges(part)).orElse("");
  }

  private static String code(Expr expr) {
    return Html.code(Part.oneLine(expr.place().site().whole()));
  }

  private static String source(Expr expr) {
    return expr.place()
        .site()
        .text()
        .strip()
        .lines()
        .map(line -> Html.text(Printer.visible(line)))
        .collect(joining("\n"));
  }

  private String facts(Part part) {
    StringBuilder facts = new StringBuilder();
    if (!part.operators().isEmpty()) {
      facts.append(Html.entry("Operators", operators(part.operators())));
    }
    if (part.rule().isPresent()) {
      Rule rule = part.rule().get();
      rule.title().ifPresent(title -> facts.append(Html.entry("In errors", Html.text(title))));
      rule.skip()
          .ifPresent(
              skip ->
                  facts.append(
                      Html.entry(
                          "Skips",
                          skip.place().site().text().isEmpty()
                              ? Html.tag("i", "nothing")
                              : code(skip))));
      for (Recovery recovery : rule.recoveries()) {
        facts.append(
            Html.entry(
                "Recovery",
                Html.code(recovery.name())
                    + " gives up the text through "
                    + code(recovery.expr())));
      }
      // To the rules of a lexer grammar, a token is a single piece.
      sets.filter(unused -> !(rule.isToken() && grammar.options().lexer()))
          .ifPresent(
              known ->
                  facts
                      .append(Html.entry("FIRST", terminals(known.first(rule))))
                      .append(Html.entry("FOLLOW", terminals(known.follow(rule)))));
      List<String> links =
          callers.getOrDefault(rule.name(), List.of()).stream()
              .map(caller -> Html.link(caller.id(), Html.code(caller.name())))
              .toList();
      facts.append(links.isEmpty() ? "" : Html.entry("Called by", list(links, "rule")));
    }
    boolean cut = part.rule().isEmpty() && grammar.options().lexer();
    execution.ifPresent(
        known -> facts.append(Html.entry("Runs", cut ? "In the lexer." : known.describe(part))));
    return facts.toString();
  }

  private static String operators(List<Operator> operators) {
    Map<String, List<String>> levels = new LinkedHashMap<>();
    for (Operator operator : operators) {
      String fixity =
          switch (operator.fixity()) {
            case PREFIX -> "prefix";
            case POSTFIX -> "postfix";
            case INFIX_LEFT -> "infix, left";
            case INFIX_RIGHT -> "infix, right";
            case INFIX_NONE -> "infix, not associative";
          };
      levels
          .computeIfAbsent("level " + operator.level() + ", " + fixity, key -> new ArrayList<>())
          .add(code(operator.expr()));
    }
    StringBuilder entries = new StringBuilder();
    levels.forEach((level, codes) -> entries.append(Html.entry(level, String.join(" ", codes))));
    return Html.tag("dl", "states", entries.toString());
  }

  private static String terminals(List<TerminalSets.Terminal> terminals) {
    return terminals.isEmpty()
        ? Html.tag("i", "nothing")
        : list(terminals.stream().map(Section::terminal).toList(), "terminal");
  }

  private static String terminal(TerminalSets.Terminal terminal) {
    return switch (terminal.kind()) {
      case TOKEN -> Part.link(terminal.name());
      case TEXT -> Html.code(terminal.name());
      case SPECIAL -> Html.tag("i", terminal.name());
    };
  }

  private static String list(List<String> items, String noun) {
    String shown = items.stream().limit(MAX_TERMINALS).collect(joining(" "));
    int hidden = items.size() - MAX_TERMINALS;
    return items.size() <= MAX_UNFOLDED
        ? shown
        : Html.folded(
            Html.count(items.size(), noun), shown + (hidden > 0 ? " and " + hidden + " more" : ""));
  }
}
