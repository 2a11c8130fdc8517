/**
 * The few calls that mean something else in a notebook than in a program, such as {@code
 * System.exit}. A cell's classes are rewritten to make them here. Executors run this package too.
 */
package sparkbook.kernel.calls;
