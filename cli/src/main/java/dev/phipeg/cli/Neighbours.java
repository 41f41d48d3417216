package dev.phipeg.cli;

import dev.phipeg.runtime.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the Java files that a grammar needs in its own folder. */
final class Neighbours {
  private static final Pattern COMMENT_LINE = Pattern.compile("(?m)^[ \\t]*(//|/?\\*).*");
  private static final Pattern NAME = Pattern.compile("\\b(\\p{Lu}\\w*)");
  private static final Pattern DECLARED =
      Pattern.compile("\\b(?:class|interface|record|enum)\\s+(\\w+)");

  private Neighbours() {}

  /** The sources, and after them each file that one names and none declares. */
  static List<Source> addTo(List<Source> sources) {
    List<Source> all = new ArrayList<>(sources);
    Set<String> known = new HashSet<>();
    sources.forEach(source -> known.addAll(find(DECLARED, source)));
    for (int i = 0; i < all.size(); i++) {
      known.addAll(find(DECLARED, all.get(i)));
      for (String name : find(NAME, all.get(i))) {
        Path file = Path.of(all.get(i).name()).resolveSibling(name + ".java");
        if (known.add(name)
            && Files.isRegularFile(file)
            && all.stream().noneMatch(each -> each.name().equals(file.toString()))) {
          all.add(Inputs.read(file));
        }
      }
    }
    return all;
  }

  private static List<String> find(Pattern names, Source source) {
    String code = COMMENT_LINE.matcher(source.text()).replaceAll("");
    return names.matcher(code).results().map(found -> found.group(1)).toList();
  }
}
