package sparkbook.plot.learning;

import static sparkbook.plot.learning.Predictions.SIDE;

import java.util.List;
import java.util.Objects;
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

  private String at(int column, int row) {
    return column < SIDE ? cells.get(row * SIDE + column) : null;
  }

  private double x(double column) {
    return xRange.low() + xRange.length() * column / SIDE;
  }

  private double y(double row) {
    return yRange.low() + yRange.length() * row / SIDE;
  }
}
