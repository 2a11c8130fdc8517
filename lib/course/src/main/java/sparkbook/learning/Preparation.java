package sparkbook.learning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.CountVectorizer;
import org.apache.spark.ml.feature.IDF;
import org.apache.spark.ml.feature.Imputer;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.feature.RegexTokenizer;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.ml.feature.StandardScaler;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import sparkbook.evaluation.Profile;
import sparkbook.evaluation.Spellings;

/** The stages that turn the kept columns into features, for a line and for trees. */
final class Preparation {
  static final String FOR_LINE = "lineFeatures";
  static final String FOR_TREES = "treeFeatures";

  private final List<String> numbers = new ArrayList<>();
  private final List<String> categories = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();

  /** Hour 17 is not more than hour 8. A line needs that as a category, while a tree can cut it. */
  private final List<String> codes = new ArrayList<>();

  Preparation(List<Verdict> kept) {
    for (Verdict column : kept) {
      Profile profile = column.profile();
      int different = profile.values().size();
      if (column.isNumber()) {
        addNumber(Sql.number(column.name()), profile);
        boolean isCode = profile.isWhole() && profile.numbers.max() - profile.numbers.min() < 60;
        if (isCode && different > 2 && different <= 24 && kept.size() <= 100) {
          codes.add(Sql.number(column.name()));
        }
      } else if (Profile.isDate(column.column().dataType())) {
        String time = Sql.time(column.name());
        // By the wall clock, so that a date is the same number in any time zone.
        String days = "unix_date(date(%s)) + (60 * hour(%1$s) + minute(%1$s)) / 1440";
        addNumber(days.formatted(time), profile);
        for (String part : List.of("month", "weekday", "hour")) {
          numbers.add("double(" + part + "(" + time + "))");
          codes.add(part + "(" + time + ")");
        }
      } else if (profile.hasCategories() && different <= 50) {
        categories.add(category(column.name(), profile.values()));
      } else {
        texts.add("string(" + Sql.field(column.name()) + ")");
      }
    }
  }

  /** This learns nothing, and so runs once for all folds. An empty cell is a category too. */
  SQLTransformer parse() {
    var all = new StringJoiner(", ").add("*");
    IntStream.range(0, numbers.size()).forEach(i -> all.add(numbers.get(i) + " AS number" + i));
    String named = "concat_ws('', '=', string(%s)) AS %s%s";
    IntStream.range(0, categories.size())
        .forEach(i -> all.add(named.formatted(categories.get(i), "category", i)));
    IntStream.range(0, codes.size())
        .forEach(i -> all.add(named.formatted(codes.get(i), "code", i)));
    return Sql.select(
        all
            + (texts.isEmpty()
                ? ""
                : ", concat_ws(' ', " + String.join(", ", texts) + ") AS text"));
  }

  /** The stages that learn, which make each of these vectors from the parsed columns. */
  Pipeline pipeline(Collection<String> vectors) {
    var stages = new ArrayList<PipelineStage>();
    var shared = oneHot("category", categories.size(), stages);
    if (!numbers.isEmpty()) {
      String[] filled = numbered("filled", numbers.size());
      var imputer = new Imputer().setStrategy("median");
      stages.add(imputer.setInputCols(numbered("number", numbers.size())).setOutputCols(filled));
      stages.add(new VectorAssembler().setInputCols(filled).setOutputCol("filled"));
    }
    if (!texts.isEmpty()) {
      var tokenizer = new RegexTokenizer().setPattern("[^\\p{L}\\p{N}]+");
      stages.add(tokenizer.setInputCol("text").setOutputCol("words"));
    }
    for (String vector : vectors) {
      boolean isLine = vector.equals(FOR_LINE);
      var parts = new ArrayList<>(shared);
      parts.addAll(oneHot("code", isLine ? codes.size() : 0, stages));
      if (!numbers.isEmpty()) {
        parts.add(isLine ? "scaled" : "filled");
      }
      if (!numbers.isEmpty() && isLine) {
        stages.add(new StandardScaler().setInputCol("filled").setOutputCol("scaled"));
      }
      if (!texts.isEmpty()) {
        // Trees grow slow with thousands of features.
        var counter = new CountVectorizer().setVocabSize(isLine ? 10_000 : 300);
        stages.add(counter.setInputCol("words").setOutputCol(vector + "Counts"));
        stages.add(new IDF().setInputCol(vector + "Counts").setOutputCol(vector + "Weighed"));
        stages.add(new Normalizer().setInputCol(vector + "Weighed").setOutputCol(vector + "Words"));
        parts.add(vector + "Words");
      }
      stages.add(
          new VectorAssembler().setInputCols(parts.toArray(String[]::new)).setOutputCol(vector));
    }
    return new Pipeline().setStages(stages.toArray(PipelineStage[]::new));
  }

  /** The median hides a gap, and the gap itself may say something. */
  private void addNumber(String sql, Profile profile) {
    numbers.add(sql);
    if (profile.filled() < 0.99) {
      categories.add("isnan(nvl(" + sql + ", double('NaN')))");
    }
  }

  /** The same category however plain Spark reads it, as 1234 for 01234, or true for yes. */
  private static String category(String name, List<String> values) {
    String sql = Sql.plain(name);
    if (new Spellings(values).isFlag) {
      String truth =
          "CASE WHEN %s rlike '^(%s)$' THEN true WHEN %1$s rlike '^(%s)$' THEN false END";
      return truth.formatted(sql, Spellings.TRUE, Spellings.FALSE);
    }
    var known =
        Stream.concat(Stream.of(""), values.stream().map(Spellings::plain)).distinct().toList();
    var harmless =
        Stream.of("^0+(?=[0-9]+$)", "^(" + Spellings.GAP + ")$")
            .filter(
                it ->
                    known.stream().map(value -> value.replaceAll(it, "")).distinct().count()
                        == known.size());
    String erased = harmless.collect(Collectors.joining("|"));
    return erased.isEmpty() ? sql : "regexp_replace(%s, '%s', '')".formatted(sql, erased);
  }

  /** With "keep", a category that training never saw becomes all zeros. */
  private static List<String> oneHot(String kind, int count, List<PipelineStage> stages) {
    String[] indexes = numbered(kind + "Index", count);
    String[] vectors = numbered(kind + "OneHot", count);
    if (count > 0) {
      var indexer = new StringIndexer().setHandleInvalid("keep");
      stages.add(indexer.setInputCols(numbered(kind, count)).setOutputCols(indexes));
      stages.add(new OneHotEncoder().setInputCols(indexes).setOutputCols(vectors));
    }
    return List.of(vectors);
  }

  private static String[] numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toArray(String[]::new);
  }
}
