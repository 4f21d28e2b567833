/**
 * What a unit ought to do, and how far it is from that. One Kalman filter holds the healthy {@link
 * dev.volute.monitor.health.Shape} of each stage together with everything that moves the balance
 * off it: lasting levels of head, work, flow and gas, and the wander of weather and gas. Since
 * shape and levels are estimated together, a loss on new ground is not learned as health.
 *
 * <p>{@link dev.volute.monitor.health.LocalFilter} follows what that filter misses at the present
 * point, for the test of sudden changes.
 *
 * <p>The residuals are ln Ψ and ln μ of each stage at its flow, Mach number and vane position, and
 * the value of each {@link dev.volute.monitor.unit.Link}.
 */
package dev.volute.monitor.health;
