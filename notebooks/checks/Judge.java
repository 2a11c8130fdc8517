package sparkbook.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkbook.course.Cells;
import sparkbook.course.Passes;
import sparkbook.kernel.render.Errors;

/** Gives the verdict on an answer. A check states what it requires, and the first miss is told. */
final class Judge {
  /** Enough for an answer that is rounded to three places, as a decimal of SQL's may be. */
  private static final double TOLERANCE = 6e-4;

  interface Check {
    void run() throws Exception;
  }

  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  private Judge() {}

  /** The calling method names the exercise, as in exercises.tsv. */
  static void judge(Check check) {
    var caller = StackWalker.getInstance().walk(frames -> frames.skip(1).findFirst()).orElseThrow();
    try {
      check.run();
    } catch (Refusal refusal) {
      Cells.checkAnswer(false, refusal.getMessage());
      return;
    } catch (Exception | AssertionError | LinkageError | StackOverflowError failure) {
      if (ExceptionUtils.indexOfType(failure, InterruptedException.class) >= 0) {
        ExceptionUtils.rethrow(failure);
      }
      Cells.checkAnswer(false, "Your answer failed when it was tried. " + Errors.summary(failure));
      return;
    }
    Cells.checkAnswer(true, "");
    Passes.add(caller.getClassName().replaceFirst(".*[.]", "") + "." + caller.getMethodName());
  }

  static void require(boolean holds, String reason) {
    if (!holds) {
      throw new Refusal(reason);
    }
  }

  static void require(boolean holds, Object found, Object wanted, String hint) {
    String what = found == null ? "no answer yet" : text(found);
    require(holds, "Found %s, and wanted %s. %s".formatted(what, text(wanted), hint).strip());
  }

  static boolean isNear(double found, double wanted) {
    return Math.abs(found - wanted) <= TOLERANCE * Math.max(1, Math.abs(wanted));
  }

  static void requireNear(String what, double found, double wanted, String hint) {
    require(isNear(found, wanted), what + " " + text(found), wanted, hint);
  }

  static void requireCount(long found, String things, long wanted, String hint) {
    require(found == wanted, text(found) + " " + things, wanted, hint);
  }

  static void requireColumns(Dataset<Row> rows, String... names) {
    String wanted = "a table with the columns " + List.of(names);
    require(rows != null, null, wanted, "");
    var found = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    found.addAll(List.of(rows.columns()));
    require(
        found.containsAll(List.of(names)),
        "the columns " + List.of(rows.columns()),
        List.of(names),
        "as(…) gives a column its name.");
  }

  /** In any order, with any further columns and any type of number. The first column is the key. */
  static void requireRows(Dataset<Row> rows, Dataset<Row> wanted, String hint) {
    String[] names = wanted.columns();
    requireColumns(rows, names);
    List<Row> right = wanted.collectAsList();
    List<Row> given = rows.selectExpr(names).takeAsList(right.size() + 1);
    if (given.size() != right.size()) {
      require(false, text(rows.count()) + " rows", right.size(), hint);
    }
    var byKey = new HashMap<String, Row>();
    given.forEach(row -> byKey.put(text(row.get(0)), row));
    for (Row row : right) {
      String key = names[0] + " " + text(row.get(0));
      Row found = byKey.get(text(row.get(0)));
      require(found != null, "no row for " + key, "one", hint);
      for (int i = 1; i < names.length; i++) {
        String cell = "%s %s for %s".formatted(names[i], text(found.get(i)), key);
        require(isSame(found.get(i), row.get(i)), cell, row.get(i), hint);
      }
    }
  }

  private static boolean isSame(Object found, Object wanted) {
    if (found instanceof Number number && wanted instanceof Double fraction) {
      return isNear(number.doubleValue(), fraction);
    }
    return text(found).equals(text(wanted));
  }

  /** A whole number in full, whatever its type, and any other to four digits. */
  static String text(Object value) {
    if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
      return String.valueOf(value);
    }
    double exact = number.doubleValue();
    return exact == Math.rint(exact) || Math.abs(exact) >= 1000
        ? String.format(Locale.ROOT, "%,.0f", exact + 0.0)
        : BigDecimal.valueOf(exact).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
