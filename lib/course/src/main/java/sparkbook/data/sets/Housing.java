package sparkbook.data.sets;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.fetch.PackagedCopies;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Words;

/**
 * House prices in Boston's districts.
 *
 * @param targetNames what copies call the last column, medv
 */
record Housing(List<String> targetNames) implements Definition {
  private static final int WALKTHROUGHS_ROWS = 200;

  static CourseData set() {
    String targets = "price target mv median_value house_price cmedv label y";
    var definition = new Housing(List.of(targets.split(" ")));
    var builtIn = Map.of("housing8.csv", Content.text(Housing::packaged));
    return new CourseData(definition, LineLayout.ofNumbers(definition), builtIn);
  }

  @Override
  public List<Field> fields() {
    var fields = new ArrayList<Field>();
    for (String name : "crim zn indus chas nox rm age dis rad tax ptratio".split(" ", -1)) {
      fields.add(Field.required(name, Kind.NUMBER));
    }
    fields.add(Field.required("b", Kind.NUMBER, "black"));
    fields.add(Field.required("lstat", Kind.NUMBER));
    fields.add(Field.required("medv", Kind.NUMBER).orLoosely(targetNames.toArray(String[]::new)));
    return fields;
  }

  /** Under any other name, the target is the one column after lstat, unless that is an id. */
  @Override
  public Definition forColumns(List<String> columns) {
    int last = columns.size() - 1;
    boolean inItsPlace = last > 0 && Words.key(columns.get(last - 1)).equals("lstat");
    return inItsPlace
            && field(columns.get(last)).isEmpty()
            && !Words.key(columns.get(last)).matches("|.*id|index|row.*|unnamed.*|cat.*")
        ? new Housing(Stream.concat(targetNames.stream(), Stream.of(columns.get(last))).toList())
        : this;
  }

  @Override
  public String advice(List<String> missing) {
    return missing.contains("medv") ? ", so there is no target (medv, the price)" : "";
  }

  private static String packaged() {
    return PackagedCopies.lines("housing", "boston_housing.csv")
        .limit(WALKTHROUGHS_ROWS)
        .map(line -> Stream.of(line.split(",")).map(Double::valueOf).map(Codes::plain))
        .map(cells -> cells.collect(joining(",")))
        .collect(joining("\n", "", "\n"));
  }
}
