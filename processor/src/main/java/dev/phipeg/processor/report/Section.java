package dev.phipeg.processor.report;

import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.grammar.Site;
import dev.phipeg.processor.notation.Printer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the section of a rule or a skip. */
final class Section {
  private static final int MAX_UNFOLDED = 20;
  private static final int MAX_TERMINALS = 300;

  private final Grammar grammar;
  private final Notices notices;
  private final Optional<TerminalSets> sets;
  private final Optional<Execution> execution;
  private final Railroad railroad;
  private final Map<Site, List<Decision>> decisionsBySite = new HashMap<>();
  private final Map<String, List<Part>> callers = new HashMap<>();

  Section(
      Grammar grammar,
      List<Part> parts,
      List<Decision> decisions,
      Notices notices,
      Optional<TerminalSets> sets,
      Optional<Execution> execution) {
    this.grammar = grammar;
    this.notices = notices;
    this.sets = sets;
    this.execution = execution;
    Map<Place, Track> marks = new HashMap<>();
    for (Decision decision : decisions) {
      decisionsBySite
          .computeIfAbsent(decision.place().site(), key -> new ArrayList<>())
          .add(decision);
      if (!decision.isImplied() && !notices.on(decision).isEmpty()) {
        marks.put(decision.place(), Track.mark("error", "has an error", decision.id()));
      } else if (!decision.isImplied() && decision.isGuarded()) {
        marks.putIfAbsent(decision.place(), Track.mark("guarded", "has a guard", decision.id()));
      }
    }
    this.railroad = new Railroad(grammar, marks);
    for (Part part : parts) {
      part.callees()
          .forEach(callee -> callers.computeIfAbsent(callee, key -> new ArrayList<>()).add(part));
    }
  }

  String html(Part part) {
    String diagram = railroad.of(part.expr(), part.operators()).toSvg("Diagram of " + part.name());
    return "<section id=\""
        + Html.text(part.id())
        + "\">"
        + Html.tag("h2", Html.link(part.id(), Html.text(part.name())) + badges(part))
        + part.rule().map(rule -> Javadoc.html(rule.doc())).orElse("")
        + Html.tag("pre", "source", source(part.expr()))
        + Html.tag("div", "diagram", diagram)
        + notices.on(part).stream().map(Notice::html).collect(joining())
        + DecisionView.html(decisions(part), notices)
        + Html.tag("dl", "facts", facts(part))
        + "</section>\n";
  }

  /** Its line in the index, with a mark if there is an error or a guard to look at. */
  String indexEntry(Part part) {
    List<Decision> own = decisions(part);
    boolean faulty =
        Stream.concat(
                notices.on(part).stream(), own.stream().flatMap(each -> notices.on(each).stream()))
            .anyMatch(notice -> notice.code().isError());
    String link = Html.link(part.id(), Html.text(part.name()));
    return faulty || own.stream().anyMatch(Decision::isGuarded)
        ? Html.tag("li", faulty ? "error" : "guarded", link)
        : Html.tag("li", link);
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
              } else if (rule.ordered()) {
                labels.add("ordered");
              }
            },
            () -> labels.add("between terminals"));
    return labels.stream().map(label -> " " + Html.badge("plain", label)).collect(joining())
        + execution.map(known -> known.badges(part)).orElse("");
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
      sets.ifPresent(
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
    execution.ifPresent(known -> facts.append(Html.entry("Runs", known.describe(part))));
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
          .add(Html.code(Part.oneLine(operator.expr().place().site().whole())));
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
