package dev.phipeg.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.phipeg.processor.ir.Production;
import dev.phipeg.processor.model.Binding;
import dev.phipeg.processor.model.Slot;
import dev.phipeg.processor.optimize.Values;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Writes methods that make a token's value from its place alone. With one, the value is not made
 * until a guard after the token has had its say.
 */
final class Makers {
  private final Context context;
  private final Map<String, MethodSpec> methods = new TreeMap<>();

  Makers(Context context) {
    this.context = context;
  }

  Collection<MethodSpec> methods() {
    return methods.values();
  }

  /** Whether a production's value depends on nothing but where its match starts and ends. */
  boolean canMake(String name) {
    Production production = context.production(name);
    return production.role().isWrittenRule()
        && production.isToken()
        && context.tokenIndex(production) < 0
        && !context.program.isReplayed(name)
        && !context.valueType(name).equals(TypeName.VOID)
        && !Values.areIn(context.program.builder(name))
        && !context.movesGap(production.body())
        && context.bindingOf(production).slots().stream().allMatch(Slot::wholeMatch)
        && !context.valueType(name).equals(RuntimeTypes.NODE);
  }

  /** The name of the method, which takes the start and the end. */
  String method(String name) {
    String method = context.names.of("make", name, "");
    Binding binding = context.bindingOf(context.production(name));
    List<Actions.Argument> arguments =
        binding.slots().stream()
            .map(slot -> Actions.Argument.of(slot, Conversions.whole(slot, "from", "p")))
            .toList();
    methods.put(
        method,
        MethodSpec.methodBuilder(method)
            .addModifiers(Modifier.PRIVATE)
            .returns(binding.type())
            .addParameter(TypeName.INT, "from")
            .addParameter(TypeName.INT, "p")
            .addCode(Actions.mayThrow(binding.action()) ? "at = from;\n" : "")
            .addCode("return $L;\n", Actions.expression(context, binding, arguments, "from", "p"))
            .build());
    return method;
  }
}
