/**
 * From a cell's text to JShell: finding its magics, and running its Java as {@code jshell} does.
 */
package sparkbook.kernel.shell;
