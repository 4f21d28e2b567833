package dev.volute.compressor;

import dev.volute.gas.GasState;
import java.io.Serializable;

/** An orifice plate. */
public record Orifice(double pipeDiameterM, double boreDiameterM) implements Serializable {
  double massFlowKgPerS(double differentialPa, GasState upstream) {
    throw new UnsupportedOperationException("orifice flow is not built yet");
  }
}
