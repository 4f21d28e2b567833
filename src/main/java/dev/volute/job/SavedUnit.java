package dev.volute.job;

import dev.volute.monitor.StageMaps;
import java.util.Map;

/** All the keyed state of one unit, on its way into or out of a savepoint. */
record SavedUnit(String unitId, UnitProgress progress, Map<Integer, StageMaps> mapsByStage) {}
