package sparkbook.data.importer.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import sparkbook.common.Schemas;
import sparkbook.data.importer.columns.Entry;
import sparkbook.data.importer.formats.Dialect.Separator;
import sparkbook.data.importer.values.Conventions;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;

/**
 * A delimited text file. Spark's text source gives its lines; where a record may span lines, its
 * CSV source reads the file in one piece.
 *
 * @param lineEnd what ends the records of a file that is read in one piece, or else null
 */
public record TextLayout(
    Grid grid,
    Encoding encoding,
    boolean isCompressed,
    String lineEnd,
    Conventions conventions,
    TotalsRows totals,
    String words)
    implements Layout {
  /** A larger file is cut into pieces of this size, where its format allows. */
  public static final long SPLIT_BYTES = 16L << 20;

  private static final String MISFIT = "misfit";

  /** Whether this is what Spark's readers assume, with this header (or none) and these columns. */
  public boolean isPlain(List<String> header, List<String> columns) {
    return List.of(Separator.COMMA, Separator.LIBSVM).contains(grid.dialect().separator())
        && grid.equals(new Grid(grid.dialect(), columns, header, 0))
        && encoding.name().equals(UTF_8.name())
        && !isCompressed
        && conventions.decimal() != Decimal.COMMA
        && conventions.dateOrder() != DateOrder.DMY;
  }

  @Override
  public List<String> columns() {
    return grid.columns();
  }

  @Override
  public Dataset<Row> scan(DataFrameReader reader, String[] paths, List<Integer> used) {
    if (lineEnd == null) {
      return reader.text(paths);
    }
    var schema =
        Schemas.texts(IntStream.range(0, parsedCells()).mapToObj(i -> "cell" + i).toList());
    return reader
        .schema(schema.add(MISFIT, StringType))
        .options(grid.dialect().sparkOptions())
        .option("encoding", encoding.forSpark())
        .option("columnNameOfCorruptRecord", MISFIT)
        .option("multiLine", true)
        // Left to detect CRLF, the parser would run on past a later bare LF.
        .option("lineSep", lineEnd)
        // Past a stray quote nobody can tell where the records of a whole file begin.
        .option("unescapedQuoteHandling", "RAISE_ERROR")
        .csv(paths);
  }

  @Override
  public Iterator<Entry> records(
      Iterator<InternalRow> rows, List<Integer> used, boolean startsFile) {
    return new TextRecords(rows, this, startsFile);
  }

  int parsedCells() {
    return grid.dialect().isSpaced() ? 1 : columns().size();
  }
}
