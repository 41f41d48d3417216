package dev.phipeg.processor.analysis;

import dev.phipeg.processor.check.Checks;
import dev.phipeg.processor.facts.Spelling;
import dev.phipeg.processor.grammar.Grammar;
import dev.phipeg.processor.grammar.Problem;
import dev.phipeg.processor.ir.Core;
import dev.phipeg.processor.ir.Lowering;
import dev.phipeg.processor.lexer.Lexicon;
import dev.phipeg.processor.lexer.TokenGrammar;
import dev.phipeg.processor.witness.PieceTexts;
import java.util.List;
import java.util.Optional;

/**
 * A grammar as the proofs take it.
 *
 * @param checks of its rules, over the symbols that they consume
 */
record Lowered(Checks checks, Spelling spelling, Optional<Lexicon> lexicon) {
  /** Throws {@link ProblemException} for a grammar past a limit. */
  static Lowered of(Grammar grammar) {
    if (!grammar.options().lexer()) {
      return new Lowered(
          Checks.run(grammar, Lowering.lower(grammar)), Spelling.CHARACTERS, Optional.empty());
    }
    TokenGrammar tokens = new TokenGrammar(grammar);
    Core characters = Lowering.lower(tokens.grammar()).reachable();
    Checks checks = Checks.run(tokens.grammar(), characters);
    List<Problem> errors =
        checks.problems().stream().filter(problem -> problem.code().isError()).toList();
    errors = errors.isEmpty() ? tokens.unmarkedNesting(characters) : errors;
    if (!errors.isEmpty()) {
      // With faulty tokens there are no pieces to check the rules over.
      return new Lowered(
          new Checks(errors, Optional.empty(), checks.leftCalls()),
          Spelling.CHARACTERS,
          Optional.empty());
    }
    Lexicon lexicon = Lexicon.of(tokens, checks.wellFormed().orElseThrow());
    return new Lowered(
        Checks.run(grammar, lexicon.lower()), new PieceTexts(lexicon), Optional.of(lexicon));
  }
}
