/** What the course adds to the kernel: its imports, its views, its figures and exercises. */
package sparkbook.course;
