package dev.volute.compressor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.gas.Component;
import dev.volute.gas.GasModel;
import dev.volute.gas.LeeKeslerPlocker;
import dev.volute.gas.PseudoFluid;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All points at once, against one at a time. */
class UnitPointsTest {
  private static final GasModel GAS =
      new LeeKeslerPlocker(PseudoFluid.mix(List.of(Component.METHANE), new double[] {1}));

  @ParameterizedTest
  @CsvSource({"1, 1, false", "2, 10, true", "5, 1, false", "5, 600, true"})
  void eachPointGoesItsOwnWay(int stages, double stepS, boolean meterAtDischarge) {
    StateLayout layout = new StateLayout(stages);
    UnitModel model = new UnitModel(layout);
    double[] mean = prepare(model, layout, stepS, meterAtDischarge);
    int count = 2 * model.firstLagState() + 1;
    Random random = new Random(stages);
    double[][] oneByOne = new double[count][layout.size()];
    double[][] states = new double[layout.size()][count];
    for (int p = 0; p < count; p++) {
      for (int i = 0; i < mean.length; i++) {
        oneByOne[p][i] = mean[i] + 0.003 * Math.max(1, mean[i]) * random.nextGaussian();
        states[i][p] = oneByOne[p][i];
      }
    }

    double[][] readings = new double[layout.readings()][count];
    model.propagateAll(states, readings);

    for (int p = 0; p < count; p++) {
      double[] expected = new double[layout.readings()];
      model.propagate(oneByOne[p], expected);
      for (int i = 0; i < mean.length; i++) {
        assertThat(states[i][p]).isCloseTo(oneByOne[p][i], withinPercentage(1e-9));
      }
      assertThat(readings[StateLayout.FLOW_READING][p])
          .isCloseTo(expected[StateLayout.FLOW_READING], withinPercentage(1e-9));
    }
  }

  /** Stages of a ratio of 1.3 that each pass 20 kg/s. */
  private static double[] prepare(
      UnitModel model, StateLayout layout, double stepS, boolean meterAtDischarge) {
    double[] mean = new double[layout.size()];
    double[] gasK = new double[2 * layout.stages()];
    mean[layout.pressure(0)] = 20e5;
    for (int i = 0; i < layout.stages(); i++) {
      double inletPa = mean[layout.pressure(i)];
      mean[layout.pressure(i + 1)] = 1.3 * inletPa;
      for (int k = 2 * i; k < 2 * i + 2; k++) {
        gasK[k] = 300 + 24 * (k - i);
        mean[layout.thermometer(k)] = gasK[k];
        model.thermometer(k).set(stepS, 8 + k);
      }
      mean[layout.temperature(i)] = gasK[2 * i];
      StageModel stage = model.stage(i);
      stage.anchor.between(GAS, inletPa, gasK[2 * i], 1.3 * inletPa, gasK[2 * i + 1]);
      stage.anchor.atSpeed(200, 0.45, 1);
      stage.workMap(Math.log(stage.anchor.workInput), 0.1, 0.8, 0);
      stage.flowMap(Math.log(20 / stage.anchor.unitFlowKgPerS), 0.2, -3, 0);
      stage.prepare();
      model.pipe(i).prepare(stepS, stage.anchor.inlet, 20, 2, 1000, 0.1);
    }
    model.prepare(stepS, meterAtDischarge, mean, gasK);
    return mean;
  }
}
