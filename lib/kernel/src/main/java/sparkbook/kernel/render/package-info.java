/** How values and errors look in a cell. */
package sparkbook.kernel.render;
