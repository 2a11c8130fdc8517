/**
 * Datasets and metrics as XChart charts, starting from {@link sparkbook.plot.Charts}. Spark
 * summarizes the rows, and only the summary is drawn.
 */
package sparkbook.plot;
