package dev.phipeg.processor.emit;

import dev.phipeg.processor.grammar.CharSet;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Dfa;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.notation.Printer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the grammar in the form that the runtime interprets, which its class {@code Outline}
 * describes. It has the guards but no optimization, so that none can change a message.
 */
final class OutlineWriter implements Term.MatchVisitor<String> {
  /** Goes up whenever generated code needs more of the runtime. */
  static final int VERSION = 2;

  private static final int LONG_GUARD = 40;
  private static final int WIDTH = 80;

  /** A blank, and all up to the next one that is in no literal or class. */
  private static final Pattern PART =
      Pattern.compile("\\s?(?:'(?:\\\\.|[^'])*+'|\\[(?:\\\\.|[^\\]])*+\\]|\\S)*+");

  private final Context context;
  private final Core core;
  private final Map<String, String> longGuards = new LinkedHashMap<>();

  /** The loop over the infix and postfix operators, while a chain is written. */
  private @Nullable Term operators;

  /** The text of each production, in the order by which the runtime knows them. */
  private final Map<String, String> productions = new LinkedHashMap<>();

  /** The outline of the superclass, if this one only adds to that. */
  private final Optional<OutlineWriter> extended;

  OutlineWriter(Context context, Optional<OutlineWriter> above) {
    this.context = context;
    this.core = context.plan.withGuards();
    Set<String> names = new LinkedHashSet<>(core.starts());
    core.productions().stream().map(Production::name).sorted().forEach(names::add);
    this.extended =
        above.filter(other -> !other.context.plan.isSearched() && names.containsAll(other.order()));
    extended.ifPresent(
        other -> {
          productions.putAll(other.productions);
          longGuards.putAll(other.longGuards);
        });
    names.forEach(name -> productions.put(name, production(core.get(name))));
  }

  List<String> order() {
    return List.copyOf(productions.keySet());
  }

  boolean extendsAnother() {
    return extended.isPresent();
  }

  String text() {
    StringBuilder text = new StringBuilder(extendsAnother() ? "" : "(version " + VERSION + ")\n");
    longGuards.forEach(
        (guard, name) -> {
          if (extended.filter(other -> other.longGuards.containsKey(guard)).isEmpty()) {
            text.append(name).append(' ').append(guard).append('\n');
          }
        });
    productions.forEach(
        (name, body) -> {
          if (extended.filter(other -> body.equals(other.productions.get(name))).isEmpty()) {
            text.append(name).append(' ').append(body).append('\n');
          }
        });
    return wrap(text.append(context.plan.isSearched() ? forSearch() : ""));
  }

  /**
   * Lists the productions that are replayed; and each that can be given up, with its recoveries.
   */
  private String forSearch() {
    List<String> names = order();
    String replayed =
        "#searched "
            + list(":", names.stream().filter(context.program::isReplayed).toArray(String[]::new))
            + "\n";
    String[] recoverable =
        names.stream()
            .map(core::get)
            .filter(context::isRecoverable)
            .map(
                each ->
                    list(
                        ":",
                        Stream.concat(
                                Stream.of(each.name()),
                                each.rule().orElseThrow().recoveries().stream()
                                    .map(recovery -> copyFor(each, recovery)))
                            .toArray(String[]::new)))
            .toArray(String[]::new);
    return replayed + (context.recovers ? "#recoveries " + list(":", recoverable) + "\n" : "");
  }

  /** The copy of a recovery that skips what a copy of its rule does. Their names end alike. */
  private String copyFor(Production rule, Recovery recovery) {
    String name =
        recovery.name() + rule.name().substring(rule.rule().orElseThrow().name().length());
    Set<String> known = Set.copyOf(core.starts());
    while (!known.contains(name)) {
      name = name.substring(0, name.lastIndexOf('#'));
    }
    return name;
  }

  /** Breaks lines between terms. */
  private static String wrap(StringBuilder text) {
    StringBuilder wrapped = new StringBuilder();
    int lineStart = 0;
    for (Matcher part = PART.matcher(text); part.find(); ) {
      boolean fits = wrapped.length() - lineStart + part.group().length() <= WIDTH;
      if (part.group().startsWith("\n") || (!fits && part.group().startsWith(" "))) {
        lineStart = wrapped.length() + 1;
        wrapped.append(part.group().startsWith(" ") ? "\n  " : "");
      }
      wrapped.append(part.group());
    }
    return wrapped.toString();
  }

  private String production(Production production) {
    operators = Context.operatorLoop(production.role(), production.body()).orElse(null);
    String body = production.body().accept(this);
    if (Context.ownsLevels(production)) {
      body = list("<", body);
    }
    if (production.role() == Production.Role.SKIP) {
      return list("~", body);
    } else if (production.isToken()) {
      Rule token = production.rule().orElseThrow();
      return list(
          token.kind() == Rule.Kind.IDENTIFIER ? "i" : "@", Spelling.literal(token.label()), body);
    }
    Optional<String> title =
        production.role() == Production.Role.OPERATOR
            ? Optional.empty()
            : production.rule().flatMap(Rule::title);
    return title.isPresent() ? list("\"", Spelling.literal(title.get()), body) : body;
  }

  @Override
  public String text(Term.Text text) {
    return named(Spelling.literal(text.text()), Printer.quote(text.text()));
  }

  @Override
  public String chars(Term.Chars chars) {
    if (chars.set().isEmpty()) {
      return "(= '' [])";
    }
    String set = context.constants.spelling.of(chars.set());
    return chars.label().isEmpty() || chars.set().equals(CharSet.ANY)
        ? set
        : named(set, chars.label());
  }

  @Override
  public String word(Term.Word word) {
    List<Term> items = Terms.items(word.body());
    if (items.size() == 2
        && items.get(0) instanceof Term.Text text
        && word.label().equals(Spelling.literal(text.text()))) {
      return list("k", word.label(), items.get(1).accept(this));
    }
    return list("=", Spelling.literal(word.label()), word.body().accept(this));
  }

  @Override
  public String call(Term.Call call) {
    return call.name();
  }

  @Override
  public String seq(Term.Seq seq) {
    return withChildren(":", seq);
  }

  @Override
  public String choice(Term.Choice choice) {
    return withChildren(choice.ordered() ? "/" : "|", choice);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // One object stands for one occurrence.
  public String repeat(Term.Repeat loop) {
    String body = loop.body().accept(this);
    return list(
        (loop.ordered() ? "* " : "+ ") + loop.min() + " " + (loop.isUnbounded() ? -1 : loop.max()),
        loop == operators ? list("o", body) : body);
  }

  @Override
  public String look(Term.Look look) {
    return withChildren(
        (look.positive() ? "&" : "!")
            + context.plan.predicate(look).map(dfa -> " " + guard(dfa)).orElse(""),
        look);
  }

  @Override
  public String except(Term.Except except) {
    return withChildren(
        "- " + (context.endsInSkip(except) ? 1 : 0) + " " + except.excluded().accept(this), except);
  }

  @Override
  public String guard(Term.Guard guard) {
    return guard(guard.dfa());
  }

  @Override
  public String level(Term.Level level) {
    return "(^ " + level.sets() + " " + level.clears() + ")";
  }

  private String guard(Dfa dfa) {
    String text = context.constants.spelling.of(dfa);
    return text.length() <= LONG_GUARD
        ? text
        : longGuards.computeIfAbsent(text, key -> "?" + longGuards.size());
  }

  private static String named(String terminal, String label) {
    return terminal.equals(label) ? terminal : list("=", Spelling.literal(label), terminal);
  }

  private String withChildren(String head, Term term) {
    return list(
        head, term.children().stream().map(child -> child.accept(this)).toArray(String[]::new));
  }

  private static String list(String head, String... items) {
    return "(" + head + (items.length == 0 ? "" : " ") + String.join(" ", items) + ")";
  }
}
