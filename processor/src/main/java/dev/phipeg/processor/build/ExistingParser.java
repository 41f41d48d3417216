package dev.phipeg.processor.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.palantir.javapoet.ClassName;
import dev.phipeg.processor.source.Mark;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.tools.JavaFileManager.Location;
import javax.tools.StandardLocation;

/**
 * The type that has a parser's name before the parser is written.
 *
 * @param fingerprint empty unless it is a generated parser
 */
record ExistingParser(Kind kind, Optional<String> fingerprint) {

  static final String STUB_HEADER = "// Stands in for a parser while its grammar has errors.";

  /** Where the type comes from. */
  enum Kind {
    /** There is none, or the Filer can replace it. */
    REPLACEABLE,
    /** A parser among the sources or on the source path, which the Filer must not duplicate. */
    SOURCE,
    /** A class from an earlier build whose source is out of sight, and so may be committed. */
    COMPILED,
    /** Not a parser of ours. */
    FOREIGN
  }

  /** Looks for it, given whether the compiler was handed a file that declares it. */
  static ExistingParser of(Compilation compilation, ClassName name, boolean isInput) {
    ProcessingEnvironment environment = compilation.environment();
    TypeElement type = environment.getElementUtils().getTypeElement(name.canonicalName());
    if (type == null || type.asType().getKind() == TypeKind.ERROR) {
      return new ExistingParser(Kind.REPLACEABLE, Optional.empty());
    }
    Filer filer = environment.getFiler();
    Optional<String> fingerprint = Mark.GENERATED.string(type, "value");
    boolean wasGenerated = exists(filer, StandardLocation.SOURCE_OUTPUT, name, ".java");
    Kind kind;
    if (fingerprint.isEmpty() && !(wasGenerated && isStub(filer, name))) {
      kind = Kind.FOREIGN;
    } else if (compilation.eclipse().isPresent()) {
      // It compiles generated files like any other, and keeps no class whose source has gone.
      kind = wasGenerated ? Kind.REPLACEABLE : Kind.SOURCE;
    } else if (isInput) {
      kind = Kind.SOURCE;
    } else if (wasGenerated) {
      kind = Kind.REPLACEABLE;
    } else if (exists(filer, StandardLocation.SOURCE_PATH, name, ".java")) {
      kind = Kind.SOURCE;
    } else {
      boolean isOutput = exists(filer, StandardLocation.CLASS_OUTPUT, name, ".class");
      kind = isOutput ? Kind.COMPILED : Kind.REPLACEABLE;
    }
    return new ExistingParser(kind, fingerprint);
  }

  boolean has(String wanted) {
    return fingerprint.equals(Optional.of(wanted));
  }

  /** Without {@code -d}, the folder for generated sources holds the user's own too. */
  private static boolean isStub(Filer filer, ClassName name) {
    return generatedSource(filer, name).orElse("").startsWith(STUB_HEADER);
  }

  /** What an earlier build has left in the folder for generated sources. */
  static Optional<String> generatedSource(Filer filer, ClassName name) {
    String file = name.simpleName() + ".java";
    try (InputStream in =
        filer
            .getResource(StandardLocation.SOURCE_OUTPUT, name.packageName(), file)
            .openInputStream()) {
      return Optional.of(new String(in.readAllBytes(), ISO_8859_1));
    } catch (IOException | RuntimeException absent) {
      return Optional.empty();
    }
  }

  static boolean exists(Filer filer, Location location, ClassName name, String extension) {
    try {
      filer
          .getResource(location, name.packageName(), name.simpleName() + extension)
          .openInputStream()
          .close();
      return true;
    } catch (IOException | RuntimeException absent) {
      // Compilers differ in what they throw for a location that they do not have.
      return false;
    }
  }
}
