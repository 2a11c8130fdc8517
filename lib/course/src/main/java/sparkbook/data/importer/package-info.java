/**
 * From files as people save them to checked rows and their account. It names no data set, and
 * Spark's own data sources do the reading.
 */
package sparkbook.data.importer;
