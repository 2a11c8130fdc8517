package sparkbook.data.sets;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;
import sparkbook.data.fetch.Defaults.Content;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.lesson.LessonLayout;

/**
 * One of the course's data sets.
 *
 * @param layout the form in which its lesson reads it
 * @param builtIn the files that stand in when there are no others, by their names
 */
public record CourseData(
    Definition definition, LessonLayout layout, Map<String, Content> builtIn, Optional<Part> part) {
  /** A companion, whose files have names that start with {@code prefix}, in any case. */
  public record Part(String name, String prefix, CourseData data) {}

  CourseData(Definition definition, LessonLayout layout, Map<String, Content> builtIn) {
    this(definition, layout, builtIn, Optional.empty());
  }

  public static List<CourseData> all() {
    return List.of(
        Taxi.set(),
        Food.set(),
        Hvac.set(),
        Bike.set(),
        Housing.set(),
        Admissions.set(),
        Iris.set(),
        Libsvm.sample(),
        Cars.set(),
        Libsvm.digits());
  }

  public static Optional<CourseData> named(String name) {
    return all().stream().filter(set -> set.name().equalsIgnoreCase(name)).findFirst();
  }

  public String name() {
    return definition.name();
  }

  public StructType schema() {
    return definition.schema();
  }

  CourseData withPart(String name, String prefix, CourseData data) {
    return new CourseData(definition, layout, builtIn, Optional.of(new Part(name, prefix, data)));
  }

  boolean isOfPart(String fileName) {
    return part.filter(own -> fileName.toLowerCase(Locale.ROOT).startsWith(own.prefix()))
        .isPresent();
  }
}
