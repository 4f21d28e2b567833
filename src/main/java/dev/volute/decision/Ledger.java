package dev.volute.decision;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.Status;
import dev.volute.monitor.UnitSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * The books of one unit: an account for each machine fault, and each stage's history. A sample
 * costs a few sums, and a slow loss one forecast for each day of running.
 */
@Internal
public final class Ledger {
  private static final int LAYOUT = 1;
  private static final int USUAL_BYTES_PER_STAGE = 700;

  private static final long MINUTE_MS = 60_000;
  private static final long HOUR_MS = 3_600_000;
  private static final long DAY_MS = 86_400_000;

  /** A gap counts as running for an hour, or for so many times the step before it. */
  private static final int STEPS_BRIDGED = 3;

  private StageHistory[] stages = {};

  /** In the order of their opening. */
  private final List<Account> accounts = new ArrayList<>();

  private long lastEpochMs = Long.MIN_VALUE;
  private long lastStepMs;
  private boolean running;

  /** What the accounts that are gone had cost; NaN until the unit's power has been known. */
  private double settledShaftJ = Double.NaN;

  /** Opens accounts from now on for the windows of a unit that was saved without books. */
  public static Ledger adopting(List<FaultEvent> openings) {
    Ledger ledger = new Ledger();
    for (FaultEvent opening : openings) {
      if (Account.isMachineFault(opening.kind())) {
        ledger.accounts.add(new Account(opening));
      }
    }
    return ledger;
  }

  /** For when the monitor starts the unit again: its deviations are from a new baseline. */
  public void forgetHistory() {
    stages = new StageHistory[0];
  }

  /**
   * Takes all that the monitor said of one sample, and gives the rows that are due.
   *
   * @param estimates one for each stage, or none if the sample was not used
   * @param presentSizes of the open windows, by their ids
   */
  public void advance(
      UnitSpec unit,
      Costs costs,
      List<Estimate> estimates,
      List<FaultEvent> faults,
      ToDoubleFunction<String> presentSizes,
      Consumer<Loss> out) {
    if (estimates.isEmpty()) {
      return;
    }
    long beforeEpochMs = lastEpochMs;
    lastEpochMs = estimates.get(0).timeEpochMs();
    List<Account> closed = closeAccounts(faults);
    if (stages.length != estimates.size() || wasOverhauled(unit, beforeEpochMs)) {
      stages = new StageHistory[estimates.size()];
      Arrays.setAll(stages, stage -> new StageHistory());
    }
    double seconds = runningS(estimates, beforeEpochMs);
    boolean opened = openAccounts(faults, beforeEpochMs);
    boolean newDay = running && book(unit, estimates, presentSizes, seconds);
    List<Account> washed = newDay ? passDay() : List.of();
    if (newDay || opened) {
      forecast(costs);
    }
    if (opened || !closed.isEmpty() || !washed.isEmpty() || isDue(beforeEpochMs)) {
      List<Account> changed = new ArrayList<>(closed);
      changed.addAll(washed);
      report(unit.id(), costs, changed, out);
    }
    settleAccounts();
  }

  /** For when all windows end without a sample, and the monitor's state is dropped. */
  public void closeAll(String unitId, Costs costs, Consumer<Loss> out) {
    List<Account> closed = accounts.stream().filter(Account::isOpen).toList();
    closed.forEach(Account::close);
    forgetHistory();
    if (!closed.isEmpty() && lastEpochMs != Long.MIN_VALUE) {
      report(unitId, costs, closed, out);
    }
    settleAccounts();
  }

  /** The rows of the open windows, as of the last sample. */
  public List<Loss> openLosses(String unitId, Costs costs) {
    return accounts.stream().filter(Account::isOpen).map(a -> row(unitId, costs, a)).toList();
  }

  public byte[] toBytes() {
    return StateCodec.write(LAYOUT, USUAL_BYTES_PER_STAGE * stages.length + 50, this::transfer);
  }

  public static Ledger fromBytes(byte[] bytes) throws IOException {
    Ledger ledger = new Ledger();
    StateCodec.read("ledger", LAYOUT, bytes, ledger::transfer);
    return ledger;
  }

  private boolean wasOverhauled(UnitSpec unit, long beforeEpochMs) {
    List<Long> overhauls = unit.overhaulsEpochMs();
    for (int i = 0; i < overhauls.size(); i++) {
      if (overhauls.get(i) > beforeEpochMs && overhauls.get(i) <= lastEpochMs) {
        return true;
      }
    }
    return false;
  }

  /** The time since the last sample, if the unit ran at both. */
  private double runningS(List<Estimate> estimates, long beforeEpochMs) {
    boolean ranBefore = running;
    Status status = estimates.get(0).status();
    running = status == Status.RUNNING || status == Status.WARMING_UP;
    long bridgedMs = Math.max(HOUR_MS, STEPS_BRIDGED * lastStepMs);
    lastStepMs = beforeEpochMs == Long.MIN_VALUE ? 0 : Math.max(0, lastEpochMs - beforeEpochMs);
    return running && ranBefore ? Math.min(lastStepMs, bridgedMs) / 1000.0 : 0;
  }

  private List<Account> closeAccounts(List<FaultEvent> faults) {
    if (faults.isEmpty()) {
      return List.of();
    }
    List<String> ids = faults.stream().filter(f -> !f.open()).map(FaultEvent::faultId).toList();
    List<Account> closed = accounts.stream().filter(a -> ids.contains(a.faultId())).toList();
    closed.forEach(Account::close);
    return closed;
  }

  /** A stage's first window is also charged with what it lost between its start and now. */
  private boolean openAccounts(List<FaultEvent> faults, long beforeEpochMs) {
    int before = accounts.size();
    for (int i = 0; i < faults.size(); i++) {
      FaultEvent fault = faults.get(i);
      if (fault.open() && Account.isMachineFault(fault.kind())) {
        Account account = new Account(fault);
        int stage = account.stage();
        if (account.isOfStage() && newestOf(stage) < 0 && beforeEpochMs > fault.startEpochMs()) {
          account.charge(stages[stage].energyOfLastJ((beforeEpochMs - fault.startEpochMs()) / 1e3));
        }
        accounts.add(account);
      }
    }
    return accounts.size() > before;
  }

  /**
   * Where a stage has several windows, each older one keeps the loss that it had, and the newest
   * gets the rest.
   *
   * @return whether a day of running is complete
   */
  private boolean book(
      UnitSpec unit,
      List<Estimate> estimates,
      ToDoubleFunction<String> presentSizes,
      double seconds) {
    boolean newDay = false;
    for (int stage = 0; stage < stages.length; stage++) {
      double rest = Measure.EFFICIENCY.lossIn(estimates.get(stage));
      boolean isTrend = true;
      int newest = newestOf(stage);
      for (int i = 0; i < accounts.size(); i++) {
        Account account = accounts.get(i);
        if (account.isOpen() && account.stage() == stage) {
          double ofStage = i == newest ? rest : Double.NaN;
          double size =
              account.isOfStage() ? ofStage : presentSizes.applyAsDouble(account.faultId());
          account.run(unit, estimates, size, seconds);
          rest -= account.isOfStage() ? account.size() : 0;
          isTrend &= account.isSlow() || !account.isOfStage();
        }
      }
      newDay |= stages[stage].add(estimates.get(stage), seconds, isTrend);
    }
    return newDay;
  }

  /** The index of the stage's latest open window of its own; -1 if it has none. */
  private int newestOf(int stage) {
    for (int i = accounts.size() - 1; i >= 0; i--) {
      Account account = accounts.get(i);
      if (account.isOpen() && account.isOfStage() && account.stage() == stage) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the accounts whose stage has turned out to be washed. */
  private List<Account> passDay() {
    List<Account> washed = new ArrayList<>();
    for (Account account : accounts) {
      account.passDay();
      if (account.isSlow() && account.stage() < stages.length) {
        StageHistory history = stages[account.stage()];
        Wash wash = WashFinder.find(history, account.measure(), lastEpochMs);
        if (wash.exists()) {
          account.wash = wash;
          history.restartFromLast(WashFinder.DAYS_AFTER);
          washed.add(account);
        }
      }
    }
    return washed;
  }

  private void forecast(Costs costs) {
    List<Account> slow = new ArrayList<>();
    for (int i = 0; i < accounts.size(); i++) {
      Account account = accounts.get(i);
      account.outlook = Outlook.NONE;
      if (account.isSlow() && i == newestOf(account.stage())) {
        slow.add(account);
      }
    }
    Forecast.renew(slow, stages, costs, lastEpochMs);
  }

  /** Each minute in a window's first hour, each ten in its first day, and then each hour. */
  private boolean isDue(long beforeEpochMs) {
    for (int i = 0; i < accounts.size(); i++) {
      long ageMs = lastEpochMs - accounts.get(i).detectedEpochMs();
      long everyMs = ageMs <= HOUR_MS ? MINUTE_MS : ageMs <= DAY_MS ? 10 * MINUTE_MS : HOUR_MS;
      if (accounts.get(i).isOpen()
          && Math.floorDiv(lastEpochMs, everyMs) != Math.floorDiv(beforeEpochMs, everyMs)) {
        return true;
      }
    }
    return false;
  }

  /** A row for each account that is open or has changed, and one for the unit. */
  private void report(String unitId, Costs costs, List<Account> changed, Consumer<Loss> out) {
    double shaftJ = settledShaftJ;
    double shaftW = 0;
    for (Account account : accounts) {
      if (account.isOpen() || changed.contains(account)) {
        out.accept(row(unitId, costs, account));
      }
      shaftJ = sumOfKnown(shaftJ, account.shaftJ());
      shaftW = sumOfKnown(shaftW, account.shaftW());
    }
    Waste perDay = perDay(Double.isNaN(shaftJ) ? Double.NaN : shaftW, costs);
    Waste soFar = Waste.of(shaftJ, costs);
    out.accept(
        new Loss(
            lastEpochMs, unitId, 0, "", soFar, perDay, costs.currency(), Outlook.NONE, Wash.NONE));
  }

  private Loss row(String unitId, Costs costs, Account account) {
    return new Loss(
        lastEpochMs,
        unitId,
        account.stage() + 1,
        account.faultId(),
        Waste.of(account.shaftJ(), costs),
        perDay(account.shaftW(), costs),
        costs.currency(),
        account.outlook,
        account.wash);
  }

  private Waste perDay(double shaftW, Costs costs) {
    return Waste.of(shaftW * (running ? StageHistory.DAY_S : 0), costs);
  }

  private void settleAccounts() {
    for (int i = accounts.size() - 1; i >= 0; i--) {
      if (accounts.get(i).isSettled()) {
        settledShaftJ = sumOfKnown(settledShaftJ, accounts.remove(i).shaftJ());
      }
    }
  }

  private static double sumOfKnown(double sum, double more) {
    return Double.isNaN(more) ? sum : Double.isNaN(sum) ? more : sum + more;
  }

  private void transfer(StateCodec codec) {
    lastEpochMs = codec.whole(lastEpochMs);
    lastStepMs = codec.whole(lastStepMs);
    running = codec.flag(running);
    settledShaftJ = codec.number(settledShaftJ);
    int stageCount = codec.length(stages.length);
    if (codec.reading()) {
      stages = new StageHistory[stageCount];
      Arrays.setAll(stages, stage -> new StageHistory());
    }
    for (StageHistory stage : stages) {
      stage.transfer(codec);
    }
    int accountCount = codec.length(accounts.size());
    for (int i = 0; i < accountCount; i++) {
      if (codec.reading()) {
        accounts.add(new Account());
      }
      accounts.get(i).transfer(codec);
    }
  }
}
