/**
 * Asks Spark's launcher how to start the driver's JVM. It runs before that JVM, with only the
 * launcher's JAR beside it.
 */
package sparkbook.launch;
