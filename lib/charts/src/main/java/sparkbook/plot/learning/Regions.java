package sparkbook.plot.learning;

import static sparkbook.plot.learning.Predictions.SIDE;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import sparkbook.plot.canvas.Range;
import sparkbook.plot.canvas.Shapes;

/** The shapes that the classes of a plane's cells make. */
record Regions(List<String> cells, Range xRange, Range yRange) {

  List<String> classes() {
    return cells.stream().filter(Objects::nonNull).distinct().sorted().toList();
  }

  double share(String name) {
    return (double) cells.stream().filter(name::equals).count() / cells.size();
  }

  /** A rectangle for each run of the class along a row. */
  Shapes area(String name) {
    Shapes area = new Shapes();
    for (int row = 0; row < SIDE; row++) {
      int start = 0;
      for (int column = 0; column <= SIDE; column++) {
        if (!name.equals(at(column, row))) {
          if (start < column) {
            area.rectangle(x(start), x(column), y(row), y(row + 1));
          }
          start = column + 1;
        }
      }
    }
    return area;
  }

  /** The edges between cells of different classes. */
  Shapes borders() {
    Shapes borders = new Shapes();
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        if (column > 0 && !Objects.equals(at(column, row), at(column - 1, row))) {
          borders.add(x(column), y(row), x(column), y(row + 1));
        }
        if (row > 0 && !Objects.equals(at(column, row), at(column, row - 1))) {
          borders.add(x(column), y(row), x(column + 1), y(row));
        }
      }
    }
    return borders;
  }

  /** The x and y within a class that lie farthest from other classes, the frame and the points. */
  double[] clearing(String name, double[] xs, double[] ys) {
    int[] distance =
        IntStream.range(0, cells.size()).map(i -> name.equals(cells.get(i)) ? SIDE : 0).toArray();
    for (int i = 0; i < xs.length; i++) {
      int cell = SIDE * index(ys[i], yRange) + index(xs[i], xRange);
      distance[cell] = Math.min(distance[cell], 1);
    }
    // A pass from each corner finds every cell's distance, in steps along rows and columns.
    for (int step : new int[] {1, -1}) {
      for (int i = step > 0 ? 0 : cells.size() - 1; i >= 0 && i < cells.size(); i += step) {
        boolean frame =
            at(i % SIDE - step, i / SIDE) == null || at(i % SIDE, i / SIDE - step) == null;
        int near = frame ? 0 : Math.min(distance[i - step] + 1, distance[i - step * SIDE] + 2);
        distance[i] = Math.min(distance[i], Math.max(1, near));
      }
    }
    int best =
        IntStream.range(0, cells.size()).reduce(0, (a, b) -> distance[b] > distance[a] ? b : a);
    int row = best / SIDE;
    return new double[] {x(best % SIDE + 0.5), y(row + 0.5)};
  }

  private static int index(double value, Range range) {
    return Math.max(0, Math.min(SIDE - 1, (int) (SIDE * (value - range.low()) / range.length())));
  }

  private String at(int column, int row) {
    return column < 0 || row < 0 || column >= SIDE || row >= SIDE
        ? null
        : cells.get(row * SIDE + column);
  }

  private double x(double column) {
    return xRange.low() + xRange.length() * column / SIDE;
  }

  private double y(double row) {
    return yRange.low() + yRange.length() * row / SIDE;
  }
}
