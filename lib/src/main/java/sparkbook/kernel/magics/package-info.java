/**
 * The cell magics that follow sparkmagic: {@code %%sql}, {@code %%info} and {@code %%configure}.
 */
package sparkbook.kernel.magics;
