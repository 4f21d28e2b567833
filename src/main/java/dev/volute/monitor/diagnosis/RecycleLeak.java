package dev.volute.monitor.diagnosis;

import dev.volute.Si;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Topology;
import dev.volute.monitor.window.Finding;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A closed anti-surge valve that passes a share of its section's flow. */
record RecycleLeak(int stage, int valve) implements PartFault {
  static List<RecycleLeak> of(Topology topology) {
    List<Integer> stages = topology.valves();
    return IntStream.range(0, stages.size())
        .mapToObj(valve -> new RecycleLeak(stages.get(valve), valve))
        .toList();
  }

  @Override
  public double signature(Situation now, int residual) {
    return now.residuals.perLeak(valve, residual);
  }

  @Override
  public int part() {
    return 2 * stage + 1;
  }

  @Override
  public double threshold() {
    return Link.Kind.MASS.threshold;
  }

  @Override
  public String place(Situation now) {
    return "recycle " + (stage + 1);
  }

  @Override
  public Finding finding(Tick tick, Change change) {
    String sentence =
        String.format(
            Locale.ROOT,
            "The recycle valve round stage %d of %s passed about %.1f %% of its flow while closed.",
            stage + 1,
            tick.unit().id(),
            Si.PERCENT * change.size);
    return new Finding(
        FaultKind.RECYCLE,
        stage + 1,
        "",
        "",
        change.onsetEpochMs,
        Finding.LASTS,
        change.size,
        "",
        change.rival,
        sentence);
  }
}
