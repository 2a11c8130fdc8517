/** From a file's bytes to its records of cells: text, JSON and workbooks. */
package sparkbook.data.importer.formats;
