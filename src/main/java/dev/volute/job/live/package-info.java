/** The live job: Kafka in and out, order per unit, silent units, and alerts. */
package dev.volute.job.live;
