/** The commands behind {@code make inspect} and {@code make upload}. */
package sparkbook.data.cli;
