package dev.phipeg.benchmarks;

import com.sun.source.tree.CompilationUnitTree;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * javac's parser as a plain compilation uses it. The public API would also keep doc comments and
 * end positions, so it is reached by reflection, which needs the exports in {@code benchmarks/run}.
 */
final class PlainJavac {
  private final Object factory;
  private final Object log;
  private final Method useSource;
  private final Method newParser;
  private final Method parseUnit;
  private boolean failed;

  PlainJavac() throws ReflectiveOperationException {
    DiagnosticListener<JavaFileObject> listener =
        diagnostic -> failed |= diagnostic.getKind() == Diagnostic.Kind.ERROR;
    Object task =
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, listener, List.of("-Xmaxerrs", "1000000"), null, null);
    Object context = type("api.BasicJavacTask").getMethod("getContext").invoke(task);
    factory =
        type("parser.ParserFactory")
            .getMethod("instance", type("util.Context"))
            .invoke(null, context);
    log = type("util.Log").getMethod("instance", type("util.Context")).invoke(null, context);
    useSource = type("util.Log").getMethod("useSource", JavaFileObject.class);
    newParser =
        factory
            .getClass()
            .getMethod(
                "newParser", CharSequence.class, boolean.class, boolean.class, boolean.class);
    parseUnit = type("parser.Parser").getMethod("parseCompilationUnit");
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("com.sun.tools.javac." + name);
  }

  /**
   * The tree, unless the file has an error. Like a compilation with line numbers, it maps lines.
   */
  Optional<CompilationUnitTree> parse(JavaFileObject file)
      throws ReflectiveOperationException, IOException {
    failed = false;
    useSource.invoke(log, file);
    Object unit =
        parseUnit.invoke(newParser.invoke(factory, file.getCharContent(true), false, false, true));
    return failed ? Optional.empty() : Optional.of((CompilationUnitTree) unit);
  }
}
