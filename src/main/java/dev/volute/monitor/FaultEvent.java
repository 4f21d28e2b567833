package dev.volute.monitor;

/**
 * The opening or the closing of a fault window.
 *
 * @param faultId the same on a replay, and for both events of a window
 * @param stage counts from 1; 0 if the fault belongs to no one stage
 * @param signal the tag of a failed sensor; otherwise empty
 * @param detail for a sensor {@code stuck}, {@code biased} or {@code impossible}; for the machine
 *     {@code efficiency} or {@code capacity}, whichever {@code size} measures; otherwise empty
 * @param endEpochMs has a meaning only once the window is closed
 * @param size signed change of efficiency or capacity as a fraction, or a sensor's bias in {@code
 *     sizeUnit}; NaN if unknown
 * @param sizeUnit {@code K}, {@code bar}, or empty for a fraction
 * @param description one sentence for an engineer: what, where and how large
 */
public record FaultEvent(
    String faultId,
    String unitId,
    int stage,
    String signal,
    FaultKind kind,
    String detail,
    boolean open,
    long startEpochMs,
    long detectedEpochMs,
    long endEpochMs,
    double size,
    String sizeUnit,
    String description) {}
