/**
 * From files as people save them to checked rows and their account. It names no data set. It
 * changes or leaves out only what the whole file proves, and otherwise stops and names a setting.
 */
package sparkbook.data.importer;
