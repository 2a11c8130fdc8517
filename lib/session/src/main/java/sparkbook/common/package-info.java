/** Small tools that several packages share. Not for notebooks. */
package sparkbook.common;
