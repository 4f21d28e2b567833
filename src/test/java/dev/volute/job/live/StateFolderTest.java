package dev.volute.job.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
  @TempDir Path root;
  private StateFolder folder;

  @BeforeEach
  void open() throws IOException {
    folder = new StateFolder(new org.apache.flink.core.fs.Path(root.resolve("state").toUri()));
  }

  @Test
  void theNewestCompleteCheckpointOrStopWins() throws IOException {
    assertThat(folder.newest()).isNull();
    save("state/a/chk-90", -50);
    save("state/stopped/savepoint-1", -40);
    assertThat(folder.newest().location()).endsWith("savepoint-1");

    save("state/b/chk-2", -30);
    save("state/mine/savepoint-2", -20);
    Files.createDirectories(root.resolve("state/b/chk-3"));

    assertThat(folder.newest().location()).endsWith("b/chk-2");
    assertThat(folder.newest().own()).isTrue();
  }

  @Test
  void namedStateCountsOnceUntilItIsWrittenAgain() throws IOException {
    save("state/a/chk-1", -50);
    var history = save("history", -60);
    folder.startFrom(history);
    assertThat(folder.newest()).isEqualTo(new StateFolder.Start(history.toString(), false));

    age(root.resolve("state/started-from"), -40);
    save("state/b/chk-1", -30);
    folder.startFrom(history);
    assertThat(folder.newest().location()).endsWith("b/chk-1");

    folder.startFrom(save("history", -20));
    assertThat(folder.newest().own()).isFalse();
  }

  @Test
  void anotherJobsFolderIsRefused() throws IOException {
    folder.claim("north");
    folder.claim("north");

    assertThatThrownBy(() -> folder.claim("south")).hasMessageContaining("the job 'north'");
  }

  private org.apache.flink.core.fs.Path save(String name, int seconds) throws IOException {
    Path saved = Files.createDirectories(root.resolve(name));
    age(Files.writeString(saved.resolve("_metadata"), ""), seconds);
    return new org.apache.flink.core.fs.Path(saved.toUri());
  }

  private static void age(Path file, int seconds) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(seconds)));
  }
}
