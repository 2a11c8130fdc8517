/** What a data set asks of a file's columns, and how a record's cells become its values. */
package sparkbook.data.importer.columns;
