package sparkbook.plot.learning;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.tree.CategoricalSplit;
import org.apache.spark.ml.tree.ContinuousSplit;
import org.apache.spark.ml.tree.InternalNode;
import org.apache.spark.ml.tree.Node;
import org.apache.spark.mllib.tree.configuration.FeatureType;
import org.apache.spark.mllib.tree.model.Split;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Text;

/** A node of either of Spark's decision trees, in words. A leaf has null for both branches. */
public record TreeNode(String text, TreeNode yes, TreeNode no) {
  /** A classifier's tree, with each leaf's class number replaced by its name. */
  public TreeNode naming(List<String> classes) {
    if (!isLeaf()) {
      return new TreeNode(text, yes.naming(classes), no.naming(classes));
    }
    String[] words = text.split(" ", 3);
    words[1] = classes.get(Integer.parseInt(words[1].replace(",", "")));
    return new TreeNode(String.join(" ", words), null, null);
  }

  public static TreeNode of(Node root, int features, List<String> names, boolean classifies) {
    if (names.size() != features) {
      throw new SparkbookException(
          "The tree takes %s, but the list holds %s; name each slot of the feature vector."
              .formatted(Text.count(features, "feature"), Text.count(names.size(), "name")));
    }
    return of(root, names, classifies);
  }

  private static TreeNode of(Node node, List<String> names, boolean classifies) {
    if (!(node instanceof InternalNode fork)) {
      double prediction = node.prediction();
      return leaf(prediction, classifies ? node.impurityStats().prob(prediction) : Double.NaN);
    }
    String name = names.get(fork.split().featureIndex());
    return new TreeNode(
        fork.split() instanceof CategoricalSplit split
            ? among(name, DoubleStream.of(split.leftCategories()))
            : atMost(name, ((ContinuousSplit) fork.split()).threshold()),
        of(fork.leftChild(), names, classifies),
        of(fork.rightChild(), names, classifies));
  }

  public static TreeNode of(
      org.apache.spark.mllib.tree.model.Node node, List<String> names, boolean classifies) {
    if (node.isLeaf()) {
      return leaf(node.predict().predict(), classifies ? node.predict().prob() : Double.NaN);
    }
    Split split = node.split().get();
    if (split.feature() >= names.size()) {
      throw new SparkbookException(
          "The tree splits on the feature at index %s, but the list holds only %s."
              .formatted(split.feature(), Text.count(names.size(), "name")));
    }
    String name = names.get(split.feature());
    return new TreeNode(
        split.featureType().equals(FeatureType.Continuous())
            ? atMost(name, split.threshold())
            : among(name, categories(split)),
        of(node.leftNode().get(), names, classifies),
        of(node.rightNode().get(), names, classifies));
  }

  /** By Product, the one view of a Scala list that is the same in Scala 2.12 and 2.13. */
  private static DoubleStream categories(Split split) {
    DoubleStream.Builder categories = DoubleStream.builder();
    for (var rest = (scala.Product) split.categories();
        rest.productArity() > 0;
        rest = (scala.Product) rest.productElement(1)) {
      categories.add((Double) rest.productElement(0));
    }
    return categories.build();
  }

  private static TreeNode leaf(double prediction, double share) {
    String sure = Double.isNaN(share) ? "" : " (" + Text.percent(share) + ")";
    return new TreeNode("predict " + Text.number(prediction) + sure, null, null);
  }

  /** Six digits, or as many as keep a half, since 2011.5 and 2012 are different questions. */
  private static String atMost(String name, double threshold) {
    if (!Double.isFinite(threshold)) {
      return name + " ≤ " + threshold;
    }
    BigDecimal exact = BigDecimal.valueOf(threshold);
    int digits = Math.max(6, exact.precision() - exact.scale() + 1);
    return name + " ≤ " + Text.category(exact.round(new MathContext(digits)));
  }

  private static String among(String name, DoubleStream categories) {
    return categories.sorted().mapToObj(Text::category).collect(joining(", ", name + " in {", "}"));
  }

  boolean isLeaf() {
    return yes == null;
  }

  int depth() {
    return isLeaf() ? 0 : 1 + Math.max(yes.depth(), no.depth());
  }

  int leaves() {
    return isLeaf() ? 1 : yes.leaves() + no.leaves();
  }

  /** The top levels, with a count of the leaves in place of each branch that is cut off. */
  TreeNode top(int levels) {
    if (isLeaf()) {
      return this;
    }
    return levels == 0
        ? new TreeNode("… " + Text.number(leaves()) + " leaves not shown", null, null)
        : new TreeNode(text, yes.top(levels - 1), no.top(levels - 1));
  }

  boolean isCut() {
    return isLeaf() && text.startsWith("…");
  }

  String inWords() {
    return isLeaf()
        ? text
        : "if %s then [%s] else [%s]".formatted(text, yes.inWords(), no.inWords());
  }
}
