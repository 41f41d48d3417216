package dev.phipeg.processor.lexer;

import dev.phipeg.processor.automata.Obligation;
import dev.phipeg.processor.facts.Firsts;
import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Budget;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.ProblemException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How a lexer grammar cuts a text: one DFA, the few terminals that are called instead, and the
 * kinds of piece that can come out.
 *
 * <p>A <em>match</em> is a set of patterns that match one text. A state of the DFA has a match of
 * its own, to which patterns are added, one by one, that depend on the text after it or that are
 * called.
 */
public final class Lexicon {
  /** In place of a kind: the match is dropped. */
  public static final int SKIPPED = -1;

  /** In place of a kind: no text has just this match. */
  public static final int NONE = -2;

  private static final long STEPS = 20_000_000;
  private static final int MAX_MATCHES = 50_000;
  private static final int SAMPLES = 4;

  /** A terminal that is called, by its pattern and the name of its token. */
  public record Called(int pattern, String token, CharSet first) {}

  /** From one match to that with one more pattern. */
  public record Addition(int match, int pattern) {}

  private final TokenGrammar tokens;
  private final Core characters;
  private final Budget budget = new Budget(STEPS);
  private final Patterns patterns;
  private final Product product;
  private final Map<BitSet, Integer> matches = new LinkedHashMap<>();
  private final Map<Addition, Integer> additions = new LinkedHashMap<>();

  /** The matches that some text has, with such texts. */
  private final Map<BitSet, List<String>> possible = new LinkedHashMap<>();

  private final List<Kind> kinds = new ArrayList<>();
  private final List<Integer> kindsOfMatches = new ArrayList<>();
  private final List<String> blanks = new ArrayList<>();

  private Lexicon(TokenGrammar tokens, Core characters) {
    this.tokens = tokens;
    this.characters = characters;
    this.patterns =
        new Patterns(
            characters, tokens.grammar().starts(), tokens.terminals.all(), budget.share(STEPS / 2));
    this.product =
        new Product(patterns.dfas, pattern -> !patterns.called.containsKey(pattern), budget);
    match(new BitSet());
    possible.put(new BitSet(), new ArrayList<>());
    for (Product.State state :
        (patterns.called.isEmpty() ? product : new Product(patterns.dfas, pattern -> true, budget))
            .states()) {
      enumerate(state);
    }
    product.states().forEach(state -> match(state.matching()));
    classify();
  }

  /**
   * The core is that of the token grammar, and well-formed. Throws {@link ProblemException} past a
   * limit.
   */
  public static Lexicon of(TokenGrammar tokens, Core characters) {
    try {
      return new Lexicon(tokens, characters);
    } catch (Budget.Exhausted e) {
      Rule start = tokens.terminals.rule(tokens.source.starts().get(0));
      throw new ProblemException(
          Problem.of(
              Code.LIMIT,
              start.expr().place(),
              "the lexer needs more than 50,000 states or kinds of piece",
              "Use smaller counts and fewer predicates in the tokens, or leave out lexer = true."));
    }
  }

  private int match(BitSet matching) {
    if (matches.size() > MAX_MATCHES) {
      throw new Budget.Exhausted();
    }
    return matches.computeIfAbsent(matching, key -> matches.size());
  }

  private void enumerate(Product.State state) {
    BitSet certain = (BitSet) state.matching().clone();
    List<Product.Conditional> open =
        new ArrayList<>(
            state.conditionals().stream()
                .filter(each -> !patterns.called.containsKey(each.pattern()))
                .toList());
    for (int pattern : patterns.called.keySet()) {
      if (certain.get(pattern)
          || state.conditionals().stream().anyMatch(each -> each.pattern() == pattern)) {
        certain.clear(pattern);
        open.add(new Product.Conditional(pattern, Dfa.ALWAYS));
      }
    }
    Obligation.Table table = new Obligation.Table();
    enumerate(certain, open, table, table.free(), state.sample());
  }

  /** Goes through the ways in which the open patterns can hold or fail together. */
  private void enumerate(
      BitSet matching,
      List<Product.Conditional> open,
      Obligation.Table table,
      Obligation rest,
      String sample) {
    budget.spend(1);
    if (!rest.canBeMet(budget)) {
      return;
    }
    int match = match(matching);
    if (open.isEmpty()) {
      List<String> samples = possible.computeIfAbsent(matching, key -> new ArrayList<>());
      if (samples.size() < SAMPLES && !sample.isEmpty()) {
        samples.add(sample);
      }
      return;
    }
    Product.Conditional next = open.get(0);
    BitSet more = (BitSet) matching.clone();
    more.set(next.pattern());
    additions.put(new Addition(match, next.pattern()), match(more));
    Dfa fails = patterns.called.containsKey(next.pattern()) ? Dfa.ALWAYS : next.rest().complement();
    enumerate(
        matching,
        open.subList(1, open.size()),
        table,
        rest.and(table.of(fails, fails.start())),
        sample);
    enumerate(
        more,
        open.subList(1, open.size()),
        table,
        rest.and(table.of(next.rest(), next.rest().start())),
        sample);
  }

  private void classify() {
    Classifier classifier = new Classifier(tokens.source, tokens.terminals);
    Map<Classifier.Identity, List<String>> samples = new TreeMap<>();
    Map<BitSet, Classifier.Identity> identities = new HashMap<>();
    possible.forEach(
        (matching, texts) -> {
          BitSet terminals = new BitSet();
          for (int i = 0; i < patterns.formulas.size(); i++) {
            terminals.set(i, patterns.formulas.get(i).holds(matching));
          }
          if (classifier.isSkipped(terminals)) {
            blanks.addAll(texts);
          } else {
            Classifier.Identity identity = classifier.identify(terminals);
            identities.put(matching, identity);
            samples.computeIfAbsent(identity, key -> new ArrayList<>()).addAll(texts);
          }
        });
    Map<Classifier.Identity, Integer> numbers = new HashMap<>();
    samples.forEach(
        (identity, texts) -> {
          numbers.put(identity, kinds.size());
          kinds.add(
              new Kind(
                  identity.name(),
                  tokens.terminals.label(identity.name()),
                  identity.terminals(),
                  identity.keyword(),
                  texts.stream().limit(SAMPLES).toList()));
        });
    for (BitSet matching : matches.keySet()) {
      kindsOfMatches.add(
          !possible.containsKey(matching)
              ? NONE
              : identities.containsKey(matching)
                  ? numbers.getOrDefault(identities.get(matching), NONE)
                  : SKIPPED);
    }
  }

  /** The grammar whose start rules are the terminals. */
  public Grammar tokenGrammar() {
    return tokens.grammar();
  }

  /** That grammar, lowered. */
  public Core characters() {
    return characters;
  }

  /** The literals, classes and tokens that cut the text, and what else is matched against it. */
  public List<Terminal> terminals() {
    return tokens.terminals.all();
  }

  /** Each is the character with its index. Those that are no pieces come first. */
  public List<Kind> kinds() {
    return kinds;
  }

  /** Short texts that skip matches. */
  public List<String> blanks() {
    return blanks;
  }

  public Product product() {
    return product;
  }

  public List<Called> called() {
    Firsts firsts = new Firsts(characters);
    return patterns.called.entrySet().stream()
        .map(
            each -> {
              String token = tokens.grammar().starts().get(each.getValue());
              return new Called(
                  each.getKey(), token, firsts.of(characters.get(token).body()).consuming());
            })
        .toList();
  }

  /** The match of a state before any addition. Match 0 has no pattern. */
  public int matchOf(Product.State state) {
    return Objects.requireNonNull(matches.get(state.matching()));
  }

  public Map<Addition, Integer> additions() {
    return additions;
  }

  /** For each match, a kind, {@link #SKIPPED} or {@link #NONE}. */
  public List<Integer> kindsOfMatches() {
    return kindsOfMatches;
  }

  /** Warns of the terminals that no piece is. */
  public List<Problem> unusedTerminals() {
    BitSet used = new BitSet();
    kinds.forEach(kind -> used.or(kind.terminals()));
    return IntStream.range(0, terminals().size())
        .filter(index -> !used.get(index) && terminals().get(index).cuts())
        .mapToObj(terminals()::get)
        .map(
            terminal ->
                Problem.of(
                    Code.UNREACHABLE,
                    terminal.expr().place(),
                    terminal.name() + " never matches: no piece of any text is that",
                    "All that it matches is empty, ruled out by its own predicates, or a keyword."))
        .toList();
  }

  /** The grammar's rules, over kinds of piece. Throws {@link ProblemException} past a limit. */
  public Core lower() {
    return new PieceGrammar(this, tokens).lower();
  }
}
