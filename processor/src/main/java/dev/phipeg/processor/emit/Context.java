package dev.phipeg.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.phipeg.processor.facts.CallGraph;
import dev.phipeg.processor.grammar.Operator;
import dev.phipeg.processor.grammar.Yield;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.ir.Term;
import dev.phipeg.processor.ir.Terms;
import dev.phipeg.processor.model.Action;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.optimize.Program;
import dev.phipeg.processor.optimize.Twins;
import dev.phipeg.processor.proof.Plan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What all the methods of one generated class share. */
final class Context {
  final Plan plan;
  final Program program;
  final MemberNames names;
  final Constants constants;
  final Map<String, TypeSpec> nestedTypes = new TreeMap<>();
  final Makers makers = new Makers(this);
  final Statics statics;
  final ClassName parser;

  /** Whether matches have to be trimmed of skipped text, which is then kept track of. */
  final boolean trims;

  final Unit unit;

  /** Whether it is the class that replays what recovery has found. */
  final boolean recovers;

  private final Twins twins;
  private final Predicate<Term> skips;
  private final Predicate<Term> reachesSkip;
  private final Predicate<Term> reachesLevel;
  private final Predicate<Term> reachesCycle;
  private final Set<Wanted> wanted = new HashSet<>();
  private final Deque<Wanted> pending = new ArrayDeque<>();

  /** One form of a production. */
  record Wanted(String production, boolean builds) {}

  /** The names are those of this class, and the plan is over pieces just if it has a lexicon. */
  Context(Unit unit, ClassName parser, MemberNames names, Plan plan) {
    this(
        unit,
        parser,
        names,
        new Constants(names, plan.lexicon().flatMap(unused -> unit.kinds)),
        plan,
        false);
  }

  /** For the subclass that recovers, which uses the names and constants of this one. */
  Context recovering(ClassName subclass, Plan recovery) {
    return new Context(unit, subclass, names, constants, recovery, true);
  }

  private Context(
      Unit unit,
      ClassName parser,
      MemberNames names,
      Constants constants,
      Plan plan,
      boolean recovers) {
    this.unit = unit;
    this.parser = parser;
    this.names = names;
    this.statics = unit.statics;
    this.plan = plan;
    this.recovers = recovers;
    this.constants = constants;
    this.program = Program.of(plan, this::mayThrow, this::isRecoverable);
    this.twins = new Twins(program);
    this.reachesSkip = CallGraph.reaching(program.core(), program.core()::isSkip);
    this.reachesLevel = CallGraph.reaching(program.core(), term -> term instanceof Term.Level);
    CallGraph calls = CallGraph.of(program.core());
    this.reachesCycle =
        CallGraph.reaching(
            program.core(),
            term -> term instanceof Term.Call call && calls.isRecursive(call.name()));
    this.skips = CallGraph.reaching(plan.core(), plan.core()::isSkip);
    this.trims = plan.core().productions().stream().anyMatch(this::needsTrimming);
  }

  /**
   * Whether it stands for a whole call of a rule that has a recovery, in the class that recovers.
   */
  boolean isRecoverable(Production production) {
    boolean whole =
        production.role() == Production.Role.RULE || production.role() == Production.Role.CHAIN;
    return recovers && whole && !production.rule().orElseThrow().recoveries().isEmpty();
  }

  /**
   * For a token whose value is made inside its piece, its index in the parser of characters; or -1.
   */
  int tokenIndex(Production production) {
    return plan.lexicon().isPresent()
            && production.isToken()
            && unit.valuedTokens.contains(production.binding())
        ? unit.tokens.indexOf(production.binding())
        : -1;
  }

  private boolean mayThrow(Production production) {
    return unit.mayThrow(production)
        || tokenIndex(production) >= 0
        || (isRecoverable(production)
            && production.rule().orElseThrow().recoveries().stream()
                .anyMatch(recovery -> Actions.mayThrow(binding(recovery.name()).action())));
  }

  private boolean needsTrimming(Production production) {
    if (production
        .body()
        .contains(term -> term instanceof Term.Except except && endsInSkip(except))) {
      return true;
    } else if (production.role() == Production.Role.CHAIN) {
      return skips.test(production.body())
          && operators(production).stream()
              .anyMatch(operator -> usesWholeMatch(binding(operator.name())));
    } else if (!production.role().isWrittenRule()
        && production.role() != Production.Role.OPERATOR) {
      return false;
    }
    return (usesWholeMatch(binding(production.binding())) && skips.test(production.body()))
        || production
            .body()
            .contains(
                term ->
                    term instanceof Term.Capture capture
                        && capture.yields() == Yield.TEXT
                        && skips.test(term));
  }

  /** Whether the text that it tests has to be trimmed first. It is a term of the plan. */
  boolean endsInSkip(Term.Except except) {
    return skips.test(except.body());
  }

  /** The loop over the infix and postfix operators, if this is the body of a chain that has any. */
  static Optional<Term> operatorLoop(Production.Role role, Term body) {
    return role == Production.Role.CHAIN
        ? Terms.items(body).stream().filter(Term.Repeat.class::isInstance).findFirst()
        : Optional.empty();
  }

  static boolean usesWholeMatch(Binding binding) {
    return binding.action() instanceof Action.Tree
        || binding.slots().stream().anyMatch(Slot::wholeMatch);
  }

  static List<Operator> operators(Production production) {
    return production.rule().orElseThrow().operators();
  }

  /** Whether it is a chain with operators that do not associate. */
  static boolean ownsLevels(Production production) {
    return production.role() == Production.Role.CHAIN
        && operators(production).stream()
            .anyMatch(operator -> operator.fixity() == Operator.Fixity.INFIX_NONE);
  }

  Binding binding(String name) {
    return unit.binding(name);
  }

  Production production(String name) {
    return program.core().get(name);
  }

  /** The slots that the captures of a production refer to, and what is done with them. */
  Binding bindingOf(Production production) {
    Production owner = production(program.owner(production.name()));
    TypeName type = binding(owner.binding()).type();
    if (owner.role() == Production.Role.START && !type.equals(TypeName.VOID)) {
      return new Binding(
          type,
          new Action.Pass(),
          List.of(new Slot("value", type, type, Slot.Arity.ONE, Optional.empty(), false)));
    }
    boolean acts = owner.role().isWrittenRule() || owner.role() == Production.Role.OPERATOR;
    return acts
        ? binding(owner.binding())
        : new Binding(TypeName.VOID, new Action.None(), List.of());
  }

  /** The value of the building form of a production. If it is void, the method gives a position. */
  TypeName valueType(String name) {
    Production production = production(name);
    return switch (production.role()) {
      case START, RULE, OPERAND, CHAIN, RECOVERY -> binding(production.binding()).type();
      case OPERATOR -> ClassName.OBJECT;
      case SKIP, PREFIXED, PART -> TypeName.VOID;
    };
  }

  /** Whether matching a term can change which text was skipped last, where that matters. */
  boolean movesGap(Term term) {
    return trims && reachesSkip.test(Terms.withoutValues(term));
  }

  /** Whether it can reach a production that calls itself. */
  boolean nests(Term term) {
    return reachesCycle.test(term);
  }

  boolean movesLevels(Term term) {
    return reachesLevel.test(term);
  }

  /** The name of the method for a form of a production, which is thereby asked for. */
  String method(String production, boolean builds) {
    Wanted form = new Wanted(twins.standIn(production, builds), builds);
    if (wanted.add(form)) {
      // All that build come first, and no other asks for one.
      Consumer<Wanted> queue = builds ? pending::addFirst : pending::addLast;
      queue.accept(form);
    }
    return method(form.production(), builds, "");
  }

  /** The name of a method behind that one. */
  String method(String production, boolean builds, String suffix) {
    String title = twins.title(production);
    boolean skips = production(program.owner(production)).role() == Production.Role.SKIP;
    return skips && !builds
        ? names.of("skip", production, title.replace("#skip", ""), suffix)
        : names.of(builds ? "build" : "match", production, title, suffix);
  }

  /** Whether the method that only recognizes a production has been asked for. */
  boolean isRecognized(String production) {
    return wanted.contains(new Wanted(production, false));
  }

  boolean isBuilt(String production) {
    return wanted.contains(new Wanted(production, true));
  }

  Optional<Wanted> nextWanted() {
    return Optional.ofNullable(pending.poll());
  }

  /** Names that a local variable would hide from the code that needs them. */
  Set<String> reservedNames(Binding binding) {
    Set<String> reserved =
        new HashSet<>(
            Set.of(
                "p", "text", "end", "at", "gap", "levels", "frame", "from", "base", "java", "dev"));
    reserved.addAll(namesIn(binding));
    return reserved;
  }

  /** The words with which the name of a static method or a constant may begin. */
  static List<String> namesIn(Binding binding) {
    ClassName type =
        binding.action() instanceof Action.Invoke invoke
            ? invoke.owner()
            : binding.action() instanceof Action.Constant constant
                ? constant.type()
                : ClassName.OBJECT;
    return List.of(type.simpleNames().get(0), type.packageName().split("\\.", -1)[0]);
  }
}
