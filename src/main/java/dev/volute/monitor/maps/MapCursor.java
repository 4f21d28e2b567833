package dev.volute.monitor.maps;

import dev.volute.estimation.MapPatch;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.GridSpec;
import dev.volute.monitor.StageMaps;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/**
 * A stage's place on its maps: the cell in use, and what has been seen since the maps were last
 * written. Samples are averaged in blocks, because noise in Ψ would flatten a map that learned from
 * each one.
 */
final class MapCursor {
  /** A pending observation: M, Ψ, samples, then value and weight for each characteristic. */
  private static final int FIRST_VALUE = 3;

  private static final int FIELDS = FIRST_VALUE + 2 * Characteristic.BOTH.size();

  /** The maps are solved once for so many blocks that have no urgent news. */
  private static final int MAX_PENDING = 8;

  /** The first block at a point; each further one is twice as long, since it adds ever less. */
  private static final double FIRST_BLOCK_S = 12;

  /** No block lasts longer than an hour. */
  private static final int MAX_DOUBLINGS = Math.getExponent(Times.HOUR_S / FIRST_BLOCK_S);

  /** In cells: a block ends when the point has moved this far. */
  private static final double BLOCK_REACH = 0.6;

  /** A cell weighs as much as this many full blocks, and forgets older ones. */
  private static final double CELL_MEMORY_BLOCKS = Samples.SOME;

  private final MapPatch[] patches = {new MapPatch(), new MapPatch()};

  private int samples;
  private double seconds;
  private int doublings;
  private double visitMach;
  private double visitHead;
  private double machSum;
  private double headSum;

  // Sums by characteristic.
  private final double[] valueSum = new double[2];
  private final double[] noiseSum = new double[2];
  private final double[] systematicSum = new double[2];

  private final float[] pending = new float[FIELDS * MAX_PENDING];
  private int pendingCount;

  MapPatch patch(Characteristic characteristic) {
    return patches[characteristic.index];
  }

  double value(Characteristic characteristic, double mach, double head) {
    return patch(characteristic).value(mach, head);
  }

  double variance(Characteristic characteristic, double mach, double head) {
    return characteristic.variance(patch(characteristic), mach, head);
  }

  boolean serves(double mach, double head) {
    return patches[0].serves(mach, head);
  }

  void load(StageMaps maps, double mach, double head) {
    for (int i = 0; i < patches.length; i++) {
      patches[i].load(maps.map(Characteristic.BOTH.get(i)), mach, head);
    }
  }

  /** Adds what stands for some samples to the block; true if the maps should now be written. */
  boolean observe(Observation seen, int weight, double stepS) {
    // Noise alone must not end a block, or blocks would sort the noise.
    double headReach =
        Math.max(BLOCK_REACH * patches[0].yStep(), Sigmas.OUTLYING * seen.headNoise * seen.head);
    if (Math.abs(seen.mach - visitMach) > BLOCK_REACH * patches[0].xStep()
        || Math.abs(seen.head - visitHead) > headReach) {
      closeBlock();
      doublings = 0;
      visitMach = seen.mach;
      visitHead = seen.head;
    }
    samples += weight;
    seconds += stepS;
    machSum += weight * seen.mach;
    headSum += weight * seen.head;
    for (int i = 0; i < patches.length; i++) {
      valueSum[i] += weight * seen.value[i];
      // The noise that the map's own slope gives would shrink as that noise flattens the map.
      double bySlope = Characteristic.BOTH.get(i).slopeSd() * seen.headNoise;
      noiseSum[i] += weight * (seen.noiseVariance[i] + bySlope * bySlope);
      systematicSum[i] += weight * seen.systematicSd[i];
    }
    boolean news = false;
    int length = 1 << doublings;
    if (pendingCount < MAX_PENDING && samples >= length && seconds >= FIRST_BLOCK_S * length) {
      news = closeBlock();
      doublings = Math.min(doublings + 1, MAX_DOUBLINGS);
    }
    return news || pendingCount == MAX_PENDING;
  }

  /** Drops the open block, as one does on any doubt about its samples. */
  void dropBlock() {
    samples = 0;
    seconds = 0;
    machSum = 0;
    headSum = 0;
    Arrays.fill(valueSum, 0);
    Arrays.fill(noiseSum, 0);
    Arrays.fill(systematicSum, 0);
  }

  /** Adds the pending observations to the maps. They stay pending. */
  void teach(StageMaps maps, GridSpec spacing, boolean grown) {
    for (int at = 0; at < pendingCount * FIELDS; at += FIELDS) {
      if (grown) {
        maps.stretch(pending[at], pending[at + 1], spacing);
      }
      maps.cover(pending[at], pending[at + 1], spacing.maxNodes());
      for (int i = 0; i < patches.length; i++) {
        Characteristic characteristic = Characteristic.BOTH.get(i);
        double weight = pending[at + FIRST_VALUE + 2 * i + 1];
        double memory = CELL_MEMORY_BLOCKS / (characteristic.misfit * characteristic.misfit);
        if (weight > 0) {
          maps.change(characteristic)
              .add(
                  pending[at],
                  pending[at + 1],
                  pending[at + FIRST_VALUE + 2 * i],
                  weight,
                  pending[at + 2],
                  memory);
        }
      }
    }
  }

  void dropPending() {
    pendingCount = 0;
  }

  /** Queues the block if it has anything to teach; true if that is urgent. */
  private boolean closeBlock() {
    if (samples == 0) {
      return false;
    }
    double mach = machSum / samples;
    double head = headSum / samples;
    int at = pendingCount * FIELDS;
    boolean teaches = false;
    boolean urgent = false;
    for (int i = 0; i < patches.length; i++) {
      Characteristic characteristic = Characteristic.BOTH.get(i);
      double misfit = characteristic.misfit;
      double value = valueSum[i] / samples;
      double systematic = systematicSum[i] / samples;
      double variance = noiseSum[i] / samples / samples + systematic * systematic + misfit * misfit;
      double mapVariance = variance(characteristic, mach, head);
      double gap = value - value(characteristic, mach, head);
      // It is wanted if it would narrow the doubt by a third, or if the map has it wrong.
      boolean wanted = 2 * mapVariance > variance || gap * gap > 2 * variance;
      wanted &= systematic < Math.sqrt(Observation.UNSEEN);
      pending[at + FIRST_VALUE + 2 * i] = (float) value;
      pending[at + FIRST_VALUE + 2 * i + 1] = wanted ? (float) (1 / variance) : 0;
      teaches |= wanted;
      // And at once if it knows the point better than the map does.
      urgent |= wanted && mapVariance > variance;
    }
    if (teaches) {
      pending[at] = (float) mach;
      pending[at + 1] = (float) head;
      pending[at + 2] = samples;
      pendingCount++;
    }
    dropBlock();
    return urgent;
  }

  void transfer(StateCodec codec) {
    for (MapPatch patch : patches) {
      patch.transfer(codec);
    }
    samples = codec.count(samples);
    seconds = codec.number(seconds);
    doublings = codec.count(doublings);
    visitMach = codec.number(visitMach);
    visitHead = codec.number(visitHead);
    machSum = codec.number(machSum);
    headSum = codec.number(headSum);
    for (int i = 0; i < patches.length; i++) {
      valueSum[i] = codec.number(valueSum[i]);
      noiseSum[i] = codec.number(noiseSum[i]);
      systematicSum[i] = codec.number(systematicSum[i]);
    }
    pendingCount = codec.count(pendingCount);
    codec.floats(pending, pendingCount * FIELDS);
  }
}
