package dev.phipeg.processor.proof;

/**
 * One occurrence of a checked decision in the {@link Network}.
 *
 * @param state leads to each alternative; in a repetition, to once more and then to stop
 * @param end where the alternatives meet again, or where the repeated body ends
 */
public record Fork(State state, State end) {
  public State alternative(int index) {
    return state.targets.get(index);
  }
}
