/**
 * Keeps the definitions of saved tables, views, functions and databases in the warehouse, where
 * Spark without Hive would keep them in memory. Spark reaches it through two settings; a notebook
 * never names it.
 */
package sparkbook.tables;
