/** Learns a model from any table, with Spark's own stages, and reports how good it is and why. */
package sparkbook.learning;
