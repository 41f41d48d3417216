package dev.phipeg.example.toml;

import dev.phipeg.Grammar;
import dev.phipeg.Rule;
import dev.phipeg.Token;
import dev.phipeg.runtime.Span;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/**
 * TOML 1.1, with the rules and the order of alternatives of its published ABNF.
 *
 * <p>A plain PEG would refuse most documents: {@code expression} would always take its first
 * alternative, and {@code unsignedDecInt} one digit. These rules are checked, so the processor adds
 * the lookahead that they need. The ABNF has three real ambiguities, which tokens settle: runs of
 * blank space and comments, the blank space after a line-ending backslash, and the newline after an
 * opening triple quote. The other tokens read keys and one-line strings.
 */
@Grammar(start = "toml", name = "TomlParser")
interface TomlGrammar {
  // Overall structure

  @Rule("expression (newline expression)*")
  List<Statement> toml();

  @Rule("ws comment? / ws Keyval ws comment? / ws Table ws comment?")
  List<Statement> expression();

  sealed interface Statement {}

  // Blank space and comments

  @Token(value = "wschar*", name = "blank space")
  void ws();

  @Rule("' ' / '\\t'")
  void wschar();

  @Rule("'\\n' / '\\r\\n'")
  void newline();

  @Rule("'#' nonEol*")
  void comment();

  @Rule("'\\t' / [ -~] / nonAscii")
  void nonEol();

  @Rule("[\\x{80}-\\x{D7FF}] / [\\x{E000}-\\x{10FFFF}]")
  void nonAscii();

  @Token(value = "(wschar / comment? newline)*", name = "blank space")
  void wsCommentNewline();

  // Key-value pairs

  @Rule("key:key keyvalSep val:val")
  record Keyval(List<String> key, Object val, Span span) implements Statement {}

  @Rule("simpleKey / dottedKey")
  List<String> key();

  @Rule("string / bool / Array / InlineTable / dateTime / floating / integer")
  Object val();

  @Rule("quotedKey / unquotedKey")
  String simpleKey();

  @Token(value = "(alpha / digit / '-' / '_')+", name = "a key")
  String unquotedKey();

  @Rule("basicString / literalString")
  String quotedKey();

  @Rule("simpleKey (dotSep simpleKey)+")
  List<String> dottedKey();

  @Rule("ws '.' ws")
  void dotSep();

  @Rule("ws '=' ws")
  void keyvalSep();

  // Strings

  @Rule("mlBasicString / basicString / mlLiteralString / literalString")
  String string();

  @Token(value = "'\"' body:basicChar* '\"'", name = "a string")
  static String basicString(String body) {
    return Strings.unescape(body);
  }

  @Rule("basicUnescaped / escaped")
  void basicChar();

  @Rule("wschar / '!' / [#-\\[] / [\\]-~] / nonAscii")
  void basicUnescaped();

  @Rule("'\\\\' escapeSeqChar")
  void escaped();

  @Rule(
      """
      '"' / '\\\\' / 'b' / 'e' / 'f' / 'n' / 'r' / 't'
      / 'x' hexdig{2} / 'u' hexdig{4} / 'U' hexdig{8}
      """)
  void escapeSeqChar();

  @Rule("mlBasicOpen body:mlBasicBody mlBasicStringDelim")
  static String mlBasicString(String body) {
    return Strings.unescape(Strings.withLineFeeds(body));
  }

  @Token(value = "mlBasicStringDelim newline?", name = "a string")
  void mlBasicOpen();

  @Rule("'\"\"\"'")
  void mlBasicStringDelim();

  @Rule("mlbContent* (mlbQuotes mlbContent+)* mlbQuotes?")
  void mlBasicBody();

  @Rule("basicChar / newline / mlbEscapedNl")
  void mlbContent();

  @Rule("'\"'{1,2}")
  void mlbQuotes();

  @Token(value = "'\\\\' ws newline (wschar / newline)*", name = "a line-ending backslash")
  void mlbEscapedNl();

  @Token(value = "\"'\" body:literalChar* \"'\"", name = "a string")
  static String literalString(String body) {
    return body;
  }

  @Rule("'\\t' / [ -&] / [(-~] / nonAscii")
  void literalChar();

  @Rule("mlLiteralOpen body:mlLiteralBody mlLiteralStringDelim")
  static String mlLiteralString(String body) {
    return Strings.withLineFeeds(body);
  }

  @Token(value = "mlLiteralStringDelim newline?", name = "a string")
  void mlLiteralOpen();

  @Rule("\"'''\"")
  void mlLiteralStringDelim();

  @Rule("mllContent* (mllQuotes mllContent+)* mllQuotes?")
  void mlLiteralBody();

  @Rule("literalChar / newline")
  void mllContent();

  @Rule("\"'\"{1,2}")
  void mllQuotes();

  // Integers

  @Rule("decInt / hexInt / octInt / binInt")
  static long integer(String text) {
    return Scalars.integer(text);
  }

  @Rule("('-' / '+')? unsignedDecInt")
  void decInt();

  @Rule("digit / [1-9] (digit / '_' digit)+")
  void unsignedDecInt();

  @Rule("'0x' hexdig (hexdig / '_' hexdig)*")
  void hexInt();

  @Rule("'0o' [0-7] ([0-7] / '_' [0-7])*")
  void octInt();

  @Rule("'0b' [01] ([01] / '_' [01])*")
  void binInt();

  // Floats

  @Rule("floatIntPart (exp / frac exp?) / specialFloat")
  static double floating(String text) {
    return Scalars.floating(text);
  }

  @Rule("decInt")
  void floatIntPart();

  @Rule("'.' zeroPrefixableInt")
  void frac();

  @Rule("digit (digit / '_' digit)*")
  void zeroPrefixableInt();

  @Rule("'e'i floatExpPart")
  void exp();

  @Rule("('-' / '+')? zeroPrefixableInt")
  void floatExpPart();

  @Rule("('-' / '+')? ('inf' / 'nan')")
  void specialFloat();

  // Booleans

  @Rule("truth:'true' / 'false'")
  static boolean bool(boolean truth) {
    return truth;
  }

  // Dates and times

  @Rule("offsetDateTime / localDateTime / localDate / localTime")
  Object dateTime();

  @Rule("digit{4}")
  int dateFullyear();

  @Rule("digit{2}")
  int dateMonth();

  @Rule("digit{2}")
  int dateMday();

  @Rule("'T'i / ' '")
  void timeDelim();

  @Rule("digit{2}")
  int timeHour();

  @Rule("digit{2}")
  int timeMinute();

  @Rule("digit{2}")
  int timeSecond();

  @Rule("'.' digits:digit+")
  static int timeSecfrac(String digits) {
    return Scalars.nanoseconds(digits);
  }

  @Rule("('+' / west:'-') hour:timeHour ':' minute:timeMinute")
  static ZoneOffset timeNumoffset(boolean west, int hour, int minute) {
    return Scalars.offset(west, hour, minute);
  }

  @Rule("'Z'i / timeNumoffset")
  static ZoneOffset timeOffset(Optional<ZoneOffset> offset) {
    return offset.orElse(ZoneOffset.UTC);
  }

  @Rule("hour:timeHour ':' minute:timeMinute (':' second:timeSecond nano:timeSecfrac?)?")
  static LocalTime partialTime(
      int hour, int minute, Optional<Integer> second, Optional<Integer> nano) {
    return Scalars.time(hour, minute, second.orElse(0), nano.orElse(0));
  }

  @Rule("year:dateFullyear '-' month:dateMonth '-' day:dateMday")
  static LocalDate fullDate(int year, int month, int day) {
    return Scalars.date(year, month, day);
  }

  @Rule("partialTime timeOffset")
  record FullTime(LocalTime time, ZoneOffset offset) {}

  @Rule("fullDate timeDelim FullTime")
  static OffsetDateTime offsetDateTime(LocalDate date, FullTime full) {
    return OffsetDateTime.of(date, full.time(), full.offset());
  }

  @Rule("fullDate timeDelim partialTime")
  static LocalDateTime localDateTime(LocalDate date, LocalTime time) {
    return LocalDateTime.of(date, time);
  }

  @Rule("fullDate")
  LocalDate localDate();

  @Rule("partialTime")
  LocalTime localTime();

  // Arrays

  @Rule("'[' arrayValues? wsCommentNewline ']'")
  record Array(Optional<List<Object>> values) {}

  @Rule("(wsCommentNewline val wsCommentNewline) %+ ',' ','?")
  List<Object> arrayValues();

  // Tables

  @Rule("StdTable / ArrayTable")
  sealed interface Table extends Statement {}

  @Rule("'[' ws key ws ']'")
  record StdTable(List<String> key, Span span) implements Table {}

  @Rule("'{' inlineTableKeyvals? wsCommentNewline '}'")
  record InlineTable(List<Keyval> keyvals) {}

  @Rule("(wsCommentNewline Keyval wsCommentNewline) %+ ',' ','?")
  List<Keyval> inlineTableKeyvals();

  @Rule("'[[' ws key ws ']]'")
  record ArrayTable(List<String> key, Span span) implements Table {}

  // ABNF's own terms. Its quoted letters ignore case.

  @Rule("[A-Z] / [a-z]")
  void alpha();

  @Rule("[0-9]")
  void digit();

  @Rule("digit / [A-Fa-f]")
  void hexdig();
}
