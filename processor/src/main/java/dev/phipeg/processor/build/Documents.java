package dev.phipeg.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.phipeg.processor.analysis.Analysis;
import dev.phipeg.processor.declare.Declared;
import dev.phipeg.processor.export.Form;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.ir.ProblemException;
import dev.phipeg.processor.proof.Plan;
import dev.phipeg.processor.report.Notice;
import dev.phipeg.processor.report.Report;
import dev.phipeg.processor.report.Subject;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;

/** Writes the report and the exports of each grammar into the folder that the options name. */
final class Documents {
  private final ProcessingEnvironment environment;
  private final Settings settings;
  private final Reporter reporter;

  /** The grammar that has taken each file name; in lower case, as some file systems compare. */
  private final Map<String, String> owners = new HashMap<>();

  Documents(ProcessingEnvironment environment, Settings settings, Reporter reporter) {
    this.environment = environment;
    this.settings = settings;
    this.reporter = reporter;
  }

  /** There is no analysis if the grammar has no rule to start from. */
  void write(TypeElement type, Declared declared, Optional<Analysis> analysis) {
    Set<Form> forms = forms(type);
    Optional<String> folder = settings.get(Settings.REPORT);
    if (folder.isEmpty()) {
      badOption(
          type,
          "-Aphipeg.export has no folder to write to",
          "Add -Aphipeg.report=DIR: the exports go into the report's folder.");
      return;
    }
    List<Message> messages = new ArrayList<>(declared.messages());
    boolean intact = messages.stream().allMatch(message -> message.code() == Code.BINDING);
    messages.addAll(declared.warnings());
    analysis.ifPresent(known -> messages.addAll(declared.place(known.problems())));
    Optional<Plan> plan = analysis.flatMap(Analysis::plan).filter(unused -> intact);
    try {
      Path directory = directory(folder.get());
      String stem = stem(type);
      for (Form form : forms) {
        Path file = directory.resolve(stem + "." + form.label() + ".peg");
        // What an earlier build has exported must not pass for this grammar.
        Files.deleteIfExists(file);
        try {
          if (plan.isPresent()) {
            Files.write(file, form.export(plan.get()).getBytes(UTF_8));
          }
        } catch (ProblemException refusal) {
          List<Message> refused = declared.place(List.of(refusal.problem()));
          reporter.add(type, declared, refused);
          messages.addAll(refused);
        }
      }
      Subject subject =
          new Subject(
              type.getSimpleName().toString(),
              Objects.requireNonNullElse(environment.getElementUtils().getDocComment(type), ""),
              declared.grammar(),
              intact,
              analysis.flatMap(Analysis::draft),
              notices(messages));
      Files.write(directory.resolve(stem + ".html"), Report.html(subject).getBytes(UTF_8));
    } catch (IOException | InvalidPathException e) {
      badOption(
          type,
          "cannot write into the report's folder " + folder.get(),
          e.toString(),
          "Check that -Aphipeg.report names a folder that may be written to.");
    }
  }

  private static Path directory(String folder) throws IOException {
    Path path = Path.of(folder);
    // Creating it again would fail on a link to a folder.
    return Files.isDirectory(path) ? path : Files.createDirectories(path);
  }

  private Set<Form> forms(TypeElement type) {
    Set<Form> forms = EnumSet.noneOf(Form.class);
    for (String written : settings.get(Settings.EXPORT).orElse("").split(",", -1)) {
      String label = written.strip();
      Optional<Form> form = Form.named(label);
      form.ifPresent(forms::add);
      if (form.isEmpty() && !label.isEmpty()) {
        badOption(
            type,
            "-Aphipeg.export names the unknown form '" + label + "'",
            Arrays.stream(Form.values())
                .map(Form::label)
                .collect(joining(", ", "Choose from ", ".")));
      }
    }
    return forms;
  }

  /** The simple name, unless another grammar has taken that. */
  private String stem(TypeElement type) {
    String qualified = type.getQualifiedName().toString();
    String simple = type.getSimpleName().toString();
    String rival = owners.putIfAbsent(simple.toLowerCase(Locale.ROOT), qualified);
    if (rival == null) {
      return simple;
    }
    String stem = qualified;
    for (int n = 2; owners.putIfAbsent(stem.toLowerCase(Locale.ROOT), qualified) != null; n++) {
      stem = qualified + "-" + n;
    }
    reporter.note(
        Anchor.of(type),
        "Phipeg names the report of this grammar %s.html, since %s has taken its simple name."
            .formatted(stem, rival));
    return stem;
  }

  private List<Notice> notices(List<Message> messages) {
    return messages.stream()
        .filter(message -> message.code().isError() || !Suppression.covers(message, environment))
        .map(message -> new Notice(message.code(), message.place(), MessageText.of(message)))
        .toList();
  }

  private void badOption(TypeElement type, String headline, String... details) {
    reporter.addOnce(Message.of(Code.DECLARATION, Anchor.of(type), headline, details));
  }
}
