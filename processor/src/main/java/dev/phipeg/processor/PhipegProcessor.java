package dev.phipeg.processor;

import static java.util.stream.Collectors.toUnmodifiableSet;

import com.google.auto.service.AutoService;
import dev.phipeg.processor.build.Rounds;
import dev.phipeg.processor.build.Settings;
import dev.phipeg.processor.source.Mark;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Checks each Phipeg grammar of a compilation, and generates its parser. */
@AutoService(Processor.class)
public final class PhipegProcessor extends AbstractProcessor {
  /**
   * Not isolating, since an expression calls other grammars by names that no syntax tree links to.
   */
  private static final String GRADLE_CATEGORY = "org.gradle.annotation.processing.aggregating";

  private @Nullable Rounds rounds;

  /** Compilers make the instance. */
  public PhipegProcessor() {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Arrays.stream(Mark.values()).map(Mark::qualifiedName).collect(toUnmodifiableSet());
  }

  @Override
  public Set<String> getSupportedOptions() {
    Set<String> options = new HashSet<>(Settings.NAMES);
    if (isInitialized() && !new Settings(processingEnv.getOptions()).writesPastTheFiler()) {
      options.add(GRADLE_CATEGORY);
    }
    return options;
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // -Xlint:processing warns of those that none claims.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (rounds == null) {
      rounds = new Rounds(processingEnv, Pipeline::run);
    }
    rounds.run(annotations, round);
    return true;
  }
}
