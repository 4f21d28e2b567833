package dev.volute.report;

import dev.volute.cli.Volute;
import java.nio.file.Path;
import java.util.List;

/** A command of the product in a process of its own, with a heap of 32 MB. */
final class Command {
  private Command() {}

  static ProcessBuilder of(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    ProcessBuilder command =
        new ProcessBuilder(
            java, "-Xmx32m", "-XX:TieredStopAtLevel=1", "-cp", classPath, Volute.class.getName());
    command.command().addAll(List.of(arguments));
    command.environment().put("VOLUTE_LOG", "target/pages-commands.log");
    return command.redirectErrorStream(true);
  }
}
