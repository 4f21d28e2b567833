package dev.volute.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.volute.job.live.KafkaBroker;
import dev.volute.output.Schemas;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateToKafkaTest {
  @Test
  void sendsNoSampleBeforeItsTime(@TempDir Path folder) throws IOException {
    KafkaBroker broker = KafkaBroker.shared();
    Path job = folder.resolve("job.yaml");
    Files.writeString(
        job, "name: simulated\nkafka: {brokers: " + broker.bootstrapServers() + "}\n");

    int status =
        Volute.commandLine()
            .setOut(new PrintWriter(Writer.nullWriter()))
            .execute("simulate", "--job=" + job, "--real-time", "--units=2", "--duration=3s");

    assertThat(status).isZero();
    List<ConsumerRecord<String, String>> messages = broker.readCommitted("simulated.measurements");
    assertThat(messages)
        .hasSize(8)
        .extracting(ConsumerRecord::key)
        .containsOnly("K-00001", "K-00002");
    for (ConsumerRecord<String, String> message : messages) {
      assertThat(Schemas.violations("measurement", message.value())).isEmpty();
      Instant time =
          Instant.parse(new ObjectMapper().readTree(message.value()).get("time").asText());
      assertThat(Instant.ofEpochMilli(message.timestamp())).isAfter(time.minusMillis(100));
    }
  }
}
