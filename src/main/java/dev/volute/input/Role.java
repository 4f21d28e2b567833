package dev.volute.input;

import dev.volute.fleet.InputSettings;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a column or a message's field is for, if not a tag's value, and the names that say so. */
enum Role {
  TIME,
  UNIT,
  TAG,
  VALUE,
  QUALITY,
  ENGINEERING_UNIT;

  /** As {@link Texts#keyword} spells them, the most telling first. */
  private static final Map<Role, List<String>> KEYWORDS =
      Map.of(
          TIME, words("time timestamp sourcetimestamp datetime eventtime ts date"),
          UNIT, words("unitid"),
          TAG,
              words(
                  "tag tagname pipoint point pointname tagid itemid item signal sensor variable name nodeid id"),
          VALUE, words("value tagvalue val reading v"),
          QUALITY, words("quality opcquality statuscode status good isgood q"),
          ENGINEERING_UNIT, words("unit units uom engunits engineeringunits unitsabbreviation"));

  /** Where this role stands among names that are keywords already, or -1. */
  int find(List<String> names, InputSettings settings) {
    String stated =
        switch (this) {
          case TIME -> settings.columns().time();
          case UNIT -> settings.columns().unit();
          case TAG -> settings.columns().tag();
          case VALUE -> settings.columns().value();
          case QUALITY -> settings.columns().quality();
          case ENGINEERING_UNIT -> "";
        };
    int found = stated.isEmpty() ? -1 : names.indexOf(Texts.keyword(stated));
    for (int i = 0; found < 0 && i < keywords().size(); i++) {
      found = names.indexOf(keywords().get(i));
    }
    return found;
  }

  List<String> keywords() {
    return Objects.requireNonNull(KEYWORDS.get(this));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
