/**
 * IJava with Spark: start-up, magics, rendering and errors. Only {@link sparkbook.kernel.Cells} is
 * for notebooks; the other public classes are public because the JVM or JShell must reach them.
 */
package sparkbook.kernel;
