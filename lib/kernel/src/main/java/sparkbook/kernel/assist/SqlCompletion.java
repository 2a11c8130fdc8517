package sparkbook.kernel.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkbook.kernel.magics.SqlGrammar;

/** Names for a place in SQL. The statement is unfinished, so it is only cut into tokens. */
final class SqlCompletion {
  private static final Set<String> BEFORE_TABLE =
      Set.of("FROM", "JOIN", "TABLE", "INTO", "UPDATE", "DESCRIBE", "VIEW");
  private static final Set<String> CLAUSES =
      Set.of("SELECT", "FROM", "WHERE", "BY", "HAVING", "USING", "VALUES", "(");

  /** A table that the statement names. Its alias is whatever word follows it. */
  private record Named(String name, String alias, StructType schema) {}

  private final String sql;
  private final int at;
  private final SqlNames names;
  private final int start;
  private final List<String> words = new ArrayList<>();
  private int wordsBefore;

  SqlCompletion(String sql, int at, SqlNames names) {
    this.sql = sql;
    this.at = at;
    this.names = names;
    String line = sql.substring(sql.lastIndexOf('\n', at - 1) + 1, at);
    boolean isQuoted = StringUtils.countMatches(line, '`') % 2 == 1;
    start = isQuoted ? sql.lastIndexOf('`', at - 1) : Completion.wordStart(sql, at);
    // What is being typed may leave a quote open, and is no name yet.
    String around = sql.substring(0, start) + " ".repeat(at - start) + sql.substring(at);
    for (Token token : SqlGrammar.tokens(around)) {
      boolean isBefore = token.getStartIndex() < start;
      if (SqlGrammar.is(token, ";") && !isBefore) {
        break;
      }
      words.add(sql.substring(token.getStartIndex(), token.getStopIndex() + 1));
      if (SqlGrammar.is(token, ";")) {
        words.clear();
      }
      wordsBefore = isBefore ? words.size() : wordsBefore;
    }
  }

  /** {@code columns} are known without a FROM, as they are in a Dataset's expression. */
  Completion complete(List<StructField> columns, List<String> variables) {
    String line = sql.substring(sql.lastIndexOf('\n', at - 1) + 1, start);
    if (line.replaceAll("'[^']*'", "").matches(".*('|--).*")) {
      return Completion.none(at);
    }
    if (line.matches("(.*[^:])?:")) {
      return Completion.of(sql, start, at, variables.stream());
    }
    return Completion.of(sql, start, at, candidates(columns));
  }

  private Stream<String> candidates(List<StructField> given) {
    boolean isQualified = word(wordsBefore - 1).equals(".");
    String qualifier =
        isQualified ? StringUtils.strip(words.get(Math.max(0, wordsBefore - 2)), "`") : "";
    if (isTablePlace(wordsBefore - (isQualified ? 2 : 0))) {
      return Stream.concat(
          names.tables(qualifier).map(SqlNames::quoted),
          isQualified ? Stream.empty() : subqueries());
    }
    List<Named> tables = tables();
    List<StructField> columns =
        Stream.concat(
                given.stream(),
                tables.stream().flatMap(table -> Stream.of(table.schema().fields())))
            .toList();
    if (isQualified) {
      return member(qualifier, tables, columns)
          .map(SqlCompletion::columnsOf)
          .orElseGet(() -> allOf(columns));
    }
    if (start == at && !columns.isEmpty()) {
      return allOf(columns);
    }
    return Stream.of(
            allOf(columns),
            names.tables("").map(SqlNames::quoted),
            SqlNames.KEYWORDS.stream(),
            names.functions())
        .flatMap(kind -> kind);
  }

  /** The fields behind an alias, a table's name or a struct. */
  private static Optional<StructType> member(
      String qualifier, List<Named> tables, List<StructField> columns) {
    return Stream.of(
            tables.stream()
                .filter(table -> table.alias().equalsIgnoreCase(qualifier))
                .map(Named::schema),
            tables.stream()
                .filter(table -> table.name().equalsIgnoreCase(qualifier))
                .map(Named::schema),
            columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(qualifier))
                .map(StructField::dataType)
                .filter(StructType.class::isInstance)
                .map(StructType.class::cast))
        .flatMap(kind -> kind)
        .findFirst();
  }

  private List<Named> tables() {
    List<Named> tables = new ArrayList<>();
    for (int first = 0; first < words.size(); first++) {
      if (isTablePlace(first)) {
        int last = first;
        while (word(last + 1).equals(".") && last + 2 < words.size()) {
          last += 2;
        }
        String name = StringUtils.strip(words.get(last), "`");
        String alias =
            StringUtils.strip(word(word(last + 1).equals("AS") ? last + 2 : last + 1), "`");
        names
            .schema(String.join("", words.subList(first, last + 1)))
            .ifPresent(schema -> tables.add(new Named(name, alias, schema)));
      }
    }
    return tables;
  }

  private boolean isTablePlace(int place) {
    if (!word(place - 1).equals(",")) {
      return BEFORE_TABLE.contains(word(place - 1));
    }
    int depth = 0;
    for (int earlier = place - 1; earlier >= 0; earlier--) {
      if (depth == 0 && CLAUSES.contains(word(earlier))) {
        return word(earlier).equals("FROM");
      }
      depth += word(earlier).equals(")") ? 1 : word(earlier).equals("(") ? -1 : 0;
    }
    return false;
  }

  /** The columns, and those that the statement itself names with AS. */
  private Stream<String> allOf(List<StructField> columns) {
    return Stream.concat(
        columns.stream().map(column -> SqlNames.quoted(column.name())),
        IntStream.range(0, words.size() - 1)
            .filter(place -> word(place).equals("AS") && word(place + 1).matches("[\\w`].*"))
            .filter(place -> !SqlNames.KEYWORDS.contains(word(place + 1)))
            .mapToObj(place -> words.get(place + 1)));
  }

  private Stream<String> subqueries() {
    return IntStream.range(0, words.size())
        .filter(place -> word(place + 1).equals("AS") && word(place + 2).equals("("))
        .mapToObj(words::get);
  }

  private static Stream<String> columnsOf(StructType schema) {
    return Stream.of(schema.fieldNames()).map(SqlNames::quoted);
  }

  private String word(int place) {
    return place < 0 || place >= words.size() ? "" : words.get(place).toUpperCase(Locale.ROOT);
  }
}
