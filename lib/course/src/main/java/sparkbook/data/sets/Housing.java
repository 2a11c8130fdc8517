package sparkbook.data.sets;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.fetch.PackagedCopies;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.Field;
import sparkbook.data.importer.lesson.LessonLayout;
import sparkbook.data.importer.lesson.LineLayout;
import sparkbook.data.importer.values.Codes;
import sparkbook.data.importer.values.Kind;
import sparkbook.data.importer.values.Words;

/**
 * House prices in Boston's districts.
 *
 * @param targetNames what copies call the last column, medv
 */
record Housing(List<String> targetNames) implements CourseData {
  private static final int WALKTHROUGHS_ROWS = 200;

  Housing() {
    this(List.of("price", "target", "mv", "median_value", "house_price", "cmedv", "label", "y"));
  }

  @Override
  public String name() {
    return "housing";
  }

  @Override
  public List<Field> fields() {
    return Stream.of("crim zn indus chas nox rm age dis rad tax ptratio b lstat medv".split(" "))
        .map(
            name ->
                name.equals("b")
                    ? Field.required(name, Kind.NUMBER, "black")
                    : Field.required(name, Kind.NUMBER))
        .map(
            field ->
                field.name().equals("medv")
                    ? field.orLoosely(targetNames.toArray(String[]::new))
                    : field)
        .toList();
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

  @Override
  public LessonLayout lessonLayout() {
    return LineLayout.ofNumbers(this);
  }

  @Override
  public Map<String, Content> builtIn() {
    return Map.of("housing8.csv", Content.text(Housing::packaged));
  }

  private static String packaged() {
    return PackagedCopies.lines("housing", "boston_housing.csv")
        .limit(WALKTHROUGHS_ROWS)
        .map(
            line ->
                Stream.of(line.split(","))
                    .map(Double::valueOf)
                    .map(Codes::plain)
                    .collect(joining(",")))
        .collect(joining("\n", "", "\n"));
  }
}
