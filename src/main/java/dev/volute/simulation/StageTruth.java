package dev.volute.simulation;

/**
 * What a stage really does at one time, in the terms of the monitor's estimates.
 *
 * @param efficiencyDeviation efficiency less the healthy stage's at the same M and Ψ
 * @param capacityDeviation flow coefficient over the healthy stage's, less 1
 */
public record StageTruth(
    double inletTemperatureK,
    double outletTemperatureK,
    double massFlowKgPerS,
    double volumeFlowM3PerS,
    double headJPerKg,
    double efficiency,
    double efficiencyDeviation,
    double capacityDeviation,
    double mach,
    double headCoefficient,
    double flowCoefficient) {}
