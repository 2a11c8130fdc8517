package sparkbook.kernel.assist;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

/**
 * What the kernel holds at present.
 *
 * @param values reads a top-level variable, and gives null if there is none
 * @param magics their names, with the percent signs
 */
public record Scope(
    JShell shell,
    Function<String, Object> values,
    Supplier<Optional<SparkSession>> session,
    Supplier<List<String>> magics) {

  /** Without the ones that JShell makes for the values of expressions. */
  List<String> variables() {
    return shell.variables().map(VarSnippet::name).filter(name -> !name.startsWith("$")).toList();
  }

  Optional<Dataset<?>> dataset(String variable) {
    return values.apply(variable) instanceof Dataset<?> rows ? Optional.of(rows) : Optional.empty();
  }
}
