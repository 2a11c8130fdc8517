/**
 * Loads saved pipeline stages of a cell's own class. Spark saves the class's name, which holds the
 * number that JShell gave its snippet, and in another kernel that number is another.
 */
package sparkbook.kernel.stages;
