package dev.phipeg.processor.semantics;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reads the lengths of the methods in a class file. */
final class MethodSizes {
  private MethodSizes() {}

  /** The names and lengths of those with more bytes of code than the limit. */
  static List<String> above(int limit, byte[] classFile) {
    List<String> large = new ArrayList<>();
    ClassVisitor measurer =
        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new MethodVisitor(
                Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
              @Override
              public void visitMaxs(int maxStack, int maxLocals) {
                Label end = new Label();
                super.visitLabel(end);
                if (end.getOffset() > limit) {
                  large.add(name + ": " + end.getOffset());
                }
              }
            };
          }
        };
    new ClassReader(classFile).accept(measurer, ClassReader.SKIP_FRAMES);
    return large;
  }
}
