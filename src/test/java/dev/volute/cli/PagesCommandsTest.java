package dev.volute.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code report} and {@code dashboard} say to a user's mistakes. */
class PagesCommandsTest {
  @TempDir Path folder;

  private static String refusal(String... arguments) {
    StringWriter err = new StringWriter();
    int status =
        Volute.commandLine()
            .setOut(new PrintWriter(new StringWriter()))
            .setErr(new PrintWriter(err))
            .execute(arguments);
    assertThat(status).as(err.toString()).isEqualTo(2);
    return err.toString();
  }

  @Test
  void reportRefusesAFolderThatNoBackfillWrote() {
    assertThat(refusal("report", folder.toString())).contains("holds no folder named estimates");
    assertThat(refusal("report", folder.resolve("none").toString())).contains("is not a folder");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void dashboardRefusesAPortThatItCannotHave() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String port = String.valueOf(taken.getLocalPort());
      String settings = "kafka: {brokers: '127.0.0.1:" + port + "'}";
      String job = Files.writeString(folder.resolve("job.yaml"), settings).toString();
      assertThat(refusal("dashboard", "--job", job, "--port", port))
          .contains("127.0.0.1:" + port, "choose another --port");
      assertThat(refusal("dashboard", "--job", job, "--port", "70000")).contains("0 to 65535");
    }
  }
}
