/**
 * The Spark jobs of a running cell: their progress, their cancelling, and the wait for a cluster.
 */
package sparkbook.kernel.jobs;
