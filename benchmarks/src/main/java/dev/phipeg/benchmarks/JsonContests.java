package dev.phipeg.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.alibaba.fastjson2.JSON;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.phipeg.benchmarks.Contest.Contender;
import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import dev.phipeg.benchmarks.antlr.AntlrJsonLexer;
import dev.phipeg.benchmarks.antlr.AntlrJsonParser;
import dev.phipeg.benchmarks.javacc.JavaccJson;
import dev.phipeg.benchmarks.javacc.ParseException;
import dev.phipeg.example.json.Json;
import dev.phipeg.example.json.JsonParser;
import dev.phipeg.example.json.JsonPrinter;
import dev.phipeg.runtime.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** JSON to a tree or to a refusal, on the documents of nativejson-benchmark. */
final class JsonContests {
  static final String CORPUS = "phipeg.corpus";

  private static final ObjectMapper JACKSON = new ObjectMapper();
  private static final ObjectMapper FAST_DOUBLES =
      JsonMapper.builder().enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER).build();

  /** A file of the corpus, with the ratios to Jackson that it should reach. */
  private record Document(String name, double fromString, double fromBytes) {
    String text() throws IOException {
      return Files.readString(
          Path.of(System.getProperty(CORPUS, ""), "json-documents", name + ".json"));
    }
  }

  private static final List<Document> DOCUMENTS =
      List.of(
          new Document("twitter", 1.1, 0.8),
          new Document("citm_catalog", 1.3, 0.8),
          new Document("canada", 2.5, 2.3));

  /** Of 50 characters each, with the fault early, late and at the end. */
  private static final List<String> SHORT_FAULTS =
      """
      {"id" 20481, "name": "Sample item", "price": 19.9}
      {"id": 20481, "name": "Sample", "tags": [1, 2 30]}
      {"id": 20481, "name": Sample item, "price": 19.95}
      {"id": 20481, "name": "Sample", "price": 19.95 , }
      {"id": 20481, "name": "Sample item", "open": true,
      [{"id": 20481, "price": 19.95}, {"name": "Sample i
      """
          .lines()
          .toList();

  private JsonContests() {}

  static List<Contest<?>> all() {
    List<Contest<?>> all = new ArrayList<>();
    for (Document document : DOCUMENTS) {
      all.addAll(List.of(fromString(document), fromBytes(document), refusal(document)));
    }
    all.add(shortRefusals());
    return all;
  }

  private static Contest<String> fromString(Document document) {
    return new Contest<>(
        "json-" + document.name(),
        document::text,
        List.of(
            Contender.of("jackson", text -> JACKSON.readTree(text), tree -> tree),
            Contender.of("phipeg", text -> JsonParser.parse(text), JsonContests::toJackson),
            new Contender<>(
                "phipeg-matches",
                JsonParser::matches,
                text -> JsonParser.matches(text) ? JACKSON.readTree(text) : "refused"),
            Contender.of("jackson-fast-doubles", text -> FAST_DOUBLES.readTree(text), tree -> tree),
            Contender.of(
                "fastjson2",
                text -> JSON.parse(text),
                tree -> JACKSON.readTree(JACKSON.writeValueAsString(tree))),
            Contender.of("antlr", JsonContests::antlr, JsonContests::toJackson),
            Contender.of("javacc", JsonContests::javacc, JsonContests::toJackson),
            Contender.of("parboiled", ParboiledJson::parse, JsonContests::toJackson)),
        List.of(
            new Target(Cost.TIME, "phipeg", "jackson", document.fromString()),
            new Target(Cost.TIME, "phipeg", "fastjson2", 1.0),
            new Target(Cost.TIME, "phipeg-matches", "jackson", 1.5),
            new Target(Cost.ALLOCATION, "phipeg", "jackson", 1.0)));
  }

  private static Contest<byte[]> fromBytes(Document document) {
    return new Contest<>(
        "json-bytes-" + document.name(),
        () -> document.text().getBytes(UTF_8),
        List.of(
            Contender.of("jackson", bytes -> JACKSON.readTree(bytes), tree -> tree),
            Contender.of(
                "phipeg",
                bytes -> JsonParser.parse(Source.read(new ByteArrayInputStream(bytes))),
                JsonContests::toJackson)),
        List.of(new Target(Cost.TIME, "phipeg", "jackson", document.fromBytes())));
  }

  /** A document, and the same without its last bracket. What is compared is where each ends. */
  private static Contest<List<String>> refusal(Document document) {
    return new Contest<>(
        "json-refusal-" + document.name(),
        () -> {
          String text = document.text().strip();
          return List.of(text, text.substring(0, text.length() - 1));
        },
        List.of(
            new Contender<>(
                "parse", texts -> JsonParser.parse(texts.get(0)), texts -> texts.get(1).length()),
            Contender.of(
                "refuse",
                texts -> refuse(texts.get(1)),
                dev.phipeg.runtime.ParseException::offset)),
        List.of(new Target(Cost.TIME, "refuse", "parse", 0.25)));
  }

  /** Each contender's work is to give the message for each text. */
  private static Contest<List<String>> shortRefusals() {
    return new Contest<>(
        "json-short-refusals",
        () -> SHORT_FAULTS,
        List.of(
            Contender.of(
                "jackson",
                texts -> texts.stream().map(JsonContests::jacksonMessage).toList(),
                List::size),
            Contender.of(
                "phipeg",
                texts -> texts.stream().map(text -> refuse(text).getMessage()).toList(),
                List::size)),
        List.of(new Target(Cost.TIME, "phipeg", "jackson", 0.7)));
  }

  private static dev.phipeg.runtime.ParseException refuse(String text) {
    try {
      JsonParser.parse(text);
    } catch (dev.phipeg.runtime.ParseException e) {
      return e;
    }
    throw new IllegalStateException("Phipeg accepts a faulty text");
  }

  private static String jacksonMessage(String text) {
    try {
      JACKSON.readTree(text);
    } catch (JsonProcessingException e) {
      return String.valueOf(e.getMessage());
    }
    throw new IllegalStateException("Jackson accepts a faulty text");
  }

  private static Json antlr(String text) {
    AntlrJsonParser parser =
        new AntlrJsonParser(
            new CommonTokenStream(new AntlrJsonLexer(CharStreams.fromString(text))));
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser.document().json;
  }

  private static Json javacc(String text) throws ParseException {
    return new JavaccJson(new StringReader(text)).document();
  }

  private static JsonNode toJackson(Json json) throws JsonProcessingException {
    return JACKSON.readTree(JsonPrinter.print(json));
  }
}
