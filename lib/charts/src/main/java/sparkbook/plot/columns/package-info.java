/** The charts of a table's columns. Notebooks reach them through {@code Charts}. */
package sparkbook.plot.columns;
