package dev.volute.job;

import dev.volute.fleet.Fleet;
import dev.volute.input.Decoder;
import dev.volute.input.Reading;
import dev.volute.input.ReadingSink;
import dev.volute.input.RowReader;
import dev.volute.job.backfill.History;
import dev.volute.job.backfill.Tally;
import dev.volute.job.backfill.UnitKeys;
import dev.volute.monitor.Rejection;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Reads the part of a history that it is given the number of. */
final class DecodeFiles extends ProcessFunction<Long, HistoryEvent> {
  static final OutputTag<Rejection> REJECTED = new OutputTag<>("rejected", RecordTypes.REJECTION);

  private static final long serialVersionUID = 1L;

  private final Fleet fleet;
  private final UnitKeys keys;
  private final List<History.Part> parts;
  private transient Decoder decoder;
  private transient RejectionCounters rejections;

  DecodeFiles(Fleet fleet, UnitKeys keys, List<History.Part> parts) {
    this.fleet = fleet;
    this.keys = keys;
    this.parts = parts;
  }

  @Override
  public void open(OpenContext context) {
    decoder = new Decoder(fleet);
    rejections = new RejectionCounters(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(Long number, Context context, Collector<HistoryEvent> out)
      throws IOException {
    History.Part part = parts.get(number.intValue());
    LongCounter bytesRead = Tally.BYTES_READ.counter(getRuntimeContext());
    try (StoredFile bytes = StoredFile.open(part.file(), bytesRead::add)) {
      bytes.seek(part.layout().startByte());
      Bundles bundles = new Bundles(keys, out::collect);
      ReadingSink forward = forward(context, bundles);
      try (RowReader rows = decoder.open(part.layout(), bytes)) {
        boolean more = true;
        while (more) {
          more = rows.next(forward);
        }
      }
      bundles.flush();
    }
  }

  private ReadingSink forward(Context context, Bundles bundles) {
    LongCounter decoded = Tally.READINGS_DECODED.counter(getRuntimeContext());
    return new ReadingSink() {
      @Override
      public void reading(Reading reading) {
        decoded.add(1);
        bundles.add(reading);
      }

      @Override
      public void rejected(Rejection rejection) {
        rejections.count(rejection);
        Tally.addRejection(getRuntimeContext(), rejection);
        context.output(REJECTED, rejection);
      }
    };
  }
}
