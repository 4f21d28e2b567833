/**
 * Pages for people. {@link dev.volute.report.Report} writes them to a folder and {@link
 * dev.volute.report.Dashboard} serves them live; both gather the monitor's records in bounded
 * memory and hand them to the same scripts.
 */
package dev.volute.report;
