package dev.phipeg.benchmarks;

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
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** JSON from a String to a tree, on the documents of nativejson-benchmark. */
final class JsonContests {
  static final String CORPUS = "phipeg.corpus";

  private static final ObjectMapper JACKSON = new ObjectMapper();
  private static final ObjectMapper FAST_DOUBLES =
      JsonMapper.builder().enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER).build();

  private JsonContests() {}

  static List<Contest<String>> all() {
    return List.of(on("twitter", 1.0), on("citm_catalog", 1.0), on("canada", 2.5));
  }

  private static Contest<String> on(String document, double target) {
    return new Contest<>(
        "json-" + document,
        () ->
            Files.readString(
                Path.of(System.getProperty(CORPUS, ""), "json-documents", document + ".json")),
        List.of(
            Contender.of("jackson", text -> JACKSON.readTree(text), tree -> tree),
            Contender.of("phipeg", text -> JsonParser.parse(text), JsonContests::toJackson),
            new Contender<>(
                "phipeg-matches",
                JsonParser::matches,
                text -> JsonParser.matches(text) ? JACKSON.readTree(text) : "refused"),
            Contender.of("jackson-fast-doubles", text -> FAST_DOUBLES.readTree(text), tree -> tree),
            Contender.of("antlr", JsonContests::antlr, JsonContests::toJackson),
            Contender.of("javacc", JsonContests::javacc, JsonContests::toJackson),
            Contender.of("parboiled", ParboiledJson::parse, JsonContests::toJackson)),
        List.of(
            new Target(Cost.TIME, "phipeg", "jackson", target),
            new Target(Cost.TIME, "phipeg-matches", "jackson", 1.5),
            new Target(Cost.ALLOCATION, "phipeg", "jackson", 1.0)));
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
