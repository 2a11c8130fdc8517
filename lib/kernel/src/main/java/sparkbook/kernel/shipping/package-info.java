/**
 * Takes cell code, and the variables that it reads, to executors. Not for notebooks.
 *
 * <p>JShell keeps top-level variables in static fields, which no closure carries. So each access to
 * one is rewritten, and inside a task it asks the driver. Local mode takes the same path, so that
 * what works on a laptop works on a cluster. These classes run on executors, where IJava is absent.
 */
package sparkbook.kernel.shipping;
