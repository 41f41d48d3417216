package dev.phipeg.processor.report;

import dev.phipeg.processor.grammar.Place;
import dev.phipeg.processor.grammar.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts each notice on its decision, or else on its rule, or else at the top of the page. */
final class Notices {
  private final Map<String, List<Notice>> byTarget = new HashMap<>();
  private final StringBuilder overview = new StringBuilder();

  Notices(List<Notice> notices, List<Part> parts, List<Decision> decisions) {
    Map<Site, String> ids = new HashMap<>();
    parts.forEach(part -> part.sites().forEach(site -> ids.put(site, part.id())));
    Comparator<Notice> errorsFirst = Comparator.comparing(notice -> !notice.code().isError());
    for (Notice notice : notices.stream().sorted(errorsFirst).toList()) {
      Optional<String> target =
          decisions.stream()
              .filter(decision -> decision.mayHaveCaused(notice))
              .min(Comparator.comparingInt(decision -> misfit(decision, notice)))
              .map(Decision::id)
              .or(() -> notice.place().map(place -> ids.get(place.site())));
      if (target.isPresent()) {
        byTarget.computeIfAbsent(target.get(), key -> new ArrayList<>()).add(notice);
        overview.append(Html.link(target.get(), notice.headline().html()));
      } else {
        overview.append(notice.html());
      }
    }
  }

  /** Least for the innermost decision around the notice. */
  private static int misfit(Decision decision, Notice notice) {
    Place place = decision.place();
    boolean near = notice.place().filter(at -> at.site().equals(place.site())).isPresent();
    return near ? place.end() - place.start() : Integer.MAX_VALUE;
  }

  /** All of them: a link to each that is shown further down, and the others in full. */
  String overview() {
    return overview.isEmpty() ? "" : Html.tag("div", "notices", overview.toString());
  }

  List<Notice> on(Decision decision) {
    return byTarget.getOrDefault(decision.id(), List.of());
  }

  List<Notice> on(Part part) {
    return byTarget.getOrDefault(part.id(), List.of());
  }
}
