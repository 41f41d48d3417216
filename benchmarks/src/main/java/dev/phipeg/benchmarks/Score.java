package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Cost;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What one operation costs.
 *
 * @param micros the median, which a busy moment on the machine does not move
 * @param error half the distance between the quartiles
 */
record Score(double micros, double error, OptionalDouble allocatedBytes) {
  static Score of(List<Double> micros, OptionalDouble allocatedBytes) {
    List<Double> sorted = micros.stream().sorted().toList();
    int count = sorted.size();
    double spread = sorted.get(count * 3 / 4) - sorted.get(count / 4);
    return new Score(sorted.get(count / 2), spread / 2, allocatedBytes);
  }

  double of(Cost cost) {
    return switch (cost) {
      case TIME -> micros;
      case ALLOCATION -> allocatedBytes.orElseThrow();
    };
  }
}
