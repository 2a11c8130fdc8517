/** The checks of the exercises, in a class for each lesson. They give the answers away. */
package sparkbook.checks;
