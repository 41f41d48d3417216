package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Cost;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What one operation costs.
 *
 * @param micros the lowest decile: a busy machine only ever adds time, and may do so for most of a
 *     run
 * @param noise how much longer the median is
 */
record Score(double micros, double noise, OptionalDouble allocatedBytes) {
  static Score of(List<Double> micros, OptionalDouble allocatedBytes) {
    List<Double> sorted = micros.stream().sorted().toList();
    int count = sorted.size();
    double quiet = sorted.get(count / 10);
    return new Score(quiet, sorted.get(count / 2) - quiet, allocatedBytes);
  }

  double of(Cost cost) {
    return switch (cost) {
      case TIME -> micros;
      case ALLOCATION -> allocatedBytes.orElseThrow();
    };
  }
}
