package dev.phipeg.processor.build;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The processor's {@code -A} options. */
public record Settings(Map<String, String> options) {
  static final String COMMIT = "phipeg.commit";
  static final String REPORT = "phipeg.report";
  static final String EXPORT = "phipeg.export";
  public static final Set<String> NAMES = Set.of(COMMIT, REPORT, EXPORT);

  /** An empty value counts as none, so that a build file can pass on a property that is unset. */
  Optional<String> get(String name) {
    return Optional.ofNullable(options.get(name)).filter(value -> !value.isBlank());
  }

  boolean asksForDocuments() {
    return get(REPORT).isPresent() || get(EXPORT).isPresent();
  }

  /** Gradle can build incrementally only while it sees every file that is written. */
  public boolean writesPastTheFiler() {
    return get(COMMIT).isPresent() || asksForDocuments();
  }
}
