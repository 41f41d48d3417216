package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Cost;
import java.util.OptionalDouble;

/**
 * What one operation costs.
 *
 * @param error in microseconds: JMH's 99.9% interval, or half the distance between the quartiles
 */
record Score(double micros, double error, OptionalDouble allocatedBytes) {
  double of(Cost cost) {
    return switch (cost) {
      case TIME -> micros;
      case ALLOCATION -> allocatedBytes.orElseThrow();
    };
  }
}
