package sparkbook.data.sets;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparkbook.data.fetch.AtomicFiles.Content;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.lesson.LessonLayout;

/** One of the course's data sets: beside its columns, its files and how its lesson reads them. */
public interface CourseData extends Definition {
  static List<CourseData> all() {
    return List.of(
        new Taxi(),
        new Food(),
        new Hvac(),
        new Bike(Bike.Edition.HOURLY),
        new Housing(),
        new Admissions(),
        new Iris(),
        new Libsvm());
  }

  static Optional<CourseData> named(String name) {
    return all().stream().filter(set -> set.name().equalsIgnoreCase(name)).findFirst();
  }

  LessonLayout lessonLayout();

  /** The files that stand in when there are no others, by their names. */
  Map<String, Content> builtIn();

  /** The part that a file of this name, in lower case, belongs to, if it is no main file. */
  default Optional<String> partOf(String fileName) {
    return Optional.empty();
  }

  /** The definition of a part's files, if {@link #partOf} names any. */
  default Optional<CourseData> part() {
    return Optional.empty();
  }
}
