package dev.phipeg.processor.export;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.reference.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the forms look like. */
class FormTest {
  private static final Plan PAPER =
      Analysis.of(Cases.named("mascarenhas-strong-ll2").toGrammar()).plan().orElseThrow();

  private static Plan plan(String... lines) {
    return Analysis.of(Cases.of(lines).toGrammar()).plan().orElseThrow();
  }

  @Test
  void phiBeforeOfThePapersExample() {
    assertThat(Form.PHI_BEFORE.export(PAPER))
        .isEqualTo(
            """
            S_start <- S !.
            S <- &('c' !. / 'a' 'b') A / B
            A <- &('a' 'b') 'a' 'b' / C
            C <- 'c'
            B <- &('a' !.) 'a' / C 'd'
            """);
  }

  @Test
  void phiAfterOfThePapersExample() {
    assertThat(Form.PHI_AFTER.export(PAPER))
        .isEqualTo(
            """
            S_start <- S !.
            S <- A &(!.) / B
            A <- 'a' 'b' &(!.) / C
            C <- 'c'
            B <- 'a' &(!.) / C 'd'
            """);
  }

  /** The paper also prints the sets of last alternatives, which its definitions leave unguarded. */
  @Test
  void allSetsThatThePaperPrints() {
    Core core = PAPER.core();
    Alphabet alphabet = new Alphabet(core);
    Lookaheads sets = new Lookaheads(core, alphabet, 2, new Budget(10_000));
    List<String> printed = new ArrayList<>();
    for (String name : List.of("S", "A", "B", "C")) {
      Term body = core.get(name).body();
      List<Object> row = new ArrayList<>();
      for (Term alternative : body instanceof Term.Choice ? body.children() : List.of(body)) {
        row.add(runs(sets.before(alternative, sets.follow(name)), alphabet));
      }
      printed.add(name + " " + row + " follow " + runs(sets.follow(name), alphabet));
    }
    assertThat(printed)
        .containsExactly(
            "S [[ab, c$], [a$, cd]] follow [$]",
            "A [[ab], [c$]] follow [$]",
            "B [[a$], [cd]] follow [$]",
            "C [[c$, cd]] follow [$, d$]");
  }

  private static Set<String> runs(Trie trie, Alphabet alphabet) {
    Set<String> runs = new TreeSet<>(trie == Trie.OPEN ? Set.of("") : Set.of());
    trie.edges.forEach(
        (number, then) -> {
          String head = alphabet.terminal(number) instanceof Term.Text text ? text.text() : "$";
          runs(then, alphabet).forEach(tail -> runs.add(head + tail));
        });
    return runs;
  }

  @Test
  void phiCountsATokenWithItsSkipAsOneTerminal() {
    Plan plan =
        plan(
            "option skip ' '",
            "rule S = name | name '=' name",
            "token name = ('_' | [a-z]) [a-z]*");
    assertThat(Form.PHI_BEFORE.export(plan))
        .contains("S <- &(name skip !.) name skip / name skip '=' skip name skip\n");
  }

  @Test
  void phiLooksFartherWhereOneTerminalBeginsAnother() {
    assertThat(Form.PHI_BEFORE.export(plan("rule S = ('<' | '<=') [0-9]")))
        .contains("S <- (&('<' [0-9]) '<' / '<=') [0-9]\n");
  }

  @Test
  void phiKeepsClassesAndSharesBranches() {
    Plan plan = plan("rule S = ([a-z] | [0-9]){15} 'x' | [a-z0-9]{15} 'y'");
    assertThat(Form.PHI_BEFORE.export(plan).length()).isLessThan(1_000);
    Exported exported = new Exported(Form.PHI_BEFORE, plan);
    assertThat(exported.accepts("abcdefg01234567y")).isTrue();
    assertThat(exported.accepts("abcdefg01234567z")).isFalse();
  }

  @Test
  void aGuardBecomesRightLinearRulesWithAnEndMarker() {
    assertThat(Form.GUARDED.export(plan("rule S = ('a' | 'a' 'b') ('b' 'b')*")))
        .isEqualTo(
            """
            S_start <- S !.
            S <- ('a' &S_guard / 'a' 'b') ('b' 'b')*
            S_guard <- 'b' S_guard_s1 / !.
            S_guard_s1 <- 'b' S_guard
            """);
  }

  @Test
  void linearIsTheMinimalDfa() {
    assertThat(Form.LINEAR.export(plan("rule S = [ab]* 'a' 'b'")))
        .isEqualTo(
            """
            S <- 'a' S_s1 / 'b' S
            S_s1 <- 'a' S_s1 / 'b' S_s2
            S_s2 <- 'a' S_s1 / 'b' S / !.
            """);
  }

  @Test
  void continuationPutsWhatFollowsIntoEachWay() {
    assertThat(Form.CONTINUATION.export(plan("rule S = ('a' | 'ab') [cd]* 'c'")))
        .isEqualTo(
            """
            S_start <- S
            S <- 'a' S_2 / 'ab' S_2
            S_2 <- [cd] S_2 / S_1
            S_1 <- 'c' !.
            """);
  }

  /** The DFA of this has 65,536 states. */
  @Test
  void continuationNeedsNoDfa() {
    Exported exported =
        new Exported(Form.CONTINUATION, plan("token S = (!('a' [ab]{15} !.) [ab])* 'a' [ab]{15}"));
    assertThat(exported.accepts("bba" + "b".repeat(15))).isTrue();
    assertThat(exported.accepts("bab" + "a".repeat(15))).isFalse();
  }

  @Test
  void onlyFordsEscapesAndHexadecimalAreUsed() {
    Plan plan = plan("rule S = '\\'\\\\\\n\\u00a0\\u00e9' [\\^\\-\\]] [^a] [\\x{D800}]");
    assertThat(Form.GUARDED.export(plan))
        .contains(
            "S <- '\\'\\\\\\n\\240\\x{E9}' [\\055\\]\\136] [\\000-`b-\\x{10FFFF}] [\\x{D800}]\n");
    assertThat(new Exported(Form.TDPL, plan).accepts("'\\\n\u00a0\u00e9-😀\ud800")).isTrue();
  }

  @Test
  void derivedNamesGiveWayToTheAuthors() {
    Plan plan =
        plan("option skip ' '", "rule S = skip S_start", "rule skip = 'a'", "rule S_start = 'b'");
    assertThat(Form.GUARDED.export(plan))
        .isEqualTo(
            """
            S_start_1 <- skip_1 S !.
            skip_1 <- ' '*
            S <- skip S_start
            skip <- 'a' skip_1
            S_start <- 'b' skip_1
            """);
  }

  @Test
  void eachStartHasAnEntryAndTheFirstComesFirst() {
    Grammar one = Cases.of("rule A = 'a'", "rule B = 'b' A").toGrammar();
    Grammar two = new Grammar("G", one.rules(), List.of("B", "A"), one.options());
    assertThat(Form.GUARDED.export(Analysis.of(two).plan().orElseThrow()))
        .startsWith("B_start <- B !.\nA_start <- A !.\n");
  }

  @Test
  void largeCountsAreDoubled() {
    assertThat(Form.GUARDED.export(plan("token S = 'a'{100000}")).lines().count()).isLessThan(20);
    Exported exported = new Exported(Form.GUARDED, plan("token S = 'a'{19,41}"));
    assertThat(IntStream.range(0, 50).filter(n -> exported.accepts("a".repeat(n))).toArray())
        .isEqualTo(IntStream.rangeClosed(19, 41).toArray());
  }

  @Test
  void aNestedPredicateAtTheEndOfTheTextIsEliminated() {
    Exported exported = new Exported(Form.PREDICATE_FREE, plan("ordered S = 'a' &(!'b') [bc]?"));
    assertThat(Stream.of("a", "ab", "ac", "aa").filter(exported::accepts).toList())
        .containsExactly("a", "ac");
  }

  @Test
  void aLargeClassIsWrittenOnce() {
    Plan plan = plan("rule S = [\\p{L}] '=' [\\p{L}]");
    assertThat(Form.GUARDED.export(plan)).contains("S <- chars '=' chars\nchars <- [A-Za-z");
    for (Form form : Form.values()) {
      Exported exported = new Exported(form, plan);
      exported.assertShape();
      assertThat(Stream.of("é=ж", "é=1").filter(exported::accepts).toList()).containsExactly("é=ж");
    }
  }

  @Test
  void phiLeavesTheEndOfAPredicateUnguarded() {
    assertThat(Form.PHI_BEFORE.export(plan("rule S = !('b' | 'ba') [a-c]")))
        .contains("S <- !('b' / 'ba') [a-c]\n");
  }

  @Test
  void phiTakesAThousandLiterals() {
    String words = IntStream.range(0, 1000).mapToObj(i -> "'k" + i + ";'").collect(joining(" | "));
    assertThat(Form.PHI_BEFORE.export(plan("rule S = " + words)))
        .endsWith(" / &'k998;' 'k998;' / 'k999;'\n");
  }

  @Test
  void phiUsesTheStatedLookahead() {
    assertThat(Form.PHI_BEFORE.export(plan("option lookahead 2", "rule S = ('a' | 'b') 'c'")))
        .contains("S <- (&('a' 'c') 'a' / 'b') 'c'\n");
  }

  @Test
  void formsAreFoundByTheirLabels() {
    assertThat(
            Stream.of(
                    "guarded",
                    "phi-before",
                    "phi-after",
                    "predicate-free",
                    "tdpl",
                    "gtdpl",
                    "linear",
                    "continuation")
                .map(label -> Form.named(label).orElseThrow())
                .toList())
        .containsExactlyElementsIn(Form.values())
        .inOrder();
    assertThat(Form.named("PHI_BEFORE")).isEmpty();
  }
}
