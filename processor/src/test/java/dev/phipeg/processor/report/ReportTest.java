package dev.phipeg.processor.report;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.reference.Case;
import dev.phipeg.processor.reference.Cases;
import dev.phipeg.processor.reference.Interpreter;
import dev.phipeg.processor.reference.RandomGrammars;
import dev.phipeg.processor.reference.Variations;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the page says. */
class ReportTest {
  private static String fact(Document page, String scope, String name) {
    return page.select(scope + " > .facts > dt:matches(^" + name + "$) + dd").text();
  }

  private static List<String> rungs(Document page, String rule) {
    return page.select("#rule-" + rule + " .decisions > dt").eachText();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          'a' | 'b' => LL(1)
          'a' 'b' | 'a' 'c' => strong-LL(2)
          'a' 'a' 'b' | 'a' 'a' => strong-LL(3)
          B 'x' | C 'x' => LL(1p)
          A 'b' | A 'c' => LL(2p)
          A ',' A ',' A 'b' | A ',' A ',' A 'c' => no capture
          A | A 'c' => LL-regular
          """)
  void namesTheFirstRungThatHolds(String choice, String rung) {
    Document page =
        Pages.of(
            "rule S = " + choice,
            "rule A = 'a'+",
            "rule B = AB 'y'",
            "rule AB = 'a'+ 'b'",
            "rule C = AC 'y'",
            "rule AC = 'a'+ 'c'");
    assertThat(rungs(page, "S")).containsExactly(rung);
    assertThat(page.select(".verdict .badge").text()).isEqualTo(rung);
  }

  @Test
  void theHeadlineNamesAProofThatSomeDecisionHas() {
    Document page = Pages.of("rule S = B (A 'b' | A 'c')", "rule A = 'a'+", "rule B = 'x' | 'xy'");
    assertThat(page.select(".verdict").text()).contains("The hardest proof is LL(2p).");
    assertThat(page.select("#legend > dl > dt").eachText())
        .containsExactly("LL(1)", "strong-LL(k)", "LL(kp)");
  }

  @Test
  void showsTheAmbiguityThatAPreferenceSettles() {
    Document page = Pages.of("preferred S = 'i' S ('e' S)? | 'x'");
    assertThat(rungs(page, "S")).containsExactly("LL(1)", "preferred");
    assertThat(page.select("#settled dd").eachText()).containsExactly("\"iixex\"");
    assertThat(page.select(page.select("#settled a").attr("href")).text()).isEqualTo("('e' S)?");
    assertThat(page.select(".settled dl").text())
        .isEqualTo("wins 'i' S('i' 'x' 'e' 'x') loses 'i' S('i' 'x') 'e' 'x'");
    assertThat(page.select(".verdict").text()).contains("each text gets its preferred reading");
  }

  @Test
  void saysWhichDecisionsAreSearchedAndWhy() {
    Document page =
        Pages.of("option backtrack true", "rule S = X | 'f' S 'n'? | 'd' S 'n'", "token X = [xy]+");
    assertThat(rungs(page, "S")).containsExactly("provable", "searched");
    assertThat(page.select("#rule-S .decisions").text())
        .contains("No guard was found that tells the optional part from what comes after it.");
    assertThat(page.select(".verdict .badge").text()).isEqualTo("searched");
    assertThat(fact(page, "header", "Why a search")).endsWith("for a decision in S");
    assertThat(fact(page, "#rule-S", "Runs")).startsWith("By the search.");
    assertThat(fact(page, "#rule-X", "Runs")).startsWith("As direct code.");
  }

  @Test
  void aGrammarThatMaySearchAndIsProvedIsNotCalledSearched() {
    Document page = Pages.of("option backtrack true", "rule S = 'a' S | 'b'");
    assertThat(page.select(".badge").eachText()).doesNotContain("searched");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void listsTheKeywords(boolean lexer) {
    Document page =
        Pages.of(
            "option lexer " + lexer,
            "option skip ' '",
            "option allow var",
            "option reserve goto",
            "rule S = 'if'i name '+' | 'var' name",
            "identifier name = [a-z]+");
    String card = lexer ? "#terminals" : "#keywords";
    assertThat(fact(page, card, "Keywords")).isEqualTo("Never read as name: 'goto' 'if'i");
    assertThat(fact(page, card, "Soft keywords")).isEqualTo("Also read as name: 'var'");
  }

  @Test
  void speaksOfPiecesInALexerGrammar() {
    Document page =
        Pages.of(
            "option lexer true",
            "option skip ' ' | comment",
            "rule S = (number | number '--') [xy] . | '-'",
            "token number = digit+",
            "token digit = [0-9]",
            "nesting comment = '{' comment* '}'");
    assertThat(page.select("#terminals dd").eachText())
        .containsAtLeast("'-' '--'", "[xy]", "number", "' ' comment");
    assertThat(page.select(".guard .line").eachText())
        .containsExactly(
            "Guard after number: next must be [xy].",
            "A plain PEG would refuse \"0 -- x -\": number matches at the mark, but number '--' is"
                + " right.");
    assertThat(page.select("#rule-S").text()).contains("The next piece decides.");
    assertThat(page.select("#rule-S svg text").eachText()).contains("any piece");
    assertThat(fact(page, "#rule-digit", "Runs")).isEqualTo("In the lexer's DFA.");
    assertThat(fact(page, "#rule-comment", "Runs")).startsWith("In the lexer, as direct code");
    assertThat(page.select(".verdict").text()).doesNotContain("regular");
  }

  @Test
  void callsTheLanguageRegularOnlyIfNothingNests() {
    assertThat(Pages.of("rule S = 'a' S?").select(".verdict").text()).contains("is regular");
    assertThat(Pages.of("rule S = 'a' S? 'b'").select(".verdict").text()).doesNotContain("regular");
  }

  @Test
  void showsAGuardWithTheTextThatItSaves() {
    Document page = Pages.of("rule S = 'x' ('a' | 'ab') 'c'");
    assertThat(page.select(".guard .line").eachText())
        .containsExactly(
            "Guard after 'a': next must be 'c'.",
            "A plain PEG would refuse \"xabc\": 'a' matches at the mark, but 'ab' is right.");
    assertThat(page.select(".guard mark").text()).isEqualTo("a");
    assertThat(page.select("svg .mark.guarded")).hasSize(1);
    assertThat(fact(page, "header", "Guards")).startsWith("1 (with a text");
  }

  @Test
  void listsTheStatesOfAGuard() {
    Document page = Pages.of("rule S = 'a'* 'a' 'a'");
    assertThat(page.select(".guard").text()).contains("a DFA of 2 states reads at most 2");
    assertThat(page.select(".guard .states dd").eachText()).contains("'a' → pass");
    assertThat(page.select(".guard samp").text()).isEqualTo("\"aa\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          'ab' / 'a' => "ab" is accepted, but with 'a' before 'ab' it would be refused.
          'a' / 'ab' => "ab" is refused, but with 'ab' before 'a' it would be accepted.
          'a' / [ab] => "a" is read with 'a', though [ab] matches too.
          'a' 'b' / 'a' 'c' => The order does not matter
          'x' '(' N / 'x' '[' N / 'x'+ '!' N => The order does not matter
          N 'a' / N 'b' => Whether the order matters is not known.
          N 'a' / N => "()a" is accepted, but with N before N 'a' it would be refused.
          """)
  void saysWhetherTheOrderMatters(String choice, String finding) {
    Document page = Pages.of("ordered S = " + choice, "rule N = '(' N? ')'");
    assertThat(page.select("#rule-S .decisions").text()).contains(finding);
  }

  @Test
  void givesFirstAndFollowInTerminals() {
    Document page =
        Pages.of(
            "option skip ' '",
            "rule S = A B 'end'i | '(' S ')' | !C '?'",
            "rule A = 'a'*",
            "rule B = n?",
            "rule C = '??'",
            "token n = [0-9]+",
            "rule Unused = 'u'");
    assertThat(fact(page, "#rule-S", "FIRST")).isEqualTo("n '(' '?' 'a' 'end'i");
    assertThat(fact(page, "#rule-S", "FOLLOW")).isEqualTo("')' end of text");
    assertThat(fact(page, "#rule-A", "FIRST")).isEqualTo("'a' empty text");
    assertThat(fact(page, "#rule-A", "FOLLOW")).isEqualTo("n 'end'i");
    assertThat(fact(page, "#rule-C", "FOLLOW")).isEqualTo("anything");
    assertThat(fact(page, "#rule-n", "FIRST")).isEqualTo("[0-9]");
    assertThat(fact(page, "#rule-Unused", "FOLLOW")).isEqualTo("nothing");
  }

  @Test
  void saysHowEachRuleRuns() {
    Document page =
        Pages.of(
            "ordered S = !P (N 'a' / '(' N 'b') T",
            "ordered N = '(' N? ')'",
            "rule P = 'x'* 'x' 'y'",
            "token T = [0-9]+",
            "rule Unused = 'u'");
    assertThat(fact(page, "#rule-N", "Runs")).contains("Memoized once a parse has spent");
    assertThat(fact(page, "#rule-T", "Runs")).isEqualTo("As direct code. Not memoized.");
    assertThat(fact(page, "#rule-P", "Runs")).isEqualTo("Only as part of the DFA of a predicate.");
    assertThat(fact(page, "#rule-Unused", "Runs")).startsWith("Never");
    assertThat(rungs(page, "S")).contains("DFA");
    assertThat(rungs(page, "P")).containsExactly("no proof needed");
    assertThat(fact(Pages.of("rule S = '(' S* ')'"), "header", "Memo tables")).startsWith("None");
  }

  @Test
  void listsADecisionOnceThoughItIsCopiedAndNoneThatIsNotWritten() {
    Document page =
        Pages.of("option skip ' '", "rule S = ('if' | w) %+ ','", "identifier w = [a-z]+");
    assertThat(page.select(".names > span").eachText())
        .containsExactly("('if' | w)", "('if' | w) %+ ',' (one more item)", "[a-z]+");
  }

  @Test
  void putsAnAmbiguousTextOnItsDecision() {
    Document page = Pages.of("rule S = 'i' S ('e' S)? | 'x'");
    assertThat(rungs(page, "S")).containsExactly("LL(1)", "ambiguous");
    assertThat(page.select(".decisions dd:has(.notice) .names").text()).isEqualTo("('e' S)?");
    assertThat(page.select(".decisions .notice").text()).contains("\"iixex\" can be read in two");
    assertThat(page.select(".verdict").text()).startsWith("1 error What could be proved");
    assertThat(fact(page, "#rule-S", "Runs")).isEmpty();
  }

  @Test
  void putsAFaultOfLookaheadOnItsDecision() {
    Document page = Pages.of("option lookahead 1", "rule S = ('a' 'b')* 'x' | 'c' 'd' | 'c' 'e'");
    assertThat(page.select(".decisions dt:has(.error)").text()).isEqualTo("strong-LL(2)");
    assertThat(page.select(".decisions .notice").text()).contains("is not LL(1)");
  }

  @Test
  void drawsALeftRecursiveGrammarAndClaimsNoProof() {
    Document page = Pages.of("rule S = S '+' A | A", "rule A = 'a'");
    assertThat(page.select("#rule-S > .notice").text()).contains("can call itself");
    assertThat(page.select("#rule-S svg a").eachAttr("href"))
        .containsExactly("#rule-S", "#rule-A", "#rule-A");
    assertThat(fact(page, "#rule-A", "FOLLOW")).isEqualTo("'+' end of text");
    assertThat(page.select(".decisions")).isEmpty();
  }

  @Test
  void keepsTextAsText() {
    String markup = "</text></svg><script>x</script><img src=x>&amp;\"%s";
    Grammar grammar =
        Cases.of("rule S = ('" + markup + "' | '" + markup + "!') '\\x{D800}\\x{202E}\\0'")
            .toGrammar();
    Document page = Jsoup.parse(Pages.html(grammar, markup + " {@code " + markup + "}"));
    assertThat(page.select("script, img, [src], link")).isEmpty();
    assertThat(page.select(".doc code").text()).isEqualTo(markup);
    assertThat(page.select(".source").text()).contains(markup);
    assertThat(page.select("svg title").text()).contains(markup);
    assertThat(page.select("svg").text()).contains("'\\x{D800}\\x{202E}\\x{0}'");
  }

  @Test
  void showsJavadocWithItsParagraphsAndCode() {
    String doc =
        """
         A {@code a{1}<b>}, {@link X#y(int, int) the y} &lt; <i>z</i>.
         <p>Unclosed <b>bold, <code>x &amp; y</code>
         <pre>{@code
         a
           b
         }</pre>
         @param x is {@code open
        """;
    assertThat(Javadoc.html(doc))
        .isEqualTo(
            "<div class=\"doc\"><p>A <code>a{1}&lt;b&gt;</code>, <code>the y</code> &lt; z.</p>"
                + "<p>Unclosed bold, <code>x &amp; y</code></p><pre>a\n  b</pre>"
                + "<p>@param x is <code>open</code></p></div>");
  }

  @Test
  void aRandomGrammarAlwaysGetsTheSamePageWhoseLinksLeadSomewhere() {
    for (int seed = 40; seed < 70; seed++) {
      Grammar grammar = RandomGrammars.draw(seed).toGrammar();
      String html = Pages.html(grammar, "");
      assertWithMessage("seed %s", seed).that(Pages.html(grammar, "")).isEqualTo(html);
      assertWithMessage("seed %s", seed).that(Pages.faultsOfLinks(Jsoup.parse(html))).isEmpty();
    }
  }

  @Test
  void soDoesOneWithPreferencesALexerAndTheRest() {
    for (int seed = 0; seed < Integer.getInteger("grammars", 40); seed++) {
      Case drawn =
          Variations.of(seed)
              .maybe(25, Variations::keywords)
              .maybe(25, Variations::operators)
              .maybe(25, Variations::exclusions)
              .maybe(25, Variations::recoveries)
              .either(40, Variations::lexer, each -> each.maybe(40, Variations::skips))
              .either(60, Variations::preferred, each -> each.with("backtrack", "true"))
              .get();
      Grammar grammar = drawn.toGrammar();
      Document page = Jsoup.parse(Pages.html(grammar, ""));
      assertWithMessage("%s", drawn).that(Pages.faultsOfLinks(page)).isEmpty();
      for (Element text : page.select("#settled samp")) {
        assertWithMessage("%s on %s", drawn, text)
            .that(Interpreter.parses(grammar, Cases.strings(text.wholeText()).get(0)))
            .isGreaterThan(0);
      }
    }
  }
}
