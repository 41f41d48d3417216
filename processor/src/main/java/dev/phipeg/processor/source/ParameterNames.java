package dev.phipeg.processor.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileManager.Location;
import javax.tools.StandardLocation;

/**
 * The names of the parameters of static methods, which labels refer to. A class file has them only
 * if it was compiled with {@code -g} or {@code -parameters}, so each grammar leaves them in a
 * resource too, one method a line.
 */
public final class ParameterNames {
  private final ProcessingEnvironment environment;
  private final Map<Scope, List<String>> resources = new HashMap<>();

  public ParameterNames(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Writes the resource of a grammar. A build that cannot do so only loses this fallback. */
  public static void save(ProcessingEnvironment environment, TypeElement grammar, String content) {
    if (content.isEmpty() || saveUntracked(environment, grammar, content)) {
      return;
    }
    // javac wants the module's name where it compiles several, and ecj never does.
    for (String module : List.of("", modulePrefix(environment, grammar))) {
      try (OutputStream out =
          environment
              .getFiler()
              .createResource(
                  StandardLocation.CLASS_OUTPUT,
                  module + ElementNames.packageOf(grammar),
                  resource(grammar),
                  grammar)
              .openOutputStream()) {
        out.write(content.getBytes(UTF_8));
        return;
      } catch (IOException refused) {
        // Whoever needs the names and finds none is told to compile with -parameters.
      }
    }
  }

  /**
   * Before Gradle has a grammar processed again from its class file, it deletes all that went
   * through the Filer. So where the class files go to a folder, the resource is written past the
   * Filer.
   */
  private static boolean saveUntracked(
      ProcessingEnvironment environment, TypeElement grammar, String content) {
    try {
      URI uri =
          environment
              .getFiler()
              .getResource(
                  StandardLocation.CLASS_OUTPUT, ElementNames.packageOf(grammar), resource(grammar))
              .toUri();
      if (!"file".equals(uri.getScheme())
          || !grammar.getClass().getName().startsWith("com.sun.tools.javac.")) {
        return false;
      }
      Path file = Path.of(uri);
      Path folder = Objects.requireNonNull(file.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, content, UTF_8);
      return true;
    } catch (IOException | RuntimeException refused) {
      return false;
    }
  }

  /** It lies in the grammar's package, since javac sees no other folders of a jar. */
  private static String resource(TypeElement grammar) {
    return String.join("-", ElementNames.className(grammar).simpleNames()) + ".parameters";
  }

  private static String modulePrefix(ProcessingEnvironment environment, TypeElement grammar) {
    ModuleElement module = environment.getElementUtils().getModuleOf(grammar);
    return module == null || module.isUnnamed() ? "" : module.getQualifiedName() + "/";
  }

  /** The content of a grammar's resource, which is empty if it needs none. */
  public String content(Scope scope) {
    StringBuilder content = new StringBuilder();
    for (Member member : scope.members()) {
      if (member.element() instanceof ExecutableElement method
          && !method.getParameters().isEmpty()) {
        content.append(ElementNames.key(method)).append('=');
        content.append(String.join(",", of(member, method))).append('\n');
      }
    }
    return content.toString();
  }

  public List<String> of(Member member, ExecutableElement method) {
    List<String> names = method.getParameters().stream().map(ElementNames::simple).toList();
    if (!areLost(names)) {
      return names;
    }
    String prefix = ElementNames.key(method) + "=";
    return resources.computeIfAbsent(member.scope(), this::lines).stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> List.of(line.substring(prefix.length()).split(",", -1)))
        .filter(saved -> saved.size() == names.size())
        .findFirst()
        .orElse(names);
  }

  /** Whether these are the names that compilers make up. */
  private static boolean areLost(List<String> names) {
    return !names.isEmpty()
        && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("arg" + i));
  }

  private List<String> lines(Scope scope) {
    String path = resource(scope.type());
    String module = modulePrefix(environment, scope.type());
    Location location =
        module.isEmpty() ? StandardLocation.CLASS_PATH : StandardLocation.MODULE_PATH;
    String inPackage = ElementNames.packageOf(scope.type());
    Optional<String> content = read(location, module + inPackage, path);
    return content.or(() -> read(StandardLocation.CLASS_OUTPUT, inPackage, path)).stream()
        .flatMap(String::lines)
        .toList();
  }

  private Optional<String> read(Location location, String inPackage, String path) {
    try (InputStream in =
        environment.getFiler().getResource(location, inPackage, path).openInputStream()) {
      return Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException | RuntimeException absent) {
      // Compilers differ in what they throw for a location that they do not have.
      return Optional.empty();
    }
  }
}
