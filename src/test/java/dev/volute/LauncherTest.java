package dev.volute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, with stand-ins for Maven, which counts its calls, and Java, which echoes. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path dir;
  private Path checkout;
  private Path source;
  private Path link;

  @BeforeEach
  void layOutACheckout() throws IOException {
    checkout = dir.toRealPath().resolve("my checkout");
    source = Files.createDirectories(checkout.resolve("src/main")).resolve("A.java");
    Files.writeString(source, "class A {}");
    Files.writeString(checkout.resolve("pom.xml"), "<project/>");
    Files.copy(Path.of("volute"), checkout.resolve("volute"), StandardCopyOption.COPY_ATTRIBUTES);
    Path bin = Files.createDirectory(dir.resolve("bin"));
    link = Files.createSymbolicLink(bin.resolve("volute"), Path.of("../my checkout/volute"));
    script(bin.resolve("java"), "printf '<%s>' \"$@\"; exit 7");
    script(
        bin.resolve("mvn"),
        """
        echo build >> ../builds; sleep 0.3
        if grep -q broken src/main/A.java; then echo 'A.java:1: error'; exit 1; fi
        mkdir -p target/launcher/lib; touch target/launcher/volute.jar
        """);
  }

  @Test
  void buildsOnceForTwoAtOnceAndAgainOnlyAfterAChange() throws Exception {
    List<Process> both = List.of(start("check", "a b"), start("check", "a b"));
    for (Process process : both) {
      assertThat(output(process))
          .contains("<" + checkout + "/target/app/")
          .endsWith("Volute><check><a b>");
      assertThat(process.waitFor()).isEqualTo(7);
    }
    assertThat(output(start("check"))).doesNotContain("Building");
    assertThat(dir.resolve("builds")).content().hasLineCount(1);

    Files.writeString(source, "class B {}");
    assertThat(output(start("check"))).contains("Building");
    assertThat(dir.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void aFailedBuildIsShownAndBlocksNoLaterOne() throws Exception {
    Files.writeString(source, "broken");
    Process failed = start("check");
    assertThat(output(failed)).contains("A.java:1: error", "the build failed");
    assertThat(failed.waitFor()).isEqualTo(1);

    Files.writeString(source, "mended");
    Files.createSymbolicLink(
        checkout.resolve("target/app.lock"), Path.of(Long.toString(failed.pid())));
    assertThat(start("check").waitFor()).isEqualTo(7);
  }

  @Test
  void theArchiveRunsWithoutMaven() throws Exception {
    Files.delete(checkout.resolve("pom.xml"));

    assertThat(output(start("check"))).contains("<" + checkout + "/lib/*>");
    assertThat(dir.resolve("builds")).doesNotExist();
  }

  private Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(dir.toFile()).redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", dir.toString());
    builder
        .environment()
        .merge("PATH", link.getParent().toString(), (path, bin) -> bin + ":" + path);
    return builder.start();
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private static void script(Path file, String body) throws IOException {
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true)).isTrue();
  }
}
