package dev.phipeg.processor.emit;

import com.palantir.javapoet.MethodSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Finds what the class that recovers need not repeat: mostly the methods of tokens and of skip. */
final class Inheritance {
  private Inheritance() {}

  /** The names of the methods that are the same in both classes, as is all that they mention. */
  static Set<String> alike(List<MethodSpec> own, List<MethodSpec> above, Set<String> ownFields) {
    Set<String> texts = above.stream().map(Inheritance::text).collect(Collectors.toSet());
    Map<String, List<String>> users = new HashMap<>();
    Set<String> alike = new HashSet<>();
    Deque<String> differing = new ArrayDeque<>(ownFields);
    for (MethodSpec method : own) {
      String text = text(method);
      for (String word : JavaText.words(text)) {
        users.computeIfAbsent(word, key -> new ArrayList<>()).add(method.name());
      }
      (texts.contains(text) ? alike : differing).add(method.name());
    }
    while (!differing.isEmpty()) {
      users.getOrDefault(differing.remove(), List.of()).stream()
          .filter(alike::remove)
          .forEach(differing::add);
    }
    return alike;
  }

  private static String text(MethodSpec method) {
    return method
        .toString()
        .lines()
        .filter(line -> !line.strip().startsWith("//"))
        .collect(Collectors.joining("\n"));
  }

  /** A private method is not inherited. */
  static MethodSpec opened(MethodSpec method) {
    return !method.modifiers().contains(Modifier.PRIVATE)
        ? method
        : MethodSpec.methodBuilder(method.name())
            .addModifiers(Modifier.FINAL)
            .returns(method.returnType())
            .addParameters(method.parameters())
            .addCode(method.code())
            .build();
  }
}
