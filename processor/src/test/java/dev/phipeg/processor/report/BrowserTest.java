package dev.phipeg.processor.report;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.reference.Cases;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report from a file in headless Chromium, which measures what it has laid out. */
class BrowserTest {
  /** The report runs no script, so this page frames it and looks in. */
  private static final String PROBE =
      """
      <!DOCTYPE html>
      <iframe src="report.html" width="1200" height="800"></iframe><pre id="found"></pre>
      <script>
      onload = async () => {
        const view = frames[0], page = view.document, all = query => [...page.querySelectorAll(query)];
        const box = element => element.getBoundingClientRect();
        const inside = (a, b) =>
          a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
        const touch = (a, b) =>
          a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        const boxes = all(".box rect").map(box);
        const facts = {
          boxes: boxes.length,
          "labels outside their box":
            all(".box text").filter(t => !inside(box(t), box(t.previousSibling))).length,
          "shapes outside their diagram":
            all("svg :is(rect, path, text)").filter(s => !inside(box(s), box(s.closest("svg")))).length,
          "boxes that overlap": boxes.filter(a => boxes.some(b => a !== b && touch(a, b))).length,
          "things to scroll sideways":
            all("html, .diagram").filter(e => e.scrollWidth > e.clientWidth).length,
          "styled": view.getComputedStyle(page.querySelector(".rail")).fill === "none",
          "files loaded": view.performance.getEntriesByType("resource").length,
        };
        const link = all("#rule-S svg a").find(a => a.textContent === "word");
        link.dispatchEvent(new view.MouseEvent("click", {bubbles: true}));
        await new Promise(done => view.addEventListener("hashchange", done));
        facts["a click leads to"] = page.querySelector(":target").id;
        found.textContent = Object.entries(facts).map(fact => fact.join(": ")).join("\\n");
      };
      </script>
      """;

  @Test
  void laysOutReadablyAndFollowsALink(@TempDir Path folder) throws Exception {
    Optional<Path> chromium = findChromium();
    assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
    Grammar grammar =
        Cases.of(
                "rule S = ('a' | 'ab') Long % (',' ' '?) &'.' !('.' '.') '.'{2,3} word",
                "rule Long = '(' (" + "'some words' word? ".repeat(9) + "| '!' '漢字')+ ')'",
                "token word = [\\p{L}]+ '" + "<&>".repeat(30) + "'")
            .toGrammar();
    Files.writeString(folder.resolve("report.html"), Pages.html(grammar, "x".repeat(500)));
    Path probe = Files.writeString(folder.resolve("probe.html"), PROBE);

    assertThat(Jsoup.parse(open(chromium.get(), probe)).select("#found").text().lines().toList())
        .containsExactly(
            "boxes: 34",
            "labels outside their box: 0",
            "shapes outside their diagram: 0",
            "boxes that overlap: 0",
            "things to scroll sideways: 0",
            "styled: true",
            "files loaded: 0",
            "a click leads to: rule-word");
  }

  private static Optional<Path> findChromium() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(
            folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** The document once its scripts have run. */
  private static String open(Path chromium, Path page) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(chromium.toString(), "--headless"));
    command.addAll(List.of("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"));
    command.addAll(List.of("--disable-background-networking", "--disable-component-update"));
    command.addAll(List.of("--allow-file-access-from-files", "--virtual-time-budget=5000"));
    command.add("--user-data-dir=" + page.resolveSibling("profile"));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium does not start as root otherwise.
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--dump-dom", page.toUri().toString()));
    Path output = page.resolveSibling("output.html");
    Path log = page.resolveSibling("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      boolean succeeded = process.waitFor(3, TimeUnit.MINUTES) && process.exitValue() == 0;
      assertWithMessage("Chromium said: %s", Files.readString(log)).that(succeeded).isTrue();
      return Files.readString(output);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
