package dev.phipeg.cli.bnf;

import dev.phipeg.cli.model.CommentReader;
import dev.phipeg.cli.model.Comments;
import dev.phipeg.cli.model.Definition;
import dev.phipeg.cli.model.ImportException;
import dev.phipeg.cli.model.Imported;
import dev.phipeg.cli.model.Messages;
import dev.phipeg.cli.model.Pattern;
import dev.phipeg.cli.model.Patterns;
import dev.phipeg.cli.model.Place;
import dev.phipeg.cli.model.Rules;
import dev.phipeg.cli.rewrite.Rewrites;
import dev.phipeg.runtime.Source;
import dev.phipeg.runtime.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Joins the productions of ABNF or EBNF files into one grammar. */
public final class BnfReader {
  /** RFC 5234, appendix B. None calls another, so that a file can define one again by itself. */
  private static final String CORE_RULES =
      """
      ALPHA  = %x41-5A / %x61-7A
      BIT    = %x30-31
      CHAR   = %x01-7F
      CR     = %x0D
      CRLF   = %x0D.0A
      CTL    = %x00-1F / %x7F
      DIGIT  = %x30-39
      DQUOTE = %x22
      HEXDIG = %x30-39 / %x41-46 / %x61-66
      HTAB   = %x09
      LF     = %x0A
      LWSP   = *([%x0D.0A] (%x20 / %x09))
      OCTET  = %x00-FF
      SP     = %x20
      VCHAR  = %x21-7E
      WSP    = %x20 / %x09
      """;

  private record Entry(Production production, Source source, Comments comments) {
    Place place() {
      return new Place(source, production.span().start());
    }

    Pattern body() {
      return Patterns.choice(production.alternatives().stream().map(Phrase::pattern).toList());
    }

    boolean isProse() {
      return body() instanceof Pattern.Call call && call.name().startsWith("<");
    }
  }

  private final Messages messages;
  private final TreeMap<String, List<Entry>> entries;
  private final List<String> order = new ArrayList<>();
  private final List<String> header = new ArrayList<>();
  private final List<String> footer = new ArrayList<>();
  private final Set<String> builtIn = new HashSet<>();

  private BnfReader(Comparator<String> sameName, Messages messages) {
    this.entries = new TreeMap<>(sameName);
    this.messages = messages;
  }

  public static Imported abnf(List<Source> files, Optional<String> start, Messages messages) {
    BnfReader reader = new BnfReader(String.CASE_INSENSITIVE_ORDER, messages);
    files.forEach(file -> reader.add(file, AbnfParser.parse(file), AbnfCommentsParser.parse(file)));
    reader.addCoreRules();
    return reader.finish(files.get(0), start);
  }

  public static Imported ebnf(List<Source> files, Optional<String> start, Messages messages) {
    BnfReader reader = new BnfReader(Comparator.naturalOrder(), messages);
    files.forEach(file -> reader.add(file, EbnfParser.parse(file), EbnfCommentsParser.parse(file)));
    return reader.finish(files.get(0), start);
  }

  private void add(Source file, List<Production> productions, List<Span> commentSpans) {
    if (productions.isEmpty()) {
      throw new ImportException(new Place(file, 0), "the file has no rules");
    }
    CommentReader comments = new CommentReader(file, commentSpans);
    header.addAll(comments.header(productions.get(0).span().start()));
    for (Production production : productions) {
      List<Span> alternatives = production.alternatives().stream().map(Phrase::span).toList();
      entriesOf(production.name())
          .add(new Entry(production, file, comments.of(production.span(), alternatives)));
    }
    footer.addAll(comments.before(file.text().length()));
  }

  private List<Entry> entriesOf(String name) {
    if (!entries.containsKey(name)) {
      order.add(name);
    }
    return entries.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private void addCoreRules() {
    Source core = Source.of("RFC 5234", CORE_RULES);
    for (Production production : AbnfParser.parse(core)) {
      List<Entry> own = entriesOf(production.name());
      if (own.isEmpty()) {
        builtIn.add(production.name());
      }
      if (own.stream().allMatch(entry -> entry.production().adds() || entry.isProse())) {
        own.add(0, new Entry(production, core, Comments.NONE));
      }
    }
  }

  private Imported finish(Source first, Optional<String> wanted) {
    Map<String, String> spelling = new TreeMap<>(entries.comparator());
    order.forEach(name -> spelling.put(name, name));
    String start = spelling.get(wanted.orElse(order.get(0)));
    if (start == null) {
      throw new ImportException(
          first.name() + ": error: there is no rule " + wanted.orElseThrow() + " to start with");
    }
    builtIn.remove(start);
    Rules rules = new Rules();
    for (String name : order) {
      rules.put(
          define(name)
              .map(
                  body ->
                      body.replaceCalls(
                          call -> Patterns.call(spelling.getOrDefault(call.name(), call.name())))));
    }
    messages.stopIfErrors();
    Set<String> needed =
        rules
            .callGraph()
            .reachedFrom(order.stream().filter(name -> !builtIn.contains(name)).toList());
    builtIn.stream().filter(name -> !needed.contains(name)).forEach(rules::remove);
    Differences.refuseCircular(rules, messages);
    Differences.spellOutOpenEnded(rules);
    Rewrites.apply(rules, start, messages);
    rules.all().forEach(rule -> Differences.nameSubtracted(rule, rules));
    String name = first.name().replaceAll(".*[/\\\\]|\\.[^.]*$", "");
    return new Imported(name, rules, start, Optional.empty(), header, footer);
  }

  /** One production and those that add to it. */
  private Definition define(String name) {
    List<Entry> all = entriesOf(name);
    List<Entry> bases = all.stream().filter(entry -> !entry.production().adds()).toList();
    if (bases.isEmpty()) {
      messages.error(all.get(0).place(), "=/ adds to " + name + ", which no = defines");
    }
    // An RFC refers to another's rule with prose, which that rule replaces if it is at hand.
    Entry base = bases.stream().filter(entry -> !entry.isProse()).findFirst().orElse(all.get(0));
    List<Pattern> alternatives = new ArrayList<>();
    List<String> above = new ArrayList<>();
    List<List<String>> inside = new ArrayList<>();
    for (Entry entry : all) {
      above.addAll(entry.comments().above());
      inside.addAll(entry.comments().inside());
      if (entry.equals(base) || entry.production().adds()) {
        checkNames(entry);
        alternatives.add(entry.body());
      } else if (!entry.isProse() && !entry.body().equals(base.body())) {
        messages.error(
            entry.place(), name + " is defined again, in another way than at " + base.place());
      }
    }
    Definition.Value value = builtIn.contains(name) ? Definition.Value.NONE : Definition.Value.NODE;
    return Definition.of(
        name,
        Definition.Kind.RULE,
        value,
        Patterns.choice(alternatives),
        new Comments(above, inside),
        base.place());
  }

  private void checkNames(Entry entry) {
    for (Phrase alternative : entry.production().alternatives()) {
      for (Span span : alternative.names()) {
        String name = entry.source().text().substring(span.start(), span.end());
        Place place = new Place(entry.source(), span.start());
        if (name.startsWith("<")) {
          messages.error(place, "a prose value cannot be imported; write it as ABNF");
        } else if (!entries.containsKey(name)) {
          messages.error(place, name + " is not defined; define it, or add the file that does");
        }
      }
    }
  }
}
