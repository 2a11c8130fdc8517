package com.example.tips;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Two models on the same trips. The z-score is the challenger's gain, in standard errors. */
record Contest(double championRmse, double challengerRmse, double zScore) {
  /** The rows hold tip_amount, and two predictions of it named champion and challenger. */
  static Contest of(Dataset<Row> rows) {
    Row sums =
        rows.selectExpr(
                "pow(champion - tip_amount, 2) AS before",
                "pow(challenger - tip_amount, 2) AS after")
            .selectExpr(
                "sqrt(avg(before))",
                "sqrt(avg(after))",
                "avg(before - after)",
                "stddev(before - after) / sqrt(count(*))")
            .first();
    double gain = sums.getDouble(2);
    double zScore = gain == 0 ? 0 : gain / sums.getDouble(3);
    return new Contest(sums.getDouble(0), sums.getDouble(1), zScore);
  }

  boolean challengerWins() {
    return zScore > 2;
  }
}
