/**
 * What every package shares: the exception for a fault that the user can mend, and the look-up of a
 * column by its name. It uses no other package of Sparkbook.
 */
package sparkbook;
