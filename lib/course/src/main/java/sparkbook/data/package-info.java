/**
 * The data sets as notebooks see them: {@link sparkbook.data.Catalog} finds one, and its {@link
 * sparkbook.data.Source} says where Spark is to read it. The subpackages are not for notebooks.
 */
package sparkbook.data;
