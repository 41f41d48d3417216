package dev.phipeg.processor.semantics;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Measures work without a clock: a step is the entry to a method, or a jump backwards. */
public final class Steps {
  private static long left = Long.MAX_VALUE;

  /** An error, so that no parser catches it. */
  private static final class TooMany extends Error {
    private static final long serialVersionUID = 1;
  }

  private Steps() {}

  /** Instrumented code calls this. */
  public static void take() {
    if (--left < 0) {
      throw new TooMany();
    }
  }

  /** The steps that some work takes. It is stopped at the first one past the limit. */
  static long of(long limit, Runnable work) {
    left = limit;
    try {
      work.run();
      return limit - left;
    } catch (TooMany e) {
      return limit + 1;
    } finally {
      left = Long.MAX_VALUE;
    }
  }

  static byte[] instrument(byte[] classFile) {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor counter =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor plain =
                super.visitMethod(access, name, descriptor, signature, exceptions);
            return new Counter(plain);
          }
        };
    new ClassReader(classFile).accept(counter, 0);
    return writer.toByteArray();
  }

  private static final class Counter extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();

    Counter(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      step();
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        step();
      }
      super.visitJumpInsn(opcode, target);
    }

    private void step() {
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "()V", false);
    }
  }
}
