/** Where and how a chart is painted: axes, fonts, legends and marks. Not for notebooks. */
package sparkbook.plot.canvas;
