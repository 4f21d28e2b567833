package dev.volute.job.live.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.job.live.Alert;
import dev.volute.job.live.Alertmanager;
import dev.volute.job.live.Await;
import dev.volute.job.live.KafkaBroker;
import dev.volute.job.live.OrderOperatorTest;
import dev.volute.job.live.Processes;
import dev.volute.job.live.Receiver;
import dev.volute.job.live.Window;
import dev.volute.job.live.config.AlertSettings;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.StreamFlatMap;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertTest {
  private static final String UNIT = "K-1 \"<Süd>\" {{ .x }}";
  private static final String SENTENCE = "Stage 2 has lost 4 points of efficiency.";

  private final AlertBook book = book("north");

  @Test
  void anOpenFaultIsSentAgainAndAgain() {
    book.accept(event("f", true));

    assertThat(deliver(0)).containsExactly(true);
    assertThat(deliver(99)).isEmpty();
    assertThat(deliver(100)).containsExactly(true);
    assertThat(deliver(86_400_000)).containsExactly(true);
  }

  @Test
  void aShortFaultFiresForTheLeastTimeThenResolvesAndIsForgotten() {
    book.accept(event("f", true));
    book.accept(event("f", false));

    assertThat(deliver(0)).containsExactly(true);
    assertThat(deliver(2_000)).containsExactly(true);
    assertThat(deliver(2_001)).containsExactly(false);
    assertThat(deliver(2_001 + AlertBook.REPEAT_RESOLVED_MS)).containsExactly(false);
    assertThat(book.alerts()).isEmpty();
  }

  @Test
  void timeDuringAnOutageDoesNotCountAsHeld() {
    book.accept(event("f", true));
    deliver(0);
    deliver(2_000);
    book.failed(book.due(3_000, 10), 3_000);
    book.accept(event("f", false));

    assertThat(deliver(900_000)).containsExactly(true);
    assertThat(deliver(902_000)).containsExactly(true);
    assertThat(deliver(902_001)).containsExactly(false);
  }

  @Test
  void newLabelsReplaceAnOpenAlert() {
    book.accept(event("f", true));
    deliver(0);
    deliver(2_000);
    AlertBook relabelled = book("south");
    book.alerts().forEach(relabelled::restore);

    assertThat(relabelled.due(0, 10))
        .extracting(alert -> alert.labels().get("site"), Alert::isFiring)
        .containsExactly(tuple("north", false), tuple("south", true));
  }

  @Test
  void aRemovedUnitPagesNobodyAgain() {
    book.accept(event("f", true));
    deliver(0);
    deliver(2_000);
    AlertBook without = new AlertBook(new AlertFormat(Map.of(), format("").settings(), ""));
    book.alerts().forEach(without::restore);
    without.accept(event("f", false));

    assertThat(without.due(0, 10)).isNotEmpty().noneMatch(Alert::isFiring);
  }

  @Test
  void detailAndRivalAreAnnotationsAndLeaveTheIdentityAlone() throws Exception {
    FaultEvent fault =
        new FaultEvent(
            "f",
            UNIT,
            2,
            "",
            FaultKind.DEGRADATION,
            "head",
            true,
            0,
            1,
            0,
            -0.04,
            "",
            SENTENCE,
            "sensor PT-1");
    JsonNode alert = posted(fault);

    assertThat(alert.at("/annotations/detail").asText()).isEqualTo("head");
    assertThat(alert.at("/annotations/rival").asText()).isEqualTo("sensor PT-1");
    assertThat(alert.get("labels").fieldNames())
        .toIterable()
        .containsOnly("alertname", "unit", "stage", "kind", "fault_id", "site");
  }

  @Test
  void aGasAlertNamesNoStageDetailOrRival() throws Exception {
    JsonNode alert =
        posted(
            new FaultEvent(
                "f", UNIT, 0, "", FaultKind.GAS, "", true, 0, 1, 0, 0.08, "", "Heavier."));

    assertThat(alert.at("/labels/kind").asText()).isEqualTo("gas");
    assertThat(alert.get("labels").has("stage")).isFalse();
    assertThat(alert.get("annotations").fieldNames())
        .toIterable()
        .containsOnly("summary", "since", "size", "check", "dashboard");
  }

  @Test
  void theRealAlertmanagerNotifiesAfterItsOutageAndARestore(@TempDir Path folder) throws Exception {
    Processes.assumeInstalled(Alertmanager.COMMAND);
    try (Processes processes = new Processes(folder);
        Receiver receiver = new Receiver()) {
      Alertmanager alertmanager = new Alertmanager(processes, folder, receiver);
      String deadPeer = "http://127.0.0.1:" + KafkaBroker.freePort();
      AlertFormat format = format("north", deadPeer, alertmanager.url());
      OperatorSubtaskState checkpoint;
      try (var job = harness(format, null)) {
        job.processElement(event("long", true), 0);
        job.processElement(event("short", true), 0);
        job.processElement(event("short", false), 0);
        checkpoint = job.snapshot(1, 1);
      }
      try (var job = harness(format, checkpoint)) {
        alertmanager.start();
        Await.until("short resolves", () -> !receiver.notified("short", "resolved").isEmpty());
        assertThat(receiver.notified("short", "firing")).hasSize(1);
        assertThat(receiver.notified("long", "resolved")).isEmpty();
        job.processElement(event("long", false), 0);
        Await.until("long resolves", () -> !receiver.notified("long", "resolved").isEmpty());
      }

      assertThat(receiver.notified("long", "firing")).hasSize(1);
      Receiver.Received notification = receiver.notified("long", "firing").get(0);
      assertThat(Stream.of("unit", "stage", "kind", "severity", "site").map(notification::label))
          .containsExactly(UNIT, "2", "efficiency", "critical", "north");
      JsonNode alert = notification.alert();
      assertThat(alert.at("/annotations/summary").asText()).isEqualTo(SENTENCE);
      assertThat(alert.path("generatorURL").asText())
          .isEqualTo(
              "http://localhost:8090/#unit=K-1+%22%3CS%C3%BCd%3E%22+%7B%7B+.x+%7D%7D&fault=long");
    }
  }

  @Test
  void anAlertHasThePresentSizeAndItsResolutionTheWorstAndTheRealEnd(@TempDir Path folder)
      throws Exception {
    WindowTracker tracker = new WindowTracker(fleet(folder));
    book.accept(tracker.accept(fault(FaultKind.EFFICIENCY, "", "efficiency", true, -0.04)));
    tracker.drainChanges("A", id -> -0.11, book::accept);
    tracker.drainChanges("A", id -> -0.09, book::accept);
    book.accept(tracker.accept(fault(FaultKind.EFFICIENCY, "", "efficiency", true, -0.04)));

    assertThat(body(0).at("/annotations/summary").asText())
        .startsWith("Stage 1 of A is now at -9.0 points of efficiency");
    assertThat(body(0).at("/annotations/check").asText()).contains("temperatures");

    deliver(0);
    deliver(2_000);
    book.accept(tracker.accept(fault(FaultKind.EFFICIENCY, "", "efficiency", false, -0.11)));
    assertThat(body(301_000).at("/annotations/size").asText())
        .isEqualTo("-11.0 points of efficiency");
    assertThat(body(301_000).at("/annotations/summary").asText())
        .startsWith("It is over, and was -11.0 points of efficiency at worst.");
    assertThat(body(301_000).at("/annotations/until").asText()).isEqualTo("1970-01-01T00:05:00Z");
    assertThat(body(301_000).get("endsAt").asText()).isEqualTo("1970-01-01T00:04:01Z");
    assertThat(body(400_000).get("endsAt").asText()).isEqualTo("1970-01-01T00:05:00Z");
  }

  @Test
  void aSensorsAlertSaysWhatItMeasures(@TempDir Path folder) throws Exception {
    book.accept(
        new WindowTracker(fleet(folder))
            .accept(fault(FaultKind.SENSOR, "A-T2", "stuck", true, Double.NaN)));

    assertThat(body(0).at("/annotations/summary").asText())
        .endsWith("It measures the outlet temperature of stage 1.");
    assertThat(body(0).at("/annotations/check").asText()).contains("still update A-T2");
  }

  @Test
  void theRealAlertmanagerGetsAllButTheOneItRefusesAndResolvesForAFastClock(@TempDir Path folder)
      throws Exception {
    Processes.assumeInstalled(Alertmanager.COMMAND);
    try (Processes processes = new Processes(folder);
        Receiver receiver = new Receiver()) {
      Alertmanager alertmanager = new Alertmanager(processes, folder, receiver);
      alertmanager.start();
      AlertFormat format = format("north", alertmanager.url());
      book.restore(new Alert(event("bad", true), Map.of("not-a-name", "x"), true, false));
      book.accept(event("good", true));
      try (AlertSender sender = new AlertSender(book, format, "alerts")) {
        sender.start();
        Await.until("good is held", () -> book.alerts().get(1).notified());
        Await.until("good fires", () -> !receiver.notified("good", "firing").isEmpty());
        assertThat(book.alerts().get(0).notified()).isFalse();
      }

      // Alertmanager keeps it firing for the next 50 s, were it to end by our clock.
      Alert ended = book.alerts().get(1).withWindow(event("good", false)).asEnded();
      String body = format.json(List.of(ended), System.currentTimeMillis() + 50_000);
      URI api = URI.create(alertmanager.url() + "/api/v2/alerts");
      HttpClient client = HttpClient.newHttpClient();
      client.send(
          HttpRequest.newBuilder(api)
              .header("Content-Type", "application/json")
              .POST(HttpRequest.BodyPublishers.ofString(body))
              .build(),
          HttpResponse.BodyHandlers.discarding());
      assertThat(
              client
                  .send(HttpRequest.newBuilder(api).build(), HttpResponse.BodyHandlers.ofString())
                  .body())
          .isEqualToIgnoringWhitespace("[]");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "http://h:8090, http://h:8090/#",
    "https://h?a=1, https://h/?a=1#",
    "http://h/süd, http://h/s%C3%BCd#"
  })
  void aLinkHasAPathAndIsAscii(String dashboardUrl, String start) throws Exception {
    book.accept(event("f", true));
    String body =
        new AlertFormat(Map.of(), format("").settings(), dashboardUrl).json(book.alerts(), 0);

    assertThat(new ObjectMapper().readTree(body).at("/0/generatorURL").asText()).startsWith(start);
  }

  private JsonNode body(long nowMs) throws Exception {
    return new ObjectMapper().readTree(format("north").json(book.alerts(), nowMs)).get(0);
  }

  private static Fleet fleet(Path folder) throws IOException {
    return FleetFile.read(Files.writeString(folder.resolve("fleet.yaml"), OrderOperatorTest.FLEET));
  }

  private static FaultEvent fault(
      FaultKind kind, String tag, String detail, boolean open, double size) {
    return new FaultEvent("f", "A", 1, tag, kind, detail, open, 0, 1, 300_000, size, "", SENTENCE);
  }

  private JsonNode posted(FaultEvent fault) throws Exception {
    book.accept(window(fault));
    return body(0);
  }

  /** Whether each of the alerts that were due was firing. */
  private List<Boolean> deliver(long nowMs) {
    List<Alert> due = book.due(nowMs, 10);
    book.delivered(due, nowMs);
    return due.stream().map(Alert::isFiring).toList();
  }

  private static OneInputStreamOperatorTestHarness<Window, Void> harness(
      AlertFormat format, OperatorSubtaskState state) throws Exception {
    var harness =
        new OneInputStreamOperatorTestHarness<>(
            new StreamFlatMap<>(new AlertFunction(format, "alerts")));
    harness.initializeState(state);
    harness.open();
    return harness;
  }

  private static AlertBook book(String site) {
    return new AlertBook(format(site));
  }

  private static AlertFormat format(String site, String... alertmanagers) {
    List<URI> urls = Stream.of(alertmanagers).map(URI::create).toList();
    AlertSettings settings =
        new AlertSettings(urls, 100, 2_000, Map.of(FaultKind.EFFICIENCY, "critical"), "", "", "");
    return new AlertFormat(Map.of(UNIT, Map.of("site", site)), settings, "http://localhost:8090");
  }

  /** Its unit's clock is a minute fast. */
  private static Window event(String id, boolean open) {
    long timeMs = System.currentTimeMillis() + 60_000;
    return window(
        new FaultEvent(
            id,
            UNIT,
            2,
            "",
            FaultKind.EFFICIENCY,
            "efficiency",
            open,
            timeMs,
            timeMs,
            timeMs,
            -0.04,
            "",
            SENTENCE));
  }

  private static Window window(FaultEvent fault) {
    return new Window(fault, Double.NaN, "", "");
  }
}
