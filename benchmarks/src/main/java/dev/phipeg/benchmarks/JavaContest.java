package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.sun.source.tree.CompilationUnitTree;
import dev.phipeg.benchmarks.Contest.Contender;
import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Step;
import dev.phipeg.benchmarks.Contest.Target;
import dev.phipeg.example.java.JavaParser;
import dev.phipeg.runtime.Node;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.SimpleJavaFileObject;

/**
 * Java source to trees, on a seeded sample of java.base. The trees differ in shape, so what is
 * compared is the names of the methods that each file declares.
 */
final class JavaContest {
  static final String SOURCES = "phipeg.sources";

  private static final int FILES = 300;

  private static final class File extends SimpleJavaFileObject {
    private final String text;

    File(String name, String text) {
      super(URI.create("string:///" + name), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public String getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private JavaContest() {}

  static Contest<?> create() {
    return new Contest<List<File>>(
        "java",
        JavaContest::sample,
        List.of(
            Contender.of("javac", JavaContest::javac, each(MethodNames::inJavac)),
            Contender.of("phipeg", JavaContest::phipeg, each(MethodNames::inPhipeg)),
            Contender.of("javaparser", JavaContest::javaParser, each(MethodNames::inJavaParser))),
        List.of(new Target(Cost.TIME, "phipeg", "javac", 1.7)));
  }

  private static <T> Step<List<T>, ?> each(Function<T, Stream<String>> names) {
    return trees -> trees.stream().map(tree -> names.apply(tree).sorted().toList()).toList();
  }

  private static List<File> sample() throws IOException {
    Path bundled = Path.of(System.getProperty("java.home"), "lib", "src.zip");
    try (ZipFile zip = new ZipFile(System.getProperty(SOURCES, bundled.toString()))) {
      List<String> names =
          new ArrayList<>(
              zip.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.startsWith("java.base/") && name.endsWith(".java"))
                  .sorted()
                  .toList());
      if (names.size() < FILES) {
        throw new IOException(zip.getName() + " does not hold java.base");
      }
      Collections.shuffle(names, new Random(1));
      List<File> files = new ArrayList<>();
      PlainJavac javac = new PlainJavac();
      for (Iterator<String> rest = names.iterator(); files.size() < FILES && rest.hasNext(); ) {
        String name = rest.next();
        try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
          File file = new File(name, new String(in.readAllBytes(), UTF_8));
          // The sources may be newer than the JDK that runs this.
          if (javac.parse(file).isPresent()) {
            files.add(file);
          }
        }
      }
      return files;
    } catch (ReflectiveOperationException e) {
      throw new IOException("javac's parser: " + e, e);
    }
  }

  private static List<Node> phipeg(List<File> files) {
    return files.stream().map(file -> JavaParser.parse(file.text)).toList();
  }

  /** One compiler for all files, so that it sets itself up only once. */
  private static List<CompilationUnitTree> javac(List<File> files)
      throws IOException, ReflectiveOperationException {
    PlainJavac javac = new PlainJavac();
    List<CompilationUnitTree> trees = new ArrayList<>();
    for (File file : files) {
      trees.add(javac.parse(file).orElseThrow());
    }
    return trees;
  }

  /** Without validation and without placing comments, since the others do neither. */
  private static List<CompilationUnit> javaParser(List<File> files) {
    var parser =
        new com.github.javaparser.JavaParser(
            new ParserConfiguration()
                .setLanguageLevel(ParserConfiguration.LanguageLevel.BLEEDING_EDGE)
                .setAttributeComments(false));
    parser.getParserConfiguration().getProcessors().clear();
    return files.stream()
        .map(file -> parser.parse(file.text))
        .filter(ParseResult::isSuccessful)
        .map(result -> result.getResult().orElseThrow())
        .toList();
  }
}
