/**
 * Saves, lists and finds models, starting from {@link sparkbook.models.ModelStore}, and writes
 * predictions. Spark's own loaders load the models.
 */
package sparkbook.models;
