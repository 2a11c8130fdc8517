package sparkbook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sparkbook.course.Course;
import sparkbook.kernel.KernelExtension;
import sparkbook.session.Settings;

/** The package rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrls(
              Stream.of(
                      SparkbookException.class, Settings.class, KernelExtension.class, Course.class)
                  .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                  .toList());

  /**
   * What each package may use beside itself, the root and common, as a pattern of packages' names.
   */
  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          entry("", ""),
          entry("launch", ""),
          entry("metrics", ""),
          entry("common", ""),
          entry("plot.canvas", ""),
          entry("plot.columns", "plot.canvas"),
          entry("plot.learning", "metrics|plot.(canvas|columns)"),
          entry("plot", "metrics|plot\\..+"),
          entry("course", "data|evaluation|models|session|kernel(.render)?"),
          entry("checks", "course|data|kernel.render|models"),
          entry("tables", ""),
          entry("session", "tables"),
          entry("files", "session"),
          entry("data.importer.values", "session"),
          entry("data.importer.formats", "data.importer.values|session"),
          entry("data.importer.grid", "data.importer.(values|formats)"),
          entry("data.importer.columns", "data.importer.(values|formats|grid)"),
          entry("data.importer", "data.importer.(values|formats|grid|columns)"),
          entry("data.importer.lesson", "data.importer.*|files|session"),
          entry("data.fetch", "data.importer.(values|formats)|files|session"),
          entry("data.sets", "data.(fetch|importer.*)|session"),
          entry("data", "data.(sets|fetch|importer.*)|session"),
          entry("data.cli", "data(.sets|.fetch|.importer.*)?|session"),
          entry("evaluation", "data.importer.values|kernel.render|metrics"),
          entry(
              "models", "data(.sets)?|evaluation|files|kernel.(jobs|render)|metrics|plot|session"),
          entry("learning", "data|evaluation|kernel.jobs|metrics|models|plot|session"),
          entry("kernel.records", ""),
          entry("kernel.calls", ""),
          entry("kernel.stages", ""),
          entry("kernel.shipping", "kernel.(calls|stages)|files"),
          entry("kernel.render", "metrics|plot|session"),
          entry("kernel.ijava", ""),
          entry("kernel.shell", "kernel.ijava"),
          entry("kernel.protocol", "kernel.(ijava|render)|session"),
          entry("kernel.jobs", "kernel.(protocol|render)|session"),
          entry("kernel.magics", "kernel.(ijava|jobs|protocol|render|shell)|session"),
          entry("kernel.assist", "kernel.(magics|render|shell)|session"),
          entry("kernel", "kernel\\..+|files|session"));

  /** The packages that notebooks import by wildcard, with the classes that the docs describe. */
  private static final Map<String, List<String>> FOR_NOTEBOOKS =
      Map.of(
          "data", List.of("Catalog", "Reading", "Rejection", "Source"),
          "learning", List.of("Learning"),
          "metrics", List.of("ConfusionMatrix", "PrecisionRecall", "Roc"),
          "models", List.of("ModelStore", "Note", "SavedModel", "Scoring"),
          "plot", List.of("Charts", "Plot", "Scatter"));

  @Test
  void eachPackageHasARule() {
    assertThat(LIBRARY.stream().map(ArchitectureTest::part).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
  }

  @Test
  void eachPackageUsesOnlyWhatItMay() {
    assertThat(
            LIBRARY.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(ArchitectureTest::isForbidden)
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void thereAreNoCycles() {
    slices().matching("(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void oneNameMeansOneClass() {
    assertThat(topLevel().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void eachPackageSaysWhatItIsFor() {
    // By the sources, since javac need not write a class for a package-info.
    assertThat(LIBRARY.stream().map(JavaClass::getPackageName).distinct())
        .filteredOn(name -> !name.equals("sparkbook.checks"))
        .allSatisfy(
            name ->
                assertThat(
                        Stream.of("charts", "session", "kernel", "course")
                            .map(module -> Path.of("lib", module, "src/main/java"))
                            .map(
                                root -> root.resolve(name.replace('.', '/') + "/package-info.java"))
                            .filter(Files::exists)
                            .findFirst()
                            .orElseThrow())
                    .content()
                    .startsWith("/**"));
  }

  @Test
  void onlyTheKernelAndItsExtensionTouchIJava() {
    // Executors run these packages of the kernel, and have no IJava.
    noClasses()
        .that()
        .resideOutsideOfPackages("sparkbook.kernel..", "sparkbook.course")
        .or()
        .resideInAnyPackage(
            "..kernel.shipping", "..kernel.calls", "..kernel.stages", "..kernel.records")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.github.spencerpark..")
        .check(LIBRARY);
  }

  @Test
  void notebooksImportOnlyDocumentedClasses() {
    FOR_NOTEBOOKS.forEach(
        (name, documented) ->
            assertThat(
                    topLevel()
                        .filter(type -> part(type).equals(name))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .as("the public classes of %s", name)
                .containsExactlyInAnyOrderElementsOf(documented));
  }

  private static boolean isForbidden(Dependency use) {
    JavaClass target = use.getTargetClass().getBaseComponentType();
    String from = part(use.getOriginClass());
    return target.getPackageName().startsWith("sparkbook.")
        && !part(target).equals(from)
        && !part(target).equals("common")
        && !part(target).matches(MAY_USE.get(from));
  }

  private static Stream<JavaClass> topLevel() {
    return LIBRARY.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  private static String part(JavaClass type) {
    return type.getPackageName().replaceFirst("^sparkbook\\.?", "");
  }
}
