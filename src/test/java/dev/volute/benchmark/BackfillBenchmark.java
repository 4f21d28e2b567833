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

  private record Input(Path folder, long samples) {}

  /** CPU time is that of all threads, compilers and collectors included. */
  private record Cost(long samples, double wallS, double cpuS) {
    double cpuMicrosBeyond(Cost smaller) {
      return 1e6 * (cpuS - smaller.cpuS) / (samples - smaller.samples);
    }
  }

  private final Path scratch = Files.createTempDirectory("volute-benchmark");

  private BackfillBenchmark() throws IOException {}

  /** Runs the parts named, or all: {@code start-up}, {@code throughput} and {@code heap}. */
  public static void main(String[] args) throws Exception {
    try (BackfillBenchmark benchmark = new BackfillBenchmark()) {
      for (String part : args.length > 0 ? args : new String[] {"start-up", "throughput", "heap"}) {
        switch (part) {
          case "start-up" -> benchmark.startUp();
          case "throughput" -> benchmark.throughput();
          case "heap" -> benchmark.heap();
          default -> throw new IllegalArgumentException("there is no part '" + part + "'");
        }
      }
    }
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

  /** The cost of a further sample, as units or history grow tenfold, and on two cores. */
  private void throughput() throws Exception {
    double baselineMicros = StepCost.baselineMicros();
    System.out.printf(
        Locale.ROOT,
        "%-36s %.0f µs a sample%n",
        "The literal paper, filter and maps",
        baselineMicros);
    Cost start = run(simulate(20, ofMinutes(50)), 1);
    print("20 units, 50 min", start, "what further samples are counted from");
    Cost base = run(simulate(20, ofHours(3)), 1);
    print("20 units, 3 h", base, further(base, start, baselineMicros));
    Cost longer = run(simulate(20, ofHours(30)), 1);
    print("20 units, 30 h", longer, further(longer, start, baselineMicros));
    Input fleet = simulate(200, ofHours(3));
    Cost wider = run(fleet, 1);
    print("200 units, 3 h", wider, further(wider, start, baselineMicros));

    Cost sideBySide = runSideBySide(simulate(100, ofHours(3)));
    print("100 units, 3 h, twice side by side", sideBySide, "");
    Cost parallel = run(fleet, 2);
    print(
        "200 units, 3 h, parallelism 2",
        parallel,
        format("%.0f %% of their rate", 100 * sideBySide.wallS / parallel.wallS));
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

  private static String further(Cost cost, Cost start, double baselineMicros) {
    double micros = cost.cpuMicrosBeyond(start);
    return format(
        "%.1f µs a further sample, %.1f times the literal rate", micros, baselineMicros / micros);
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
