/**
 * ROC, precision-recall and confusion matrix as plain, Serializable values. They need only Spark.
 */
package sparkbook.metrics;
