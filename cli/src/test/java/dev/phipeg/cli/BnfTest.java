package dev.phipeg.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.phipeg.runtime.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the forms of ABNF and EBNF mean. */
class BnfTest {
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiterString = " @ ",
      quoteCharacter = '`',
      textBlock =
          """
          abnf @ s = "sk" %s"a" %i"b" @ skab SKaB @ skAb ſkab s\u212aab
          abnf @ s = %x61.62 / %d99-100 / %b1100101 / %x1F600 @ ab c d e 😀 @ AB a f
          abnf @ s = 2"a" *1"b" 1*2"c" 2*"d" ["e"] @ aacdd aabccddde @ acdd aabbcdd aacccdd aacd
          abnf @ s = *ALPHA alpha 1*HEXDIG @ ab xyz0fF @ a 0 xy
          abnf @ s = DIGIT  DIGIT = "0" / "1" @ 0 1 @ 2
          abnf @ s = "a"  S =/ "b"  s =/ BIT  BIT =/ "2" @ a b 1 2 @ 3
          abnf @ s = "a" 0<nothing at all> @ a @ aa
          abnf @ s = "a" / "a" "b" / *"a" "c" @ a ab aac @ aab
          ebnf @ [1] s ::= [a-c#x30] [^a-z] #x21 "'" '\\' [ wfc: a note ] @ a0!'\\ 0A!'\\ @ d0!'\\ aa!'\\
          ebnf @ s ::= [-+] [12]? [2] t ::= 'x' @ - +1 @ 1
          ebnf @ s ::= [a-z]+ - ('if' | 'i' 'n'+) @ i iff inf @ if in inn
          ebnf @ s ::= '<' (c* - (c* '?>' c*)) '?>' c ::= [a?>] @ <?> <a??> <>a?> @ <?>?> <a
          ebnf @ s ::= p - '()' p ::= '(' p* ')' @ (()) @ () (()
          """)
  void means(String format, String grammar, String accepted, String refused) {
    LoadedParser parser = Texts.parser("g." + format, grammar, "s");
    for (String text : (accepted + " " + refused).split(" ", -1)) {
      assertWithMessage(text)
          .that(Texts.accepts(parser, text))
          .isEqualTo(List.of(accepted.split(" ")).contains(text));
    }
  }

  @Test
  void aRuleOfAnotherFileTakesThePlaceOfProse() {
    LoadedParser parser =
        Texts.parser(
            List.of(
                Source.of("a.abnf", "link = \"<\" host \">\"\nhost = <host, see the other file>"),
                Source.of("b.abnf", "Host = 1*ALPHA")),
            "LINK");
    assertThat(Texts.accepts(parser, "<ab>")).isTrue();
    assertThat(Texts.accepts(parser, "<>")).isFalse();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiterString = " @ ",
      quoteCharacter = '`',
      textBlock =
          """
          abnf @ s = "a" ["," s]
          abnf @ s = "a" "," s / "a"
          abnf @ s = "a" more  more = ["," s]
          abnf @ s = s "," "a" / "a"
          ebnf @ s ::= 'a' t? t ::= ',' 'a' t?
          ebnf @ s ::= ('a'? ','*)*
          g4 @ grammar G; s : 'a' t ; t : ',' 'a' t | ;
          g4 @ grammar G; s : A ',' s | A ; A : 'a' ;
          """)
  void aLongListIsNotNesting(String format, String grammar) {
    assertThat(Texts.accepts(Texts.parser("G." + format, grammar, "s"), "a,".repeat(5_000) + "a"))
        .isTrue();
  }

  @Test
  void aDifferenceStopsAtWhatItExcludes() {
    LoadedParser parser =
        Texts.parser("g.ebnf", "s ::= ('<' (c* - (c* '?>' c*)) '?>')* c ::= [<a?>]", "s");
    assertThat(Texts.accepts(parser, "<a?>".repeat(20_000))).isTrue();
  }
}
