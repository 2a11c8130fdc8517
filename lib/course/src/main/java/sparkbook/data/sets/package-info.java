/**
 * What is known of each data set, one file for each: its columns, codes, built-in files and the
 * layout of its lesson.
 */
package sparkbook.data.sets;
