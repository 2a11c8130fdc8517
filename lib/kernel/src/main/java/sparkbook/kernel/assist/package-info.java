/**
 * Help while typing: what Tab offers, what Shift-Tab shows, and the advice under a compiler's
 * error. It only looks at what the kernel holds, and runs neither a cell's code nor a Spark job.
 */
package sparkbook.kernel.assist;
