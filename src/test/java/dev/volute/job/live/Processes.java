package dev.volute.job.live;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.volute.cli.Volute;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Child processes that end with their owner. Each writes to NAME.out in one folder. */
public final class Processes implements AutoCloseable {
  static final String OWN_CLASSPATH = System.getProperty("java.class.path");

  /** A JVM that starts fast and leaves the cores to others, for where speed is not the subject. */
  static final List<String> FRUGAL = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private final Path folder;
  private final List<Process> started = new CopyOnWriteArrayList<>();

  public Processes(Path folder) {
    this.folder = folder;
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  static boolean isInstalled(String command) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(entry -> Files.isExecutable(Path.of(entry, command)));
  }

  /** Skips the test where a command is absent, but fails it in CI. */
  public static void assumeInstalled(String command) {
    if (System.getenv("CI") != null && !isInstalled(command)) {
      throw new AssertionError(command + " must be installed in CI");
    }
    assumeTrue(isInstalled(command), command + " is not installed");
  }

  /** The command line of a JVM. */
  static List<String> java(List<String> flags, String classpath, String main, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
    command.add("--add-opens=java.base/java.util=ALL-UNNAMED");
    command.addAll(flags);
    command.addAll(List.of("-cp", classpath, main));
    Stream.of(args).map(Object::toString).forEach(command::add);
    return command;
  }

  /** Sends SIGTERM, and returns the exit status. */
  static int terminate(Process process) throws InterruptedException {
    process.destroy();
    return exitStatus(process);
  }

  static int exitStatus(Process process) throws InterruptedException {
    if (!process.waitFor(3, TimeUnit.MINUTES)) {
      throw new AssertionError("process " + process.pid() + " did not end");
    }
    return process.exitValue();
  }

  Process start(String name, List<String> command, Map<String, String> environment)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(output(name).toFile()));
    builder.environment().putAll(environment);
    Process process = builder.start();
    started.add(process);
    return process;
  }

  /** Runs a command to its end, and fails with its output unless it succeeds. */
  void run(String name, List<String> command, Map<String, String> environment) throws Exception {
    if (exitStatus(start(name, command, environment)) != 0) {
      throw new AssertionError(name + " failed:\n" + Files.readString(output(name)));
    }
  }

  /** Starts a server, and waits until it listens on its loopback port. */
  Process serve(String name, List<String> command, int port) throws Exception {
    Process process = start(name, command, Map.of());
    Await.until(
        name + " listens",
        () -> {
          if (!process.isAlive()) {
            throw new AssertionError(name + " ended:\n" + Files.readString(output(name)));
          }
          new Socket(InetAddress.getLoopbackAddress(), port).close();
          return true;
        });
    return process;
  }

  /** A broker whose data outlives it, in the folder "kafka". */
  Process kafka(List<String> flags, int port) throws Exception {
    List<String> all = new ArrayList<>(flags);
    all.addAll(List.of("-Xmx768m", "-Dtest.log=WARN"));
    String main = KafkaBroker.class.getName();
    return serve("kafka", java(all, OWN_CLASSPATH, main, folder.resolve("kafka"), port), port);
  }

  /** {@code volute run} on the folder's fleet.yaml and job.yaml, under the name "run". */
  Process voluteRun(List<String> flags, Map<String, String> environment, String... more)
      throws IOException {
    List<String> all = new ArrayList<>(flags);
    all.add("-Djava.io.tmpdir=" + folder);
    String fleet = "--fleet=" + folder.resolve("fleet.yaml");
    String job = "--job=" + folder.resolve("job.yaml");
    List<String> command = java(all, OWN_CLASSPATH, Volute.class.getName(), "run", fleet, job);
    command.addAll(List.of(more));
    if (ignoresHangUp()) {
      command.addAll(0, List.of("env", "--default-signal=HUP"));
    }
    return start("run", command, environment);
  }

  /** Under nohup SIGHUP, the lowest bit of the mask, is ignored, and a child inherits that. */
  private static boolean ignoresHangUp() throws IOException {
    Path status = Path.of("/proc/self/status");
    return Files.exists(status)
        && Files.readAllLines(status).stream().anyMatch(l -> l.matches("SigIgn:.*[13579bdf]"));
  }

  Path output(String name) {
    return folder.resolve(name + ".out");
  }

  @Override
  public void close() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }
}
