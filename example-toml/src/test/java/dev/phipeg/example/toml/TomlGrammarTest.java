package dev.phipeg.example.toml;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TomlGrammarTest {
  /** The build itself proves nothing while the committed parser is current. */
  @Test
  void theProcessorStillProvesTheGrammar(@TempDir Path out) throws IOException {
    String[] args = {
      "-processor",
      "dev.phipeg.processor.PhipegProcessor",
      "-encoding",
      "UTF-8",
      "-d",
      out.toString(),
      "src/main/java/dev/phipeg/example/toml/TomlGrammar.java"
    };
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, args);
    assertThat(messages.toString(UTF_8)).isEmpty();
    assertThat(status).isEqualTo(0);
    assertThat(Files.readString(out.resolve("dev/phipeg/example/toml/TomlParser.java")))
        .contains("final class TomlParser");
  }
}
