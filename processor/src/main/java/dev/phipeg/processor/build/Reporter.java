package dev.phipeg.processor.build;

import dev.phipeg.processor.declare.Declared;
import dev.phipeg.processor.grammar.Code;
import dev.phipeg.processor.source.Anchor;
import dev.phipeg.processor.source.Message;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic.Kind;

/**
 * Holds all messages until the last round. An earlier error would end processing before the stubs
 * are seen, and only at the end is it known which grammars report their own faults.
 */
final class Reporter {
  /** What makes two messages one fault, though two grammars have their own names for its rule. */
  private record Fault(Code code, Anchor anchor, Optional<String> stretch) {
    static Fault of(Message message) {
      return new Fault(
          message.code(),
          message.anchor(),
          message.place().map(place -> place.start() + "-" + place.end()));
    }
  }

  /** A fault in a rule of another grammar, and the spot that leads to it. */
  private record Borrowed(Message message, Anchor caller) {}

  private record Line(Kind kind, Anchor anchor, String text) {}

  private final ProcessingEnvironment environment;
  private final List<Line> lines = new ArrayList<>();
  private final List<Borrowed> borrowed = new ArrayList<>();
  private final Set<Fault> shown = new HashSet<>();
  private final Set<String> headlines = new HashSet<>();

  Reporter(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  void add(TypeElement grammar, Declared declared, List<Message> messages) {
    for (Message message : messages) {
      String owner = message.anchor().grammar();
      if (grammar.getQualifiedName().contentEquals(owner)) {
        add(message);
      } else if (message.code().isError()) {
        Anchor caller = declared.callers().getOrDefault(owner, Anchor.of(grammar));
        borrowed.add(new Borrowed(message, caller));
      }
    }
  }

  void add(Message message) {
    shown.add(Fault.of(message));
    if (message.code().isError()) {
      lines.add(new Line(Kind.ERROR, message.anchor(), MessageText.of(message)));
    } else if (!Suppression.covers(message, environment)) {
      lines.add(new Line(Kind.WARNING, message.anchor(), MessageText.of(message)));
    }
  }

  /** For a fault of the build, which every grammar would find again. */
  void addOnce(Message message) {
    if (headlines.add(message.headline())) {
      add(message);
    }
  }

  void warn(Anchor anchor, String text) {
    lines.add(new Line(Kind.WARNING, anchor, text));
  }

  /** Unlike a warning, this fails no build under {@code -Werror}. */
  void note(Anchor anchor, String text) {
    lines.add(new Line(Kind.NOTE, anchor, text));
  }

  void crash(Anchor grammar, Throwable bug) {
    StringWriter trace = new StringWriter();
    bug.printStackTrace(new PrintWriter(trace));
    String text =
        "[phipeg:internal] Phipeg failed on this grammar. Please report this bug, with the grammar"
            + " and this trace.\n";
    lines.add(new Line(Kind.ERROR, grammar, text + trace.toString().stripTrailing()));
  }

  void flush() {
    for (Borrowed fault : borrowed) {
      if (shown.add(Fault.of(fault.message()))) {
        lines.add(new Line(Kind.ERROR, fault.caller(), MessageText.elsewhere(fault.message())));
      }
    }
    lines.forEach(this::print);
    lines.clear();
    borrowed.clear();
  }

  private void print(Line line) {
    Messager messager = environment.getMessager();
    Anchor anchor = line.anchor();
    Element element = anchor.find(environment.getElementUtils()).orElse(null);
    if (element == null) {
      messager.printMessage(line.kind(), line.text());
      return;
    }
    AnnotationMirror annotation = anchor.mark().flatMap(mark -> mark.on(element)).orElse(null);
    AnnotationValue value =
        anchor.mark().flatMap(mark -> mark.written(element, anchor.attribute())).orElse(null);
    EclipsePositions.print(
        element, on -> messager.printMessage(line.kind(), line.text(), on, annotation, value));
  }
}
