package com.example.tips;

import java.time.LocalDateTime;

/** One trip of a request: the meter's clock at the pickup, dollars and miles. */
public record Trip(LocalDateTime pickup, double fare, double distance) {
  /** Whether {@link TipPipeline#score} would predict its tip. */
  public boolean isPlausible() {
    return fare >= TipPipeline.FARE_FROM
        && fare < TipPipeline.FARE_BELOW
        && distance > 0
        && distance < TipPipeline.DISTANCE_BELOW;
  }
}
