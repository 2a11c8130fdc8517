/** Where the table lies among a file's records: its separator, header, body and footer. */
package sparkbook.data.importer.grid;
