package com.example.tips;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import java.util.UUID;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Names the part of the day for an hour from 0 to 23. Any other value gives null. */
public final class TimeOfDay extends Transformer implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> inputCol;
  private final Param<String> outputCol;

  public TimeOfDay() {
    this("timeOfDay_" + UUID.randomUUID());
  }

  /** Spark calls this constructor to load or copy the stage. */
  public TimeOfDay(String uid) {
    this.uid = uid;
    inputCol = new Param<>(uid, "inputCol", "the column of hours");
    outputCol = new Param<>(uid, "outputCol", "the column to add");
  }

  /** Spark calls this method to load a pipeline that holds the stage. */
  public static MLReader<TimeOfDay> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> inputCol() {
    return inputCol;
  }

  public Param<String> outputCol() {
    return outputCol;
  }

  public TimeOfDay setInputCol(String name) {
    set(inputCol, name);
    return this;
  }

  public TimeOfDay setOutputCol(String name) {
    set(outputCol, name);
    return this;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    Column hour = col(getOrDefault(inputCol));
    return rows.withColumn(
        getOrDefault(outputCol),
        when(hour.between(7, 10), "AMRush")
            .when(hour.between(11, 15), "Afternoon")
            .when(hour.between(16, 19), "PMRush")
            .when(hour.between(0, 23), "Night"));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    String input = getOrDefault(inputCol);
    String output = getOrDefault(outputCol);
    DataType type = schema.apply(input).dataType();
    if (!type.equals(DataTypes.IntegerType)) {
      throw new IllegalArgumentException(input + " must be INT, but is " + type.sql() + ".");
    }
    if (schema.getFieldIndex(output).isDefined()) {
      throw new IllegalArgumentException("The column " + output + " already exists.");
    }
    return schema.add(output, DataTypes.StringType);
  }

  @Override
  public TimeOfDay copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }
}
