package dev.phipeg.benchmarks;

import dev.phipeg.benchmarks.Contest.Cost;
import dev.phipeg.benchmarks.Contest.Target;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Lays out one contest's scores, and holds them against its targets. */
final class Report {
  private Report() {}

  /** Speeds are relative to the first score. Targets whose contenders did not run are left out. */
  static String of(String contest, Map<String, Score> scores, List<Target> targets) {
    StringBuilder out = new StringBuilder();
    out.append(
        String.format(
            "%-24s %12s %7s %7s %14s%n", contest, "time (us)", "noise", "speed", "bytes"));
    double baseline = scores.values().iterator().next().micros();
    scores.forEach(
        (name, score) ->
            out.append(
                String.format(
                    Locale.ROOT,
                    "  %-22s %,12.1f %6.0f%% %7.2f %14s%n",
                    name,
                    score.micros(),
                    100 * score.noise() / score.micros(),
                    baseline / score.micros(),
                    score.allocatedBytes().isEmpty()
                        ? "-"
                        : String.format(Locale.ROOT, "%,.0f", score.of(Cost.ALLOCATION)))));
    for (Target target : targets) {
      Score ours = scores.get(target.ours());
      Score other = scores.get(target.other());
      if (ours != null && other != null) {
        double ratio = other.of(target.cost()) / ours.of(target.cost());
        out.append(
            String.format(
                Locale.ROOT,
                "  %-6s %s is %.2f times as %s as %s (target %.1f)%n",
                ratio >= target.ratio() ? "met" : "MISSED",
                target.ours(),
                ratio,
                target.cost() == Cost.TIME ? "fast" : "frugal",
                target.other(),
                target.ratio()));
      }
    }
    return out.toString();
  }
}
