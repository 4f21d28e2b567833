package dev.volute.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Sends the log of Flink and the other libraries to a file, away from the terminal. */
final class LogFile {
  private static final String PATH_PROPERTY = "volute.log";
  private static final String CONFIGURATION_PROPERTY = "log4j2.configurationFile";

  private LogFile() {}

  /** Must come before the first logger is made. */
  static void configure() {
    System.setProperty(PATH_PROPERTY, choose().toString());
    if (System.getProperty(CONFIGURATION_PROPERTY) == null) {
      System.setProperty(CONFIGURATION_PROPERTY, "classpath:dev/volute/cli/log4j2.properties");
    }
  }

  /** Where the log goes. */
  static String path() {
    return System.getProperty(PATH_PROPERTY, "the log");
  }

  /** Logs a failure with its stack trace and says where. */
  static String record(Throwable failure) {
    LoggerFactory.getLogger(Volute.class).error("The command failed", failure);
    return path();
  }

  private static Path choose() {
    String named = System.getenv("VOLUTE_LOG");
    if (named != null && !named.isEmpty()) {
      return Path.of(named).toAbsolutePath();
    }
    Path folder = Path.of(System.getProperty("user.home"), ".local", "state", "volute");
    if (folder.isAbsolute() && canWriteIn(folder)) {
      return folder.resolve("volute.log");
    }
    String own = "volute-" + ProcessHandle.current().pid() + ".log";
    return Path.of(System.getProperty("java.io.tmpdir"), own);
  }

  private static boolean canWriteIn(Path folder) {
    try {
      return Files.isWritable(Files.createDirectories(folder));
    } catch (IOException readOnlyHome) {
      return false;
    }
  }
}
