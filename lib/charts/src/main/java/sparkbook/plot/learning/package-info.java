/** The charts of models and their scores. Notebooks reach them through {@code Charts}. */
package sparkbook.plot.learning;
