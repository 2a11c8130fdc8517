/** Whether files can be read where they lie, and the checked copy if they cannot. */
package sparkbook.data.importer.lesson;
