package dev.phipeg.processor.semantics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.phipeg.processor.grammar.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Compiles the Java blocks of the README and of docs. A block that declares types is one file; any
 * other is a list of statements, which is run against the files above it. A text block right after
 * either is what the compiler says or what the statements print. A block that begins with "// Add
 * to Type:" holds more members of that type. The methods of a class that have {@code @Test} are
 * run. The system property {@code phipeg.page} picks one page.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK =
      Pattern.compile("(?s)```java\n(.*?)```\n(?:\n```text\n(.*?)```)?");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(?:public |sealed |final )*(?:interface|record|class|enum) (\\w+)");
  private static final Pattern ADDITION = Pattern.compile("// Add to (\\w+):");
  private static final Pattern TEST = Pattern.compile("@Test\\s+void (\\w+)");

  @TestFactory
  Stream<DynamicTest> everyExampleDoesWhatItsPageSays() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      Map<String, String> sound = Map.of();
      for (MatchResult block : BLOCK.matcher(read(page)).results().toList()) {
        String code = whole(block.group(1), sound);
        String shown = Objects.requireNonNullElse(block.group(2), "").stripTrailing();
        Optional<String> type =
            TYPE.matcher(code).results().map(found -> found.group(1)).findFirst();
        Map<String, String> files = new HashMap<>(sound);
        type.ifPresent(name -> files.put(name, code));
        sound = shown.isEmpty() ? files : sound;
        // The integration tests compile this descriptor, with the jars on a module path.
        if (!code.startsWith("module ")) {
          tests.add(
              dynamicTest(
                  page.getFileName() + ": " + type.orElse(code.lines().findFirst().orElse("")),
                  () -> assertThat(run(type, code, needed(files, code))).isEqualTo(shown)));
        }
      }
    }
    assertThat(tests.size()).isAtLeast(20);
    String page = System.getProperty("phipeg.page", "");
    return tests.stream().filter(test -> test.getDisplayName().startsWith(page));
  }

  /** A block, or if it adds members to a type above, that type with them. */
  private static String whole(String block, Map<String, String> files) {
    Matcher addition = ADDITION.matcher(block);
    if (!addition.lookingAt()) {
      return block;
    }
    String type = files.get(addition.group(1));
    return type.substring(0, type.lastIndexOf('}')) + block.indent(2) + "}\n";
  }

  /** The files that some code may name, and so on. Some files declare more than their own name. */
  private static Map<String, String> needed(Map<String, String> files, String code) {
    Map<String, String> needed = new HashMap<>();
    Map<String, String> others = new HashMap<>(files);
    files.forEach(
        (type, file) -> {
          if (code.contains(type)
              || file.contains("Parser\"")
              || TYPE.matcher(file).results().count() > 1) {
            needed.put(type, others.remove(type));
          }
        });
    if (!needed.isEmpty()) {
      needed.putAll(needed(others, String.join("", needed.values())));
    }
    return needed;
  }

  private static String run(Optional<String> type, String code, Map<String, String> files)
      throws ReflectiveOperationException {
    if (type.isEmpty()) {
      return output(files, code);
    }
    String calls =
        TEST.matcher(code)
            .results()
            .map(method -> "new " + type.get() + "()." + method.group(1) + "();\n")
            .collect(Collectors.joining());
    return calls.isEmpty() ? messages(files, type.get()) : output(files, calls);
  }

  @Test
  void everyMessageCodeHasAnEntry() throws IOException {
    String page = read(ROOT.resolve("docs/messages.md"));
    for (Code code : Code.values()) {
      assertThat(page)
          .contains("\n## " + code.name().toLowerCase(Locale.ROOT).replace('_', '-') + "\n");
    }
  }

  @Test
  void everyLinkToAFileLeadsSomewhere() throws IOException {
    for (Path page : pages()) {
      Pattern.compile("\\]\\(([\\w./-]+)[)#]")
          .matcher(read(page))
          .results()
          .forEach(
              link ->
                  assertWithMessage("%s in %s", link.group(1), page)
                      .that(Files.exists(page.resolveSibling(link.group(1))))
                      .isTrue());
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(each -> each.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static String read(Path page) throws IOException {
    return Files.readString(page).replace("\r\n", "\n");
  }

  private static String messages(Map<String, String> files, String type) {
    Batch batch = new Batch(files);
    Set<String> all = new LinkedHashSet<>(batch.messages(type));
    all.addAll(batch.complaints());
    return String.join("\n", all);
  }

  private static String output(Map<String, String> grammar, String statements)
      throws ReflectiveOperationException {
    Map<String, String> files = new HashMap<>(grammar);
    files.put(
        "Usage",
        "public class Usage { public static void run() throws Exception {\n" + statements + "}}");
    Batch batch = new Batch(files);
    // javac remarks that no processor claims JUnit's annotation.
    assertThat(batch.complaints().stream().filter(each -> !each.endsWith(Test.class.getName())))
        .isEmpty();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream usual = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      new ParserLoader(batch.classes(), Memoization.ON_DEMAND, false)
          .loadClass("Usage")
          .getMethod("run")
          .invoke(null);
    } finally {
      System.setOut(usual);
    }
    return printed.toString(UTF_8).replace("\r\n", "\n").stripTrailing();
  }
}
