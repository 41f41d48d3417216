import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;

/**
 * Makes a jar smaller and leaves its code and names as they are. It drops the internal constants,
 * which javac has inlined, and the nullness of internal methods, which nothing reads. And it sorts
 * each constant pool, which then compresses better. ProGuard would do that too, but needs jmod
 * files, which not every JDK has.
 */
final class CompactJar {
  private static final int UTF8_TAG = 1;

  private CompactJar() {}

  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    Path compact = Path.of(args[0] + ".tmp");
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(compact))) {
      out.setLevel(Deflater.BEST_COMPRESSION);
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        byte[] contents = entry.getName().endsWith(".class") ? sorted(trimmed(bytes)) : bytes;
        ZipEntry copy = measured(entry.getName(), contents);
        copy.setTimeLocal(entry.getTimeLocal());
        out.putNextEntry(copy);
        out.write(contents);
      }
    }
    Files.move(compact, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  /** An entry whose sizes are known beforehand needs no second header after its data. */
  private static ZipEntry measured(String name, byte[] contents) throws IOException {
    ZipEntry trial = new ZipEntry(name);
    try (ZipOutputStream out = new ZipOutputStream(OutputStream.nullOutputStream())) {
      out.setLevel(Deflater.BEST_COMPRESSION);
      out.putNextEntry(trial);
      out.write(contents);
    }
    ZipEntry entry = new ZipEntry(name);
    entry.setSize(trial.getSize());
    entry.setCompressedSize(trial.getCompressedSize());
    entry.setCrc(trial.getCrc());
    return entry;
  }

  private static byte[] trimmed(byte[] type) {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor filter =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String descriptor, String signature, Object value) {
            boolean inlined =
                value != null && isInternal(access) && !name.equals("serialVersionUID");
            return inlined ? null : super.visitField(access, name, descriptor, signature, value);
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            MethodVisitor method = super.visitMethod(access, name, descriptor, signature, thrown);
            return isInternal(access) ? withoutTypeAnnotations(method) : method;
          }
        };
    new ClassReader(type).accept(filter, 0);
    return writer.toByteArray();
  }

  private static boolean isInternal(int access) {
    return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) == 0;
  }

  private static MethodVisitor withoutTypeAnnotations(MethodVisitor method) {
    return new MethodVisitor(Opcodes.ASM9, method) {
      @Override
      public AnnotationVisitor visitTypeAnnotation(
          int reference, TypePath path, String descriptor, boolean visible) {
        return null;
      }
    };
  }

  private static byte[] sorted(byte[] type) throws IOException {
    ClassReader reader = new ClassReader(type);
    SortedSet<String> texts = new TreeSet<>();
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == UTF8_TAG) {
        texts.add(
            new DataInputStream(new ByteArrayInputStream(type, offset, type.length)).readUTF());
      }
    }
    ClassWriter writer = new ClassWriter(0);
    texts.forEach(writer::newUTF8);
    reader.accept(writer, 0);
    return writer.toByteArray();
  }
}
