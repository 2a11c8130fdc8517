package sparkbook.plot;

import java.util.List;
import java.util.Map;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.classification.DecisionTreeClassificationModel;
import org.apache.spark.ml.regression.DecisionTreeRegressionModel;
import org.apache.spark.mllib.tree.configuration.Algo;
import org.apache.spark.mllib.tree.model.DecisionTreeModel;
import org.apache.spark.sql.Dataset;
import org.knowm.xchart.PieChart;
import org.knowm.xchart.XYChart;
import sparkbook.SparkbookException;
import sparkbook.metrics.ConfusionMatrix;
import sparkbook.metrics.PrecisionRecall;
import sparkbook.metrics.Roc;
import sparkbook.plot.columns.Bars;
import sparkbook.plot.columns.BoxPlot;
import sparkbook.plot.columns.Heatmap;
import sparkbook.plot.columns.Histogram;
import sparkbook.plot.columns.ImageGrid;
import sparkbook.plot.columns.Lines;
import sparkbook.plot.columns.Pie;
import sparkbook.plot.columns.ScatterPlot;
import sparkbook.plot.learning.Calibration;
import sparkbook.plot.learning.ClusterPlot;
import sparkbook.plot.learning.ConfusionPlot;
import sparkbook.plot.learning.Curves;
import sparkbook.plot.learning.DecisionBoundary;
import sparkbook.plot.learning.ErrorBars;
import sparkbook.plot.learning.LearningCurve;
import sparkbook.plot.learning.TreeNode;
import sparkbook.plot.learning.TreePlot;

/**
 * Charts of Datasets, metrics and models. Pies, bars, lines and areas take rows that you have
 * aggregated; the others take any number of rows, which Spark summarizes.
 */
public final class Charts {
  private Charts() {}

  /**
   * Counts rows in bins of equal width between the column's least and greatest value.
   *
   * @param data the rows to draw
   * @param column a numeric column
   * @param bins the number of bars
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> histogram(Dataset<?> data, String column, int bins) {
    return new Plot<>(Histogram.of(data, column, bins));
  }

  /**
   * Exact quartiles, Tukey whiskers and outliers for each group, in ascending order of group.
   *
   * @param data the rows to draw
   * @param valueColumn the numeric column to draw
   * @param groupColumn the column that names each row's group
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> box(Dataset<?> data, String valueColumn, String groupColumn) {
    return new Plot<>(BoxPlot.of(data, valueColumn, groupColumn));
  }

  /**
   * Points for a seeded sample of at most 5,000 rows.
   *
   * @param data the rows to draw
   * @param x the column along the horizontal axis
   * @param y the column along the vertical axis
   * @param options what to add, from {@link Scatter}
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> scatter(Dataset<?> data, String x, String y, Scatter... options) {
    return new Plot<>(ScatterPlot.of(data, x, y, Scatter.gather(options)));
  }

  /**
   * One slice for each row.
   *
   * @param data the rows to draw
   * @param labelColumn the column that names each slice
   * @param valueColumn the numeric column to draw
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<PieChart> pie(Dataset<?> data, String labelColumn, String valueColumn) {
    return new Plot<>(Pie.of(data, labelColumn, valueColumn));
  }

  /**
   * One bar for each row and value column, lying sideways if the names need the room.
   *
   * @param data the rows to draw
   * @param categoryColumn the column that names each bar
   * @param valueColumns the numeric columns to draw
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> bar(Dataset<?> data, String categoryColumn, String... valueColumns) {
    return new Plot<>(Bars.of(data, categoryColumn, List.of(valueColumns)));
  }

  /**
   * One line for each y column. Numbers and times in x ascend; text keeps the rows' order.
   *
   * @param data the rows to draw
   * @param x the column along the horizontal axis
   * @param y the numeric columns along the vertical axis
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> line(Dataset<?> data, String x, String... y) {
    return new Plot<>(Lines.wide(data, x, List.of(y), false));
  }

  /**
   * As {@link #line}, filled down to zero. Several areas overlap, and are not stacked.
   *
   * @param data the rows to draw
   * @param x the column along the horizontal axis
   * @param y the numeric columns along the vertical axis
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> area(Dataset<?> data, String x, String... y) {
    return new Plot<>(Lines.wide(data, x, List.of(y), true));
  }

  /**
   * One line for each value of the series column.
   *
   * @param data the rows to draw
   * @param x the column along the horizontal axis
   * @param y the column along the vertical axis
   * @param seriesColumn the column that names each row's line
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> lines(Dataset<?> data, String x, String y, String seriesColumn) {
    return new Plot<>(Lines.grouped(data, x, y, seriesColumn));
  }

  /**
   * A ROC curve with its AUC, beside the diagonal of a coin toss.
   *
   * @param roc the curve
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> roc(Roc roc) {
    return roc(Map.of("Model", roc));
  }

  /**
   * Overlays curves, in the order of a LinkedHashMap or SortedMap, and otherwise by name.
   *
   * @param models each curve by its name
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> roc(Map<String, Roc> models) {
    return new Plot<>(Curves.roc(models));
  }

  /**
   * Precision against recall, as the threshold moves.
   *
   * @param curve the curve
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> precisionRecall(PrecisionRecall curve) {
    return precisionRecall(Map.of("Model", curve));
  }

  /**
   * Overlays curves, in the same order as {@link #roc(Map)}.
   *
   * @param models each curve by its name
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> precisionRecall(Map<String, PrecisionRecall> models) {
    return new Plot<>(Curves.precisionRecall(models));
  }

  /**
   * The count of rows for each pair of an actual and a predicted class.
   *
   * @param matrix the counts
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> confusionMatrix(ConfusionMatrix matrix) {
    return new Plot<>(ConfusionPlot.of(matrix));
  }

  /**
   * A tree's questions and predictions, to four levels. There is a name for each feature.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(
      DecisionTreeClassificationModel model, List<String> featureNames) {
    return tree(model, featureNames, TreePlot.DEPTH);
  }

  /**
   * A classifier's tree, to four levels, whose leaves name their classes.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @param classNames the names of the classes 0, 1 and so on
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(
      DecisionTreeClassificationModel model, List<String> featureNames, List<String> classNames) {
    if (classNames.size() != model.numClasses()) {
      throw new SparkbookException(
          "The tree has %s classes, but their names are %s."
              .formatted(model.numClasses(), classNames));
    }
    TreeNode root = TreeNode.of(model.rootNode(), model.numFeatures(), featureNames, true);
    return new Plot<>(TreePlot.of(root.naming(classNames), TreePlot.DEPTH, true));
  }

  /**
   * The top levels of a tree.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @param depth how many levels to draw
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(
      DecisionTreeClassificationModel model, List<String> featureNames, int depth) {
    return new Plot<>(
        TreePlot.of(
            TreeNode.of(model.rootNode(), model.numFeatures(), featureNames, true), depth, true));
  }

  /**
   * A tree's questions and predictions, to four levels. There is a name for each feature.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(DecisionTreeRegressionModel model, List<String> featureNames) {
    return tree(model, featureNames, TreePlot.DEPTH);
  }

  /**
   * The top levels of a tree.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @param depth how many levels to draw
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(
      DecisionTreeRegressionModel model, List<String> featureNames, int depth) {
    return new Plot<>(
        TreePlot.of(
            TreeNode.of(model.rootNode(), model.numFeatures(), featureNames, false), depth, false));
  }

  /**
   * A tree's questions and predictions, to four levels. There is a name for each feature.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(DecisionTreeModel model, List<String> featureNames) {
    return tree(model, featureNames, TreePlot.DEPTH);
  }

  /**
   * The top levels of a tree.
   *
   * @param model the fitted model
   * @param featureNames the features' names, in the order of the vector
   * @param depth how many levels to draw
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> tree(DecisionTreeModel model, List<String> featureNames, int depth) {
    boolean classifies = model.algo().equals(Algo.Classification());
    return new Plot<>(
        TreePlot.of(TreeNode.of(model.topNode(), featureNames, classifies), depth, classifies));
  }

  /**
   * The class that a model predicts from the two raw columns alone, under a sample of the rows.
   *
   * @param model the fitted model
   * @param rows the rows to draw
   * @param x the column along the horizontal axis
   * @param y the column along the vertical axis
   * @param label the column of true values
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> decisionBoundary(
      Transformer model, Dataset<?> rows, String x, String y, String label) {
    return new Plot<>(DecisionBoundary.of(model, rows, x, y, label));
  }

  /**
   * A sample of the rows by cluster, on the first two principal components of all of them.
   *
   * @param rows the rows to draw
   * @param featuresColumn the column of vectors
   * @param clusterColumn the column that holds each row's cluster
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> clusters(
      Dataset<?> rows, String featuresColumn, String clusterColumn) {
    return new Plot<>(ClusterPlot.of(rows, featuresColumn, clusterColumn));
  }

  /**
   * The share of labels that are 1 against the probability, a number or a vector, in ten bins.
   *
   * @param scored rows with a label and a model's output
   * @param label the column of true values
   * @param probability the column of predicted probabilities
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> calibration(Dataset<?> scored, String label, String probability) {
    return new Plot<>(Calibration.of(scored, label, probability, null));
  }

  /**
   * One calibration curve for each group, in the order of the groups' first rows.
   *
   * @param scored rows with a label and a model's output
   * @param label the column of true values
   * @param probability the column of predicted probabilities
   * @param groupColumn the column that names each row's group
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> calibration(
      Dataset<?> scored, String label, String probability, String groupColumn) {
    return new Plot<>(Calibration.of(scored, label, probability, groupColumn));
  }

  /**
   * Each score's mean and standard deviation by size, from a row for each size and fold.
   *
   * @param scores the rows of scores
   * @param sizeColumn the column of training sizes
   * @param scoreColumns the columns of scores
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> learningCurve(
      Dataset<?> scores, String sizeColumn, String... scoreColumns) {
    return new Plot<>(LearningCurve.of(scores, sizeColumn, List.of(scoreColumns)));
  }

  /**
   * Each name's mean score and standard deviation, from a row for each name and fold.
   *
   * @param scores the rows of scores
   * @param nameColumn the column that names each model
   * @param scoreColumn the column of scores
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> errorBars(Dataset<?> scores, String nameColumn, String scoreColumn) {
    return new Plot<>(ErrorBars.of(scores, nameColumn, scoreColumn));
  }

  /**
   * The mean value for each pair of x and y, as for a sweep of two parameters.
   *
   * @param results the rows to draw
   * @param x the column along the horizontal axis
   * @param y the column along the vertical axis
   * @param value the numeric column that gives the colour
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> heatmap(Dataset<?> results, String x, String y, String value) {
    return new Plot<>(Heatmap.of(results, x, y, value));
  }

  /**
   * A small square picture for each row, five abreast.
   *
   * @param rows the rows to draw, at most 40
   * @param pixelsColumn the column of vectors, each of which holds a picture line by line
   * @param captionColumn the column that names each picture
   * @return the chart, which a cell shows as a picture
   */
  public static Plot<XYChart> images(Dataset<?> rows, String pixelsColumn, String captionColumn) {
    return new Plot<>(ImageGrid.of(rows, pixelsColumn, captionColumn));
  }
}
