package dev.volute.benchmark;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.SimulatedUnit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.flink.util.FileUtils;

/** Times {@code ./volute backfill} as a user runs it: a process of its own, from CSV to CSV. */
public final class BackfillBenchmark implements AutoCloseable {
  private static final int DISTINCT_UNITS = 20;
  private static final double LEAST_SPEED_UP = 20;

  private record Input(Path folder, long samples) {}

  /** CPU time is that of all threads, compilers and collectors included. */
  private record Cost(long samples, double wallS, double cpuS) {
    double cpuMicrosBeyond(Cost smaller) {
      return 1e6 * (cpuS - smaller.cpuS) / (samples - smaller.samples);
    }
  }

  private final Path scratch = Files.createTempDirectory("volute-benchmark");
  private boolean holds = true;

  private BackfillBenchmark() throws IOException {}

  /**
   * Runs the parts named, or all: start-up, rate, scale, cores, fleet and heap. Exits with 1 if a
   * target is missed.
   */
  public static void main(String[] args) throws Exception {
    String[] all = {"start-up", "rate", "scale", "cores", "fleet", "heap"};
    boolean holds;
    try (BackfillBenchmark benchmark = new BackfillBenchmark()) {
      // The launcher prepares a quicker start once, which would flatter whatever is counted from
      // it.
      benchmark.run(benchmark.simulate(1, ofMinutes(1)), 1);
      for (String part : args.length > 0 ? args : all) {
        switch (part) {
          case "start-up" -> benchmark.startUp();
          case "rate" -> benchmark.rate();
          case "scale" -> benchmark.scale();
          case "cores" -> benchmark.cores();
          case "fleet" -> benchmark.fleet();
          case "heap" -> benchmark.heap();
          default -> throw new IllegalArgumentException("there is no part '" + part + "'");
        }
      }
      holds = benchmark.holds;
    }
    System.exit(holds ? 0 : 1);
  }

  /** An hour of one unit, and a fleet file of 10,000. */
  private void startUp() throws Exception {
    Input hour = simulate(1, ofHours(1));
    run(hour, 1); // the launcher's first backfill prepares its quicker start
    for (int i = 0; i < 3; i++) {
      print("1 unit, 1 h", run(hour, 1), "");
    }
    print("10,000 units, 10 s", run(simulate(10_000, ofSeconds(10)), 2), "");
  }

  /** The cost of a further sample, counted from a shorter run to take start-up out. */
  private void rate() throws Exception {
    double baselineMicros = StepCost.baselineMicros();
    System.out.println(format("%-36s %.0f µs a sample", "The literal paper", baselineMicros));
    Cost start = run(simulate(20, ofMinutes(50)), 1);
    print("20 units, 50 min", start, "what further samples are counted from");
    Cost longer = run(simulate(20, ofHours(30)), 1);
    double micros = longer.cpuMicrosBeyond(start);
    double ratio = baselineMicros / micros;
    String remark = "%.1f µs a further sample, %.1f times the literal rate (target 20)";
    print("20 units, 30 h", longer, target(ratio >= LEAST_SPEED_UP, remark, micros, ratio));
  }

  /** Ten times the history, and ten times the units. */
  private void scale() throws Exception {
    Cost base = run(simulate(20, ofHours(3)), 1);
    print("20 units, 3 h", base, "");
    Cost longer = run(simulate(20, ofHours(30)), 1);
    print("20 units, 30 h", longer, tenfold(longer, base));
    Cost wider = run(simulate(200, ofHours(3)), 1);
    print("200 units, 3 h", wider, tenfold(wider, base));
  }

  private void cores() throws Exception {
    Cost sideBySide = runSideBySide(simulate(100, ofHours(3)));
    print("100 units, 3 h, twice side by side", sideBySide, "");
    Cost parallel = run(simulate(200, ofHours(3)), 2);
    print(
        "200 units, 3 h, parallelism 2",
        parallel,
        format("%.0f %% of their rate", 100 * sideBySide.wallS / parallel.wallS));
  }

  /** The largest fleet that a file may hold, in a heap of 1 GB. */
  private void fleet() throws Exception {
    print("100,000 units, 10 s", run(simulate(100_000, ofSeconds(10)), 2), "");
  }

  /** Twenty million rows in a heap of 1 GB. It needs 20 GB of disk. */
  private void heap() throws Exception {
    Cost cost = run(simulate(20, ofSeconds(999_999)), 2);
    print(
        "20 units, 278 h, parallelism 2",
        cost,
        format("%.1f µs a sample", 1e6 * cost.cpuS / cost.samples));
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(scratch.toFile());
  }

  /** Healthy two-stage units in flexible operation, at 1 Hz. */
  private Input simulate(int units, Duration duration) throws IOException {
    List<SimulatedUnit> distinct =
        IntStream.range(0, Math.min(units, DISTINCT_UNITS))
            .mapToObj(
                i -> Scenarios.numbered(i, 2, Injection.NEVER, 1).sampled(ofSeconds(1), duration))
            .toList();
    Path folder = Files.createTempDirectory(scratch, "input");
    return new Input(folder, SimulatedFleet.repeating(distinct, units).writeTo(folder, false));
  }

  private Cost run(Input input, int parallelism) throws Exception {
    return runAtOnce(input, parallelism, 1);
  }

  private Cost runSideBySide(Input input) throws Exception {
    return runAtOnce(input, 1, 2);
  }

  private Cost runAtOnce(Input input, int parallelism, int copies) throws Exception {
    List<Path> folders = new ArrayList<>();
    List<Process> processes = new ArrayList<>();
    long startNanos = System.nanoTime();
    for (int i = 0; i < copies; i++) {
      folders.add(Files.createTempDirectory(scratch, "run"));
      processes.add(start(input, parallelism, folders.get(i)));
    }
    for (Process process : processes) {
      process.waitFor();
    }
    double wallS = (System.nanoTime() - startNanos) / 1e9;
    double cpuS = 0;
    for (Path folder : folders) {
      List<String> log = Files.readAllLines(folder.resolve("log"));
      if (!log.contains(format("Samples   %,d", input.samples))) {
        throw new IllegalStateException("the backfill failed:\n" + String.join("\n", log));
      }
      for (String seconds : log.get(log.size() - 1).split(" ")) {
        cpuS += Double.parseDouble(seconds);
      }
      FileUtils.deleteDirectory(folder.toFile());
    }
    return new Cost(copies * input.samples, wallS, cpuS);
  }

  /** The shell's {@code time} ends the log with the user and system seconds. */
  private static Process start(Input input, int parallelism, Path folder) throws IOException {
    File log = folder.resolve("log").toFile();
    ProcessBuilder command =
        new ProcessBuilder(
            "bash",
            "-c",
            "TIMEFORMAT='%U %S'; time ./volute backfill \"$@\"",
            "bash",
            "--fleet=" + input.folder.resolve(SimulatedFleet.FLEET_FILE),
            "--input=" + input.folder.resolve(SimulatedFleet.MEASUREMENTS_FILE),
            "--output=" + folder.resolve("output"),
            "--parallelism=" + parallelism);
    command.environment().merge("JAVA_OPTS", "-Xmx1g", (own, heap) -> own + " " + heap);
    command.environment().put("LC_ALL", "C");
    return command.redirectErrorStream(true).redirectOutput(log).start();
  }

  private String tenfold(Cost cost, Cost base) {
    double ratio = cost.cpuS / base.cpuS;
    return target(ratio <= 10, "%.1f times the CPU (target 10)", ratio);
  }

  private String target(boolean met, String pattern, Object... values) {
    holds &= met;
    return format(pattern, values) + (met ? "" : " FALLS SHORT");
  }

  private static void print(String what, Cost cost, String remark) {
    System.out.println(
        format(
            "%-36s %,11d samples %7.1f s %7.1f s of CPU  %s",
            what, cost.samples, cost.wallS, cost.cpuS, remark));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
