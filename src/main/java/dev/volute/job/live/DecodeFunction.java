package dev.volute.job.live;

import dev.volute.Internal;
import dev.volute.fleet.Fleet;
import dev.volute.input.Decoder;
import dev.volute.input.Reading;
import dev.volute.input.ReadingSink;
import dev.volute.input.Reason;
import dev.volute.job.Notices;
import dev.volute.monitor.Rejection;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;

/** Parses messages. One that cannot be used becomes a rejection, and never fails the job. */
@Internal
public final class DecodeFunction extends RichFlatMapFunction<Message, UnitBatch> {
  private static final long serialVersionUID = 1L;

  private final Fleet fleet;
  private transient Decoder decoder;
  private transient boolean toldOfAliases;

  public DecodeFunction(Fleet fleet) {
    this.fleet = fleet;
  }

  @Override
  public void open(OpenContext context) {
    decoder = new Decoder(fleet);
  }

  @Override
  public void flatMap(Message message, Collector<UnitBatch> out) {
    ReadingSink sink =
        new ReadingSink() {
          @Override
          public void reading(Reading reading) {
            out.collect(UnitBatch.of(reading));
          }

          @Override
          public void rejected(Rejection rejection) {
            if (!toldOfAliases && rejection.reason().equals(Reason.UNKNOWN_ALIAS.label())) {
              tellOfAliases(rejection);
            }
            // Made-up ids must not become keys, or they would fill the state.
            String unitId = fleet.unit(rejection.unitId()) == null ? "" : rejection.unitId();
            out.collect(UnitBatch.of(unitId, rejection));
          }
        };
    if (message.lossReason.isEmpty()) {
      decoder.message(message.value, message.partition, message.offset, sink);
    } else {
      String source = message.partition + ":" + message.offset;
      sink.rejected(
          new Rejection(Rejection.NO_TIME, "", source, "", message.lossReason, message.text()));
    }
  }

  /** A birth may lie on another partition, or have expired, so the job cannot rely on it. */
  private void tellOfAliases(Rejection first) {
    toldOfAliases = true;
    new Notices(getRuntimeContext().getJobInfo().getJobName())
        .say(
            "Sparkplug metrics come by alias alone, first at "
                + first.source()
                + ", and are rejected as unknown-alias. Have the gateway send names, or give tags such as "
                + first.signal()
                + " in the fleet file.");
  }
}
