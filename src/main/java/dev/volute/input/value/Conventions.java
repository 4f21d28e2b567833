package dev.volute.input.value;

import dev.volute.Internal;
import dev.volute.fleet.InputSettings;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a table or a topic writes its values.
 *
 * @param bare the decimal marks of numbers that stand alone
 * @param withUnit those of numbers that carry their unit
 * @param dateOrder null if nothing settles it
 * @param numericTimes whether a number may be a time; among dates, it is a damaged cell
 * @param localTimes whether times name no zone, and so are in {@code zone}
 * @param startsInSecondPass whether the first row is in the second pass of autumn's repeated hour
 */
@Internal
public record Conventions(
    Marking bare,
    Marking withUnit,
    @Nullable DateOrder dateOrder,
    boolean numericTimes,
    boolean serialsFrom1904,
    ZoneId zone,
    boolean localTimes,
    boolean newestFirst,
    boolean startsInSecondPass,
    Quality quality)
    implements Serializable {

  /** Messages come one by one, so there is only the fleet file to go by. */
  public static Conventions ofMessages(InputSettings settings) {
    DecimalMark mark = statedMark(settings);
    Marking marking = new Marking(mark == null ? DecimalMark.CUSTOMARY_POINT : mark, Map.of());
    return new Conventions(
        marking,
        marking,
        DateOrder.of(settings.dateOrder()),
        true,
        false,
        settings.timeZone(),
        true,
        false,
        false,
        Quality.of(settings.goodQuality()));
  }

  public static @Nullable DecimalMark statedMark(InputSettings settings) {
    return switch (settings.decimalMark()) {
      case "." -> DecimalMark.POINT;
      case "," -> DecimalMark.COMMA;
      default -> null;
    };
  }

  /** That of most numbers. */
  public DecimalMark decimalMark() {
    return bare.usual() == DecimalMark.EITHER ? withUnit.usual() : bare.usual();
  }

  public TimeParser timeParser() {
    return new TimeParser(zone, dateOrder, serialsFrom1904);
  }

  /** Whether a row's time depends on the rows before it. */
  public boolean needsRowOrder() {
    return localTimes && !zone.getRules().isFixedOffset();
  }
}
