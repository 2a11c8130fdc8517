/** What learning and scoring share: profiles of columns, scores with their errors, and reports. */
package sparkbook.evaluation;
