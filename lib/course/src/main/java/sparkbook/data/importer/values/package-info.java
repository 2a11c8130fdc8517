/** Single cells: numbers, dates and codes in the spellings that people use. */
package sparkbook.data.importer.values;
