package dev.phipeg.processor.declare;

import com.palantir.javapoet.ClassName;
import dev.phipeg.processor.bind.Accessors;
import dev.phipeg.processor.bind.Binder;
import dev.phipeg.processor.bind.Mismatches;
import dev.phipeg.processor.bind.Operators;
import dev.phipeg.processor.bind.Recoveries;
import dev.phipeg.processor.bind.Signature;
import dev.phipeg.processor.bind.Signatures;
import dev.phipeg.processor.declare.Starts.Start;
import dev.phipeg.processor.grammar.Expr;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Recovery;
import dev.phipeg.processor.grammar.Reservation;
import dev.phipeg.processor.grammar.Rule;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.ParserClass;
import dev.phipeg.processor.source.ElementNames;
import dev.phipeg.processor.source.Faults;
import dev.phipeg.processor.source.JavaTypes;
import dev.phipeg.processor.source.Lookup;
import dev.phipeg.processor.source.Mark;
import dev.phipeg.processor.source.Member;
import dev.phipeg.processor.source.ParameterNames;
import dev.phipeg.processor.source.Placement;
import dev.phipeg.processor.source.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;

/** Reads one grammar: its members, then their expressions and what those call, then bindings. */
public final class GrammarReader {
  private final Faults faults = new Faults();
  private final StandIns standIns = new StandIns();
  private final Map<String, Binding> bindings = new TreeMap<>();
  private final Elements elements;
  private final JavaTypes types;
  private final Lookup lookup;
  private final Scope scope;
  private final ParameterNames parameterNames;
  private final Signatures signatures;
  private final Operators operators;
  private final Additions additions;
  private final Resolver resolver;

  private GrammarReader(ProcessingEnvironment environment, TypeElement type) {
    elements = environment.getElementUtils();
    types = new JavaTypes(elements, environment.getTypeUtils());
    lookup = new Lookup(elements);
    scope = lookup.scope(type);
    parameterNames = new ParameterNames(environment);
    additions = new Additions(lookup);
    Accessors accessors = new Accessors(elements, environment.getTypeUtils());
    signatures =
        new Signatures(
            types,
            accessors,
            parameterNames,
            ElementNames.packageOf(type),
            additions::hasTreeOperators,
            faults);
    operators = new Operators(types, faults);

    resolver = new Resolver(scope, lookup, additions, faults, standIns);
  }

  /** Reads a type that {@link Scope#rootOf} has given. */
  public static Declared read(ProcessingEnvironment environment, TypeElement type) {
    return new GrammarReader(environment, type).read();
  }

  private Declared read() {
    checkMembers();
    List<Start> starts = Starts.of(scope, lookup, faults);
    List<String> startNames = new ArrayList<>();
    for (Start start : starts) {
      start
          .rule()
          .flatMap(rule -> resolver.start(rule, Starts.anchor(scope)))
          .ifPresentOrElse(startNames::add, standIns::noteLoss);
    }
    resolver.close();
    Set<Member> called = new HashSet<>(resolver.members());
    resolver.closeOverKeywords();

    List<Rule> rules = new ArrayList<>();
    for (Member member : resolver.members()) {
      if (member.isRule()) {
        rules.add(rule(member, called.contains(member)));
      }
    }
    if (startNames.isEmpty() && !rules.isEmpty()) {
      startNames.add(rules.get(0).name());
    }
    Optional<Grammar> grammar =
        startNames.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Grammar(
                    ElementNames.simple(scope.type()), rules, startNames, resolver.options(scope)));
    Optional<ParserClass> parser = parser(starts, grammar);
    return new Declared(
        grammar,
        bindings,
        parser,
        faults.messages(),
        faults.isUnresolved(),
        parameterNames.content(scope),
        faults.sites(),
        resolver.callers(),
        problem -> standIns.review(problem, grammar.orElseThrow()));
  }

  private void checkMembers() {
    Placement.check(scope, faults);
    for (Element element : scope.annotated()) {
      Placement.check(scope, element, faults);
    }
    for (Member member : scope.members()) {
      Optional<Member> holder =
          member.isRule() ? scope.rule(member.name()) : additions.checkedHost(member, faults);
      if (holder.isEmpty()) {
        resolver.check(member);
        signatures.of(member);
      } else if (!member.isRule()) {
        resolver.include(holder.get());
      } else if (!holder.get().equals(member)) {
        Placement.duplicate(holder.get(), member, faults);
        resolver.check(member);
      }
    }
  }

  /** A rule that is not called is there for its keywords, and has no value. */
  private Rule rule(Member member, boolean isCalled) {
    Optional<Signature> signature = isCalled ? signatures.of(member) : Optional.empty();
    List<Member> added = additions.operatorsOf(member);
    if (!operators.checkLevels(added)) {
      standIns.noteLoss();
      added.forEach(signatures::of);
      added = List.of();
    }
    Element element = member.element();
    Optional<String> title = member.mark().flatMap(mark -> faults.stated(element, mark, "name"));
    return new Rule(
        resolver.name(member),
        bind(member, signature),
        kind(member),
        title.filter(unused -> member.is(Mark.TOKEN)).orElse(ElementNames.simple(element)),
        member.mode(),
        signature.filter(known -> !JavaTypes.isVoid(known.type())).isPresent(),
        added.stream()
            .map(operator -> operator(operator, member, isCalled))
            .sorted(Comparator.comparing(Operator::name))
            .toList(),
        resolver.options(member.scope()),
        Objects.requireNonNullElse(elements.getDocComment(element), ""),
        title.filter(unused -> member.is(Mark.RULE)),
        resolver.skip(member),
        new Reservation(words(element, "allow"), words(element, "reserve")),
        additions.of(member).stream()
            .filter(addition -> addition.is(Mark.RECOVER))
            .map(recovery -> recovery(recovery, member, isCalled))
            .sorted(Comparator.comparing(Recovery::name))
            .toList(),
        resolver.inferred(member));
  }

  private static Rule.Kind kind(Member member) {
    return !member.is(Mark.TOKEN)
        ? Rule.Kind.RULE
        : Mark.IDENTIFIER.isOn(member.element()) ? Rule.Kind.IDENTIFIER : Rule.Kind.TOKEN;
  }

  private List<String> words(Element identifier, String attribute) {
    return faults.strings(identifier, Mark.IDENTIFIER, attribute).stream()
        .distinct()
        .sorted()
        .toList();
  }

  private Recovery recovery(Member recovery, Member rule, boolean isCalled) {
    Expr expr = resolver.expression(recovery);
    new Mismatches(recovery.toString(), faults).checkLabels(expr, List.of());
    Optional<Signature> declared = isCalled ? signatures.of(recovery) : Optional.empty();
    Optional<Binding> binding =
        declared.flatMap(
            own ->
                signatures
                    .of(rule)
                    .flatMap(
                        host ->
                            new Recoveries(types, faults).bind(recovery, own, rule, host.type())));
    bindings.put(resolver.name(recovery), binding.orElse(Binding.NONE));
    return new Recovery(resolver.name(recovery), expr);
  }

  private Operator operator(Member operator, Member rule, boolean isCalled) {
    Optional<Signature> declared = isCalled ? signatures.of(operator) : Optional.empty();
    Optional<Signature> signature =
        declared.flatMap(
            own ->
                signatures
                    .of(rule)
                    .flatMap(host -> operators.withoutOperands(operator, own, rule, host.type())));
    return new Operator(
        resolver.name(operator),
        bind(operator, signature),
        operators.fixity(operator),
        operators.level(operator));
  }

  private Expr bind(Member member, Optional<Signature> signature) {
    Expr expr = resolver.expression(member);
    Binder.Result result =
        signature.isEmpty() || standIns.areIn(expr)
            ? new Binder.Result(expr, Binding.NONE)
            : new Binder(types, this::valueType, member, signature.get(), expr, faults).bind();
    bindings.put(resolver.name(member), result.binding());
    return result.expr();
  }

  private Optional<TypeMirror> valueType(String rule) {
    Member member = resolver.named(rule);
    return member.scope().isContested(member.name())
        ? Optional.empty()
        : signatures.of(member).map(Signature::type);
  }

  private Optional<ParserClass> parser(List<Start> starts, Optional<Grammar> grammar) {
    TypeElement type = scope.type();
    if (type.getKind() == ElementKind.ENUM && !Mark.GRAMMAR.isOn(type)) {
      return Optional.empty();
    }
    ClassName name = GrammarOptions.parserName(type, faults);
    boolean isPublic = JavaTypes.isPublicThroughout(type);
    List<ParserClass.Entry> entries = starts.stream().map(this::entry).toList();
    String fingerprint =
        grammar.map(known -> Fingerprint.of(name, isPublic, known, bindings)).orElse("");
    // Listing the package would load an earlier parser's records, which javac 17 cannot replace.
    Predicate<String> neighbours =
        simple -> elements.getTypeElement(name.peerClass(simple).canonicalName()) != null;
    return Optional.of(
        new ParserClass(
            name, ElementNames.className(type), isPublic, entries, fingerprint, neighbours));
  }

  private ParserClass.Entry entry(Start start) {
    Optional<Member> rule = start.rule().filter(resolver::has);
    return new ParserClass.Entry(
        rule.map(resolver::name).orElse(start.suffix()),
        start.suffix(),
        rule.flatMap(signatures::declaredType).map(ElementNames::typeName).orElse(ClassName.OBJECT),
        rule.map(member -> resolver.expression(member).place().site().text()).orElse(""));
  }
}
