package dev.volute.decision;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.UnitSpec;
import java.util.List;

/** What one machine fault has cost. */
final class Account {
  /** A closed window of a slow loss is kept for so many running days, for the result of a wash. */
  private static final int DAYS_KEPT = WashFinder.DAYS_AFTER + 4;

  // The present size is a mean over this share of the window's age, and over this long at most.
  private static final double SMOOTHING_SHARE = 0.25;
  private static final double MOST_SMOOTHING_S = 6 * 3600;

  /** How a fault wastes power. The names are saved. */
  private enum Kind {
    SUDDEN,
    SLOW_EFFICIENCY,
    SLOW_CAPACITY,
    LEAK,
    WARM_COOLER,
    BLOCKED_COOLER
  }

  Outlook outlook = Outlook.NONE;
  Wash wash = Wash.NONE;

  private String faultId = "";
  private Kind kind = Kind.SUDDEN;
  private int stage;
  private long detectedEpochMs;
  private boolean open = true;
  private int daysClosed;

  /** Lately: a stage's lost efficiency, or the size of a cooler's or a valve's fault. */
  private double size;

  /** {@link ExtraPower} when it was last known; NaN if never. */
  private double wattsPerSize = Double.NaN;

  private double shaftJ;

  /** To be filled by {@link #transfer}. */
  Account() {}

  Account(FaultEvent opening) {
    faultId = opening.faultId();
    stage = opening.stage() - 1;
    detectedEpochMs = opening.detectedEpochMs();
    kind =
        switch (opening.kind()) {
          case DEGRADATION ->
              Measure.of(opening) == Measure.CAPACITY ? Kind.SLOW_CAPACITY : Kind.SLOW_EFFICIENCY;
          case RECYCLE -> Kind.LEAK;
          case COOLER -> opening.sizeUnit().equals("K") ? Kind.WARM_COOLER : Kind.BLOCKED_COOLER;
          default -> Kind.SUDDEN;
        };
    boolean sized = !isOfStage() || opening.detail().equals("efficiency");
    size = sized && Double.isFinite(opening.size()) ? Math.abs(opening.size()) : 0;
  }

  static boolean isMachineFault(FaultKind kind) {
    return switch (kind) {
      case EFFICIENCY, CAPACITY, DEGRADATION, COOLER, RECYCLE -> true;
      case SENSOR, NO_DATA, GAS -> false;
    };
  }

  String faultId() {
    return faultId;
  }

  /** Counts from 0. */
  int stage() {
    return stage;
  }

  long detectedEpochMs() {
    return detectedEpochMs;
  }

  boolean isOpen() {
    return open;
  }

  /** Whether the stage itself is at fault, and not its cooler or valve. */
  boolean isOfStage() {
    return kind == Kind.SUDDEN || isSlow();
  }

  boolean isSlow() {
    return kind == Kind.SLOW_EFFICIENCY || kind == Kind.SLOW_CAPACITY;
  }

  Measure measure() {
    return kind == Kind.SLOW_CAPACITY ? Measure.CAPACITY : Measure.EFFICIENCY;
  }

  double size() {
    return size;
  }

  /** NaN while no power has been known. Noise may show a gain, which counts as no loss. */
  double shaftJ() {
    return knowsPower() ? Math.max(0, shaftJ) : Double.NaN;
  }

  double shaftW() {
    return (open ? Math.max(0, size) : 0) * wattsPerSize;
  }

  void charge(double energyJ) {
    shaftJ += energyJ;
  }

  /**
   * Books a time of running. Where a value is unknown, the last one holds.
   *
   * @param sizeNow a part's present size, or the share of its stage's lost efficiency that is this
   *     fault's; NaN to keep it
   */
  void run(UnitSpec unit, List<Estimate> stages, double sizeNow, double seconds) {
    double perSize =
        switch (kind) {
          case SUDDEN, SLOW_EFFICIENCY, SLOW_CAPACITY ->
              ExtraPower.perEfficiency(stages.get(stage));
          case LEAK -> ExtraPower.perLeak(unit, stages, stage);
          case WARM_COOLER -> ExtraPower.perCoolerK(unit, stages, stage);
          case BLOCKED_COOLER -> ExtraPower.perCoolerPressure(stages, stage);
        };
    wattsPerSize = Double.isFinite(perSize) ? perSize : wattsPerSize;
    double booked = Double.isFinite(sizeNow) ? sizeNow : size;
    shaftJ += knowsPower() ? booked * wattsPerSize * seconds : 0;
    double ageS = (stages.get(stage).timeEpochMs() - detectedEpochMs) / 1000.0;
    double smoothingS = Math.min(SMOOTHING_SHARE * ageS, MOST_SMOOTHING_S);
    if (smoothingS > 0) {
      size += (booked - size) * seconds / (seconds + smoothingS);
    }
  }

  void close() {
    open = false;
    outlook = Outlook.NONE;
  }

  void passDay() {
    daysClosed += open ? 0 : 1;
  }

  /** Whether nothing more will be said of it. */
  boolean isSettled() {
    return !open && (!isSlow() || daysClosed >= DAYS_KEPT);
  }

  private boolean knowsPower() {
    return !Double.isNaN(wattsPerSize);
  }

  void transfer(StateCodec codec) {
    faultId = codec.text(faultId);
    kind = Kind.valueOf(codec.text(kind.name()));
    stage = codec.count(stage);
    detectedEpochMs = codec.whole(detectedEpochMs);
    open = codec.flag(open);
    daysClosed = codec.count(daysClosed);
    size = codec.number(size);
    wattsPerSize = codec.number(wattsPerSize);
    shaftJ = codec.number(shaftJ);
    outlook = outlook.transfer(codec);
    wash = wash.transfer(codec);
  }
}
