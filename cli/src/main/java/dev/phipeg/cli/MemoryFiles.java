package dev.phipeg.cli;

import dev.phipeg.runtime.Source;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/** Keeps all that the compiler writes in memory. */
final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {
  private final Map<String, MemoryFile> classes = new HashMap<>();

  MemoryFiles(JavaFileManager disk) {
    super(disk);
  }

  static JavaFileObject source(Source source) {
    MemoryFile file = new MemoryFile(source.name(), JavaFileObject.Kind.SOURCE);
    file.text.write(source.text());
    return file;
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
    MemoryFile file = new MemoryFile(className.replace('.', '/') + kind.extension, kind);
    if (kind == JavaFileObject.Kind.CLASS) {
      classes.put(className, file);
    }
    return file;
  }

  @Override
  public FileObject getFileForOutput(
      Location location, String packageName, String relativeName, FileObject sibling) {
    return new MemoryFile(packageName + "/" + relativeName, JavaFileObject.Kind.OTHER);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one.toUri().equals(other.toUri());
  }

  ClassLoader loader() {
    return new ClassLoader(MemoryFiles.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        MemoryFile file = classes.get(name);
        if (file == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, file.bytes.toByteArray(), 0, file.bytes.size());
      }
    };
  }

  private static final class MemoryFile extends SimpleJavaFileObject {
    private final String name;
    private final StringWriter text = new StringWriter();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    MemoryFile(String name, Kind kind) {
      super(uri(name), kind);
      this.name = name;
    }

    private static URI uri(String name) {
      try {
        return new URI("memory", "phipeg", "/" + name, null);
      } catch (URISyntaxException e) {
        throw new IllegalArgumentException(name, e);
      }
    }

    @Override
    public String getName() {
      return name;
    }

    /** A public grammar can be tried whatever its file is called. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind wanted) {
      return !simpleName.endsWith("-info") && wanted == kind;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
      if (kind != Kind.SOURCE) {
        throw new FileNotFoundException(name);
      }
      return text.getBuffer().toString();
    }

    @Override
    public InputStream openInputStream() throws IOException {
      throw new FileNotFoundException(name);
    }

    @Override
    public Writer openWriter() {
      return text;
    }

    @Override
    public OutputStream openOutputStream() {
      return bytes;
    }
  }
}
