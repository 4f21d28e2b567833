package dev.volute.input.survey;

import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.input.InputFile;
import dev.volute.input.file.DamagedFileException;
import dev.volute.input.file.Rows;
import dev.volute.input.file.Storage;
import dev.volute.input.json.BirthRegister;
import dev.volute.input.json.Births;
import dev.volute.input.tag.TagIndex;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads all JSON files for Sparkplug's births, but only once a message has shown an alias. */
@Internal
public final class BirthSurvey {
  private final List<InputFile> files;
  private final TagIndex index;
  private final InputSettings settings;
  private @Nullable Births births;

  public BirthSurvey(List<InputFile> files, TagIndex index, InputSettings settings) {
    this.files = files;
    this.index = index;
    this.settings = settings;
  }

  /** None unless {@link #gather} was called. */
  public Births gathered() {
    return births == null ? Births.NONE : births;
  }

  Births gather() {
    if (births == null) {
      BirthRegister register = new BirthRegister(index, settings);
      files.forEach(file -> read(file, register));
      births = register.births();
    }
    return births;
  }

  private void read(InputFile file, BirthRegister register) {
    try {
      Storage storage = Sniffer.sniff(file, settings.encoding(), Stream.of());
      if (storage.isJson()) {
        try (Rows rows = storage.open(file.opener().open(), 1)) {
          register.read(rows, file.name());
        }
      }
    } catch (DamagedFileException cutShort) {
      // The reading of the values reports it.
    } catch (IOException e) {
      throw new InputException(
          file.name(),
          0,
          "it cannot be read (" + e.getMessage() + ")",
          "check the path and its storage");
    }
  }
}
