package dev.volute.input;

import dev.volute.fleet.InputException;
import dev.volute.fleet.Spelling;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Which of the fleet's tags the data has been seen to hold. */
final class Coverage {
  private static final int MOST_STRANGERS = 50_000;
  private static final int MOST_LISTED = 5;

  private final TagIndex index;
  private final Set<Tag> seen = new HashSet<>();
  private final Set<String> strangers = new LinkedHashSet<>();

  Coverage(TagIndex index) {
    this.index = index;
  }

  void see(Tag tag) {
    seen.add(tag);
  }

  /** A name in the data that may be a tag, but is not one of the fleet's. */
  void seeStranger(String name) {
    if (strangers.size() < MOST_STRANGERS
        && name.length() < Limits.REJECTED_TEXT_CHARS
        && WideColumns.tagOf(name, index) == null) {
      strangers.add(name);
    }
  }

  boolean isEmpty() {
    return seen.isEmpty();
  }

  boolean isComplete() {
    return seen.size() == index.tags().size();
  }

  /** Names the first tag that was not seen, where the fleet file asks for it. */
  InputException lack(String fleetFile, String data) {
    List<Tag> missing = index.tags().stream().filter(tag -> !seen.contains(tag)).toList();
    Tag first = missing.get(0);
    String others =
        missing.stream()
            .skip(1)
            .limit(MOST_LISTED)
            .map(tag -> Texts.quote(tag.name))
            .collect(Collectors.joining(", "));
    int unlisted = missing.size() - 1 - MOST_LISTED;
    String cause =
        "tag "
            + Texts.quote(first.name)
            + " of unit "
            + Texts.excerpt(first.uses.get(0).unit().unitId)
            + " is not in "
            + data
            + (others.isEmpty() ? "" : ", nor " + (missing.size() == 2 ? "is " : "are ") + others)
            + (unlisted > 0 ? " and " + unlisted + " more" : "");
    String remedy =
        Spelling.nearest(first.name, strangers)
            .map(
                name ->
                    "the nearest name in the data is "
                        + Texts.quote(name)
                        + ": correct the tag, or add the data that has it")
            .orElse(
                seen.isEmpty()
                    ? "a file needs a header that names either the tags or the columns tag, timestamp and value"
                    : "correct the tag, or add the data that has it");
    return new InputException(fleetFile, first.binding().line(), cause, remedy);
  }
}
