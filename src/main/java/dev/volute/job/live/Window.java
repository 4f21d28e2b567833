package dev.volute.job.live;

import dev.volute.Internal;
import dev.volute.monitor.FaultEvent;

/**
 * The latest that is known of a fault window.
 *
 * @param fault its opening or, once it has closed, its closing
 * @param present its size now, in the terms of the fault's; NaN if unknown
 * @param measures what a failed tag measures, such as "the flow"; otherwise empty
 * @param cost what it has cost and when to wash, in sentences; empty if unknown
 */
@Internal
public record Window(FaultEvent fault, double present, String measures, String cost) {}
