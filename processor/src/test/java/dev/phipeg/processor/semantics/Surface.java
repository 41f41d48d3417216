package dev.phipeg.processor.semantics;

import dev.phipeg.Rule;
import dev.phipeg.runtime.Parser;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * What the annotations and the runtime let a program do, as a line for each thing. A release is
 * compatible with an earlier one if it has all of its lines, and no new {@code implement}.
 */
final class Surface {
  private final SortedSet<String> lines = new TreeSet<>();

  private Surface() {}

  static SortedSet<String> current() throws Exception {
    Surface surface = new Surface();
    for (Class<?> anchor : List.of(Rule.class, Parser.class)) {
      Path root = Path.of(anchor.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(root) ? null : FileSystems.newFileSystem(root);
          Stream<Path> files =
              Files.list(
                  (jar == null ? root : jar.getPath("/"))
                      .resolve(anchor.getPackageName().replace('.', '/')))) {
        for (String file : files.map(each -> each.getFileName().toString()).toList()) {
          if (file.matches("[\\w$]+\\.class")) {
            surface.add(Class.forName(anchor.getPackageName() + "." + file.replace(".class", "")));
          }
        }
      }
    }
    return surface.lines;
  }

  /** As a class file refers to it, less its owner. */
  static String signature(Member member) {
    if (member instanceof Method method) {
      return method.getName() + Type.getMethodDescriptor(method);
    }
    return member instanceof Field field
        ? field.getName() + ":" + Type.getDescriptor(field.getType())
        : "<init>" + Type.getConstructorDescriptor((Constructor<?>) member);
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private void add(Class<?> type) throws IllegalAccessException {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    String name = type.getName();
    lines.add(name + " use");
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(above -> lines.add(name + " is " + above.getName()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      lines.add(name + " extend");
    }
    if (type.isAnnotation()) {
      Stream.of(type.getAnnotation(Target.class).value())
          .forEach(target -> lines.add(name + " on " + target));
      lines.add(name + " kept " + type.getAnnotation(Retention.class).value());
    }
    for (Member[] members :
        List.of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())) {
      for (Member member : members) {
        if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
          add(name + " " + signature(member), member);
        }
      }
    }
  }

  private void add(String name, Member member) throws IllegalAccessException {
    int modifiers = member.getModifiers();
    lines.add(
        name
            + " "
            + Modifier.toString(
                modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)));
    if (member instanceof Field && !Modifier.isFinal(modifiers)) {
      lines.add(name + " assign");
    } else if (member instanceof Field field
        && Modifier.isStatic(modifiers)
        && field.getType().isPrimitive()) {
      field.setAccessible(true);
      lines.add(name + " constant " + field.get(null));
    } else if (member instanceof Method method) {
      addMethod(name, method);
    }
  }

  private void addMethod(String name, Method method) {
    int modifiers = method.getModifiers() | method.getDeclaringClass().getModifiers();
    if (!method.getGenericReturnType().equals(method.getReturnType())) {
      lines.add(name + " returns " + method.getGenericReturnType().getTypeName());
    }
    if (method.getExceptionTypes().length > 0) {
      lines.add(name + " throws " + Arrays.toString(method.getExceptionTypes()));
    }
    if (method.getDefaultValue() != null) {
      lines.add(name + " default " + Arrays.deepToString(new Object[] {method.getDefaultValue()}));
    } else if (Modifier.isAbstract(method.getModifiers())) {
      lines.add(name + " implement");
    } else if (!Modifier.isFinal(modifiers) && !Modifier.isStatic(method.getModifiers())) {
      lines.add(name + " override");
    }
  }
}
