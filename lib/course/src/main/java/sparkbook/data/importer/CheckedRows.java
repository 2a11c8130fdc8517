package sparkbook.data.importer;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructType;
import sparkbook.common.Schemas;

/**
 * Checked rows as a Spark data source. They are planned in the importer's own session, so that a
 * caller's settings change neither them nor their partitions, yet a query reads only the columns
 * that it needs, and its comparisons reach the scan.
 */
record CheckedRows(StructType schema, Runner runner) {
  /** Runs a query on rows whose columns are named by {@link #place}. */
  interface Runner {
    JavaRDD<InternalRow> run(Function<Dataset<Row>, JavaRDD<InternalRow>> query);
  }

  /** A column's name inside the importer, where a user's would need quoting. */
  static String place(int index) {
    return "c" + index;
  }

  static StructType byPlace(StructType schema) {
    var places = IntStream.range(0, schema.size()).boxed().toList();
    return Schemas.of(places, CheckedRows::place, at -> schema.apply(at).dataType());
  }

  Dataset<Row> in(SparkSession spark) {
    return spark.baseRelationToDataFrame(new Relation(spark));
  }

  private final class Relation extends BaseRelation implements PrunedFilteredScan {
    private final SparkSession spark;
    private final List<String> names = List.of(schema.fieldNames());

    Relation(SparkSession spark) {
      this.spark = spark;
    }

    @Override
    public SQLContext sqlContext() {
      return spark.sqlContext();
    }

    @Override
    public StructType schema() {
      return schema;
    }

    @Override
    public boolean needConversion() {
      return false;
    }

    @Override
    @SuppressWarnings("unchecked") // Without conversion, Spark takes its own kind of row.
    public RDD<Row> buildScan(String[] columns, Filter[] filters) {
      Column[] wanted = Stream.of(columns).map(this::column).toArray(Column[]::new);
      Column condition =
          Stream.of(filters)
              .filter(filter -> names.containsAll(List.of(filter.references())))
              .map(this::condition)
              .reduce(lit(true), Column::and);
      RDD<?> rows =
          runner
              .run(all -> all.where(condition).select(wanted).queryExecution().toRdd().toJavaRDD())
              .rdd();
      return (RDD<Row>) rows;
    }

    /** Spark tests each filter again, so one that is not known here may let all rows pass. */
    private Column condition(Filter filter) {
      if (filter.references().length != 1 || !(filter instanceof scala.Product comparison)) {
        return lit(true);
      }
      Column column = column(filter.references()[0]);
      return switch (comparison.productPrefix()) {
        case "EqualTo" -> column.equalTo(comparison.productElement(1));
        case "LessThan" -> column.lt(comparison.productElement(1));
        case "LessThanOrEqual" -> column.leq(comparison.productElement(1));
        case "GreaterThan" -> column.gt(comparison.productElement(1));
        case "GreaterThanOrEqual" -> column.geq(comparison.productElement(1));
        case "In" -> column.isin((Object[]) comparison.productElement(1));
        default -> lit(true);
      };
    }

    private Column column(String name) {
      return col(place(names.indexOf(name)));
    }

    @Override
    public String toString() {
      return "CheckedRows";
    }
  }
}
