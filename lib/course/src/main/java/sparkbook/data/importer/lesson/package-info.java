/** Whether a lesson can read files where they lie, and the checked copy if it cannot. */
package sparkbook.data.importer.lesson;
