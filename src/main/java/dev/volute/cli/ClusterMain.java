package dev.volute.cli;

import picocli.CommandLine;

/** The job jar's entry point. It throws where {@link Volute} exits, since the JVM is Flink's. */
public final class ClusterMain {
  private ClusterMain() {}

  /** Takes the arguments of {@code volute backfill} or {@code volute run}, command name first. */
  public static void main(String[] args) throws Throwable {
    try {
      new CommandLine.RunLast().execute(Volute.commandLine().parseArgs(args));
    } catch (CommandLine.ExecutionException wrapper) {
      throw wrapper.getCause() == null ? wrapper : wrapper.getCause();
    }
  }
}
