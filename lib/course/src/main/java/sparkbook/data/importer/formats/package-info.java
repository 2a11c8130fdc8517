/** How a file is laid out, and which of Spark's sources reads it: text, JSON or Parquet. */
package sparkbook.data.importer.formats;
