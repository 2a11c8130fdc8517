/**
 * IJava with Spark: start-up, and the functions that every cell can call. Only {@link
 * sparkbook.kernel.CellFunctions} is for notebooks; the other public classes, here and in the
 * packages below, are public because another package, the JVM or JShell must reach them.
 */
package sparkbook.kernel;
