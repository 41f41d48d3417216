package dev.phipeg.processor.report;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.reference.Cases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Reports of grammars that are written as cases. */
final class Pages {
  private Pages() {}

  static String html(Grammar grammar, String doc) {
    Analysis analysis = Analysis.withoutAdvice(grammar);
    List<Notice> notices = analysis.problems().stream().map(Pages::notice).toList();
    return Report.html(
        new Subject(grammar.name(), doc, Optional.of(grammar), true, analysis.draft(), notices));
  }

  static Document of(String... directives) {
    return Jsoup.parse(html(Cases.of(directives).toGrammar(), ""));
  }

  private static Notice notice(Problem problem) {
    String text = problem.headline() + "\n" + String.join("\n", problem.details());
    return new Notice(problem.code(), Optional.of(problem.place()), text);
  }

  /** The links that lead nowhere, and the ids that occur twice. */
  static List<String> faultsOfLinks(Document page) {
    List<String> faults = new ArrayList<>();
    Set<String> targets = new HashSet<>();
    page.select("[id]").eachAttr("id").stream()
        .filter(id -> !targets.add("#" + id))
        .forEach(faults::add);
    page.select("[href]").eachAttr("href").stream()
        .filter(href -> !targets.contains(href))
        .forEach(faults::add);
    return faults;
  }
}
