package dev.volute.estimation;

import dev.volute.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@link UnscentedFilter}'s step, for about a quarter of its arithmetic. States that do not move
 * keep their covariance, lag states need no sigma points, and a reading that is a state needs no
 * rows of its own. While no point is clipped, the reformulated correction is Kalman's. A step that
 * might clip one, or lose digits, is left to the plain filter.
 */
@Internal
public final class SparseUnscentedFilter {
  /** P − K S Kᵀ is a difference, which is trusted down to this share of a variance. */
  private static final double LEAST_KEPT = 1e-5;

  private final SparseModel model;
  private final UnscentedFilter plain;
  private final int size;
  private final int lag;

  // The joint vector is the states that rest, those that move, and the readings that are no state.
  private final int firstMoving;

  private final int[] placeOfState;
  private final int[] stateAtPlace;
  private final int[] placeOfReading;

  /** By column: Cholesky's root of the belief. */
  private final double[][] root;

  // By state, reading or joint element, and then by point: x + √n Lⱼ, x − √n Lⱼ, and x.
  private final double[][] points;
  private final double[][] expected;
  private final double[][] images;

  // By pair of points and joint element: their half difference over √n, and their mean.
  private final double[][] odd;
  private final double[][] even;

  /** The last rows of {@link #odd}, which move the lag states alone. */
  private final double[][] oddOfLags;

  /** By reading taken and joint element: P g/√(gᵀP g + R). */
  private final double[][] gains;

  /** The lower triangle of the joint covariance. */
  private final double[][] joint;

  private final double[] mean;

  // By state.
  private final double[] centre;
  private final double[] variances;
  private final double[] below;
  private final double[] above;
  private final double[] clipped;
  private double surprise;

  public SparseUnscentedFilter(SparseModel model, int size, int readings) {
    this.model = model;
    this.size = size;
    plain = new UnscentedFilter(size, readings);
    lag = model.firstLagState();
    points = new double[size][2 * lag + 1];
    expected = new double[readings][2 * lag + 1];
    List<double[]> rows = new ArrayList<>();
    IntStream.range(0, size).filter(i -> !model.moves(i)).forEach(i -> rows.add(points[i]));
    firstMoving = rows.size();
    IntStream.range(0, size).filter(model::moves).forEach(i -> rows.add(points[i]));

    placeOfState = Arrays.stream(points).mapToInt(rows::indexOf).toArray();
    stateAtPlace = rows.stream().mapToInt(Arrays.asList(points)::indexOf).toArray();
    placeOfReading = new int[readings];
    for (int r = 0; r < readings; r++) {
      placeOfReading[r] = model.stateOf(r) < 0 ? rows.size() : placeOfState[model.stateOf(r)];
      if (model.stateOf(r) < 0) {
        rows.add(expected[r]);
      }
    }
    images = rows.toArray(double[][]::new);
    root = new double[size][size];
    odd = new double[size][images.length];
    oddOfLags = Arrays.copyOfRange(odd, lag, size);
    even = new double[lag + 1][images.length];
    gains = new double[readings][images.length];
    joint = new double[images.length][images.length];
    mean = new double[images.length];
    centre = new double[size];
    variances = new double[size];
    below = new double[size];
    above = new double[size];
    clipped = new double[size];
  }

  /** As {@link UnscentedFilter#step}. */
  public boolean step(Gaussian belief, double[] measured, double[] noise) {
    for (int i = 0; i < size; i++) {
      variances[i] = belief.variance(i);
    }
    if (staysInside(belief.mean, size) && factor(belief.covariance.data)) {
      propagate(belief.mean);
      predict(belief);
      if (correct(belief, measured, noise)) {
        return true;
      }
    }
    boolean stepped = plain.step(belief, model, measured, noise);
    surprise = plain.surprise();
    return stepped;
  }

  /** As {@link UnscentedFilter#surprise}. */
  public double surprise() {
    return surprise;
  }

  /** Whether the domain, a box, holds all that is within √reach deviations of a centre. */
  private boolean staysInside(double[] around, double reach) {
    for (int i = 0; i < size; i++) {
      double half = Math.sqrt(reach * variances[i]);
      below[i] = around[i] - half;
      above[i] = around[i] + half;
    }
    return isInside(below) && isInside(above);
  }

  private boolean isInside(double[] corner) {
    System.arraycopy(corner, 0, clipped, 0, size);
    model.clip(clipped);
    double moved = 0;
    for (int i = 0; i < size; i++) {
      moved += Math.abs(clipped[i] - corner[i]);
    }
    return moved == 0;
  }

  private boolean factor(double[] covariance) {
    for (int j = 0; j < size; j++) {
      double[] column = root[j];
      System.arraycopy(covariance, j * size + j, column, j, size - j);
      Rows.addProducts(column, j, size, -1, root, j, j);
      if (!(column[j] > 0)) {
        return false;
      }
      double inverse = 1 / Math.sqrt(column[j]);
      for (int i = j; i < size; i++) {
        column[i] *= inverse;
      }
    }
    return true;
  }

  /** The pairs along the lag states need no points: their mean is the centre's image. */
  private void propagate(double[] start) {
    double spread = Math.sqrt(size);
    for (int i = 0; i < size; i++) {
      double[] row = points[i];
      Arrays.fill(row, start[i]);
      for (int j = 0; j <= i && j < lag; j++) {
        row[j] += spread * root[j][i];
        row[lag + j] -= spread * root[j][i];
      }
    }
    model.propagateAll(points, expected);
    for (int i = 0; i < size; i++) {
      int place = placeOfState[i];
      double kept = i < lag ? 1 : model.decay(i);
      for (int j = place < firstMoving ? 0 : lag; j <= i; j++) {
        odd[j][place] = kept * root[j][i];
      }
      mean[place] = start[i];
    }
    for (int place = firstMoving; place < images.length; place++) {
      double[] image = images[place];
      double sum = 0;
      for (int j = 0; j < 2 * lag; j++) {
        sum += image[j] - image[2 * lag];
      }
      double bend = sum / (2 * size);
      mean[place] = image[2 * lag] + bend;
      for (int j = 0; j < lag; j++) {
        odd[j][place] = (image[j] - image[lag + j]) * (0.5 / spread);
        even[j][place] = (image[j] + image[lag + j]) / 2 - mean[place];
      }
      even[lag][place] = -bend * Math.sqrt(size - lag);
    }
  }

  private void predict(Gaussian belief) {
    for (int place = 0; place < firstMoving; place++) {
      for (int other = 0; other <= place; other++) {
        joint[place][other] = belief.covariance(stateAtPlace[place], stateAtPlace[other]);
      }
    }
    for (int place = firstMoving; place < joint.length; place++) {
      double[] row = joint[place];
      Arrays.fill(row, 0);
      Rows.addProducts(row, 0, place + 1, 1, odd, lag, place);
      Rows.addProducts(row, firstMoving, place + 1, 1.0 / size, even, lag + 1, place);
      if (place >= lag && place < size) {
        Rows.addProducts(row, lag, place + 1, 1, oddOfLags, place + 1 - lag, place);
      }
    }
  }

  /** Takes the readings one by one; false, with the belief as it was, if that will not do. */
  private boolean correct(Gaussian belief, double[] measured, double[] noise) {
    int taken = 0;
    surprise = 0;
    for (int r = 0; r < measured.length; r++) {
      if (!Double.isNaN(measured[r])) {
        take(taken++, placeOfReading[r], measured[r], noise[r]);
      }
    }
    surprise /= Math.max(1, taken);
    for (int i = 0; i < size; i++) {
      int place = placeOfState[i];
      double before = joint[place][place];
      Rows.addProducts(joint[place], 0, place + 1, -1, gains, taken, place);
      centre[i] = mean[place];
      variances[i] = joint[place][place];
      if (!(variances[i] > LEAST_KEPT * before)) {
        return false;
      }
    }
    // No one of 2n points lies further than √(2n) deviations from their mean.
    if (!staysInside(centre, 2.0 * size) || !Double.isFinite(surprise)) {
      return false;
    }
    System.arraycopy(centre, 0, belief.mean, 0, size);
    double[] covariance = belief.covariance.data;
    for (int place = 0; place < size; place++) {
      int i = stateAtPlace[place];
      double[] row = joint[place];
      for (int other = 0; other <= place; other++) {
        int j = stateAtPlace[other];
        covariance[i * size + j] = row[other];
        covariance[j * size + i] = row[other];
      }
    }
    return true;
  }

  private void take(int taken, int place, double reading, double noise) {
    double[] gain = gains[taken];
    System.arraycopy(joint[place], 0, gain, 0, place);
    for (int other = place; other < gain.length; other++) {
      gain[other] = joint[other][place];
    }
    Rows.addProducts(gain, 0, gain.length, -1, gains, taken, place);
    double scale = 1 / Math.sqrt(gain[place] + noise * noise);
    double news = (reading - mean[place]) * scale;
    surprise += news * news;
    for (int other = 0; other < gain.length; other++) {
      gain[other] *= scale;
      mean[other] += gain[other] * news;
    }
  }
}
