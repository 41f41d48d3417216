package dev.phipeg.processor.notation;

import static com.google.common.truth.Truth.assertThat;

import dev.phipeg.processor.grammar.CharSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFoldingTest {
  @ParameterizedTest
  @CsvSource({
    "k,Kk\u212A",
    "i,Ii",
    "I,Ii",
    "İ,İ",
    "ı,ı",
    "ß,ßẞ",
    "ς,Σςσ",
    "ǅ,Ǆǅǆ",
    "𐐀,𐐀𐐨",
    "1,1"
  })
  void variants(String character, String expected) {
    assertThat(CaseFolding.variants(character.codePointAt(0)).codePoints().toArray())
        .isEqualTo(expected.codePoints().toArray());
  }

  @Test
  void theListOfIrregularCharactersIsComplete() {
    Map<Integer, CharSet> byFolding = new HashMap<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int folded = CaseFolding.fold(c);
      if (folded != c) {
        byFolding.merge(folded, CharSet.of(c).union(CharSet.of(folded)), CharSet::union);
      }
    }
    for (CharSet set : byFolding.values()) {
      set.codePoints().forEach(c -> assertThat(CaseFolding.variants(c)).isEqualTo(set));
    }
  }

  @Test
  void charactersWithOneLongUpperCaseMatchEachOther() {
    Map<String, Integer> firsts = new HashMap<>();
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      String upper = Character.toString(c).toUpperCase(Locale.ROOT);
      if (upper.length() > 1) {
        firsts.putIfAbsent(upper, c);
        assertThat(CaseFolding.variants(c)).isEqualTo(CaseFolding.variants(firsts.get(upper)));
      }
    }
    assertThat(firsts).containsEntry("ST", 0xFB05);
  }
}
