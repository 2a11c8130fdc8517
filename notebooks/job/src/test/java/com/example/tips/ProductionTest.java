package com.example.tips;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.example.tips.ModelRegistry.Entry;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Retraining, the stream and the service, on synthetic trips. */
class ProductionTest {
  private static final YearMonth JUNE = YearMonth.of(2015, 6);

  @TempDir private static Path judged;
  private static List<Entry> history;
  private static PipelineModel model;

  @TempDir private Path folder;

  @BeforeAll
  static void judgeThreeMonths() throws IOException {
    var registry = new ModelRegistry(spark(), judged.toString());
    for (int month : new int[] {2, 4, 6}) {
      RetrainJob.retrain(halfAYear(), YearMonth.of(2015, month), registry);
    }
    history = registry.history();
    model = registry.modelInUse();
  }

  @AfterAll
  static void stopSpark() {
    spark().stop();
  }

  @Test
  void promotesOnlyAModelThatBeatsTheOneInUseOnTheNextMonth() {
    assertEquals(
        List.of("promoted 2015-01", "refused 2015-01", "promoted 2015-05"),
        history.stream().map(entry -> entry.action() + " " + entry.inUse()).toList());
    assertFalse(Files.exists(judged.resolve("models/2015-03")));
  }

  @Test
  void aLeadWithinChanceDoesNotWin() {
    Contest few = closeContest(100);
    assertTrue(few.challengerRmse() < few.championRmse());
    assertFalse(few.challengerWins());
    assertTrue(closeContest(10_000).challengerWins());
  }

  @Test
  void aRerunChangesNothingEvenAfterARollback() throws IOException {
    ModelRegistry registry = copyOfTheRegistry();
    RetrainJob.retrain(halfAYear(), JUNE, registry);
    assertEquals(history, registry.history());

    registry.rollBackTo("2015-01");
    RetrainJob.main(new String[] {"roll-back", folder.toString(), "2015-01"});
    RetrainJob.retrain(halfAYear(), JUNE, registry);
    assertEquals(Optional.of("2015-01"), registry.inUse());
    assertEquals(history.size() + 1, registry.history().size());
  }

  @Test
  void anEntryThatCallsItsZScoreTheLeadIsRead(@TempDir Path old) throws IOException {
    Files.createDirectory(old.resolve("history"));
    Files.writeString(old.resolve("history/0001.json"), "{\"month\":\"2015-02\",\"lead\":3.5}");
    assertEquals(3.5, new ModelRegistry(spark(), old.toString()).history().get(0).zScore());
  }

  @Test
  void aRunThatDiedBeforeItsEntryIsFinishedByTheNextWhichReplacesNothing(@TempDir Path trips)
      throws IOException {
    ModelRegistry registry = copyOfTheRegistry();
    Path notes = Files.writeString(folder.resolve("models/2015-05/notes.txt"), "mine");
    deleteWithChecksum(folder.resolve("history/0003.json"));
    assertEquals(Optional.of("2015-01"), registry.inUse());

    halfAYear().write().mode("append").parquet(trips.toString());
    RetrainJob.main(new String[] {"judge", folder.toString(), "2015-06", trips.toString()});
    assertEquals(Optional.of("2015-05.2"), registry.inUse());
    assertEquals("mine", Files.readString(notes));
  }

  @Test
  void refusesAnEarlierMonthAnEmptyOneAndAModelThatWasNeverInUse() throws IOException {
    ModelRegistry registry = copyOfTheRegistry();
    assertRefused("in order", () -> RetrainJob.retrain(halfAYear(), JUNE.minusMonths(1), registry));
    assertRefused("2015-07", () -> RetrainJob.retrain(halfAYear(), JUNE.plusMonths(1), registry));
    assertRefused("2015-03", () -> registry.rollBackTo("2015-03"));
    assertEquals(history, registry.history());
  }

  @Test
  void aRestartedStreamScoresEachTripOnceEvenInAnOldFileOrAFolder() throws Exception {
    deliver(newTrips().filter("trip_distance < 3"));
    streamWhatHasArrived();
    moveIn(newTrips().filter("trip_distance >= 3 AND trip_distance < 4"), "a folder");
    Path old = moveIn(newTrips().filter("trip_distance >= 4 AND trip_distance < 5"), "late");
    Files.setLastModifiedTime(Files.move(old, folder.resolve("inbox/old")), FileTime.fromMillis(0));
    streamWhatHasArrived();
    // As if the driver had died after it wrote the second batch, and before it noted that.
    deleteWithChecksum(folder.resolve("stream/_checkpoint/commits/1"));
    deliver(newTrips().filter("trip_distance >= 5"));
    streamWhatHasArrived();
    assertEquals(sorted(TipPipeline.score(model, newTrips())), sorted(read("stream")));
  }

  @Test
  void aFileThatIsReplacedStopsTheStreamUntilItIsRenamed() throws Exception {
    Path file = moveIn(newTrips(), "today's 100%");
    StreamingQuery query = ScoreJob.stream(spark(), model, path("inbox"), path("stream"));
    query.processAllAvailable();
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    Executable watch =
        () -> ScoreJob.watch(query, path("inbox"), path("stream"), Duration.ofMillis(10));
    assertTimeoutPreemptively(Duration.ofMinutes(1), () -> assertRefused("has changed", watch));
    assertFalse(query.isActive());
    assertRefused("has changed", this::streamWhatHasArrived);

    Files.move(file, file.resolveSibling("renamed"));
    streamWhatHasArrived();
    assertEquals(2 * newTrips().count(), read("stream").count());
  }

  @ParameterizedTest
  @CsvSource({
    "inbox/_spark_metadata, only the files that",
    "inbox/june/payment_type=1, a column in its name",
    "stream/mine, neither empty nor",
    "stream/_spark_metadata, neither empty nor",
    "stream/_checkpoint, neither empty nor"
  })
  void refusesAStreamThatWouldLoseOrHideTrips(String present, String words) throws IOException {
    Files.createDirectories(folder.resolve("inbox"));
    Files.createDirectories(folder.resolve(present));
    assertRefused(words, this::streamWhatHasArrived);
  }

  @Test
  void refusesAPatternAnOutputInTheInboxAndABatchsOutputThatExists() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("inbox"));
    Files.createSymbolicLink(folder.resolve("link"), inbox);
    assertRefused("pattern", () -> ScoreJob.stream(spark(), model, path("in[1]"), path("out")));
    assertRefused("within", () -> ScoreJob.stream(spark(), model, path("inbox"), path("link/out")));
    assertRefused("exists", () -> ScoreJob.batch(spark(), model, path("inbox"), path("")));
  }

  @ParameterizedTest
  @CsvSource({"rw-------, rwx------", "rw-r-----, rwxr-x---", "rw-r--r--, rwxr-xr-x"})
  void aBatchsOutputIsAsPrivateAsItsInput(String input, String output) throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path file = Files.createFile(folder.resolve("trips"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(input));
    new ScoreOutput(spark(), file.toString(), path("batch"))
        .createFor(new String[] {file.toUri().toString()});
    var wanted = PosixFilePermissions.fromString(output);
    // The umask may take away more.
    wanted.retainAll(Files.getPosixFilePermissions(Files.createDirectory(folder.resolve("usual"))));
    assertEquals(wanted, Files.getPosixFilePermissions(folder.resolve("batch")));
  }

  @Test
  void trainingBatchStreamAndRequestGiveTheSamePrediction() throws Exception {
    deliver(newTrips().filter("trip_distance < 3"));
    Path secret = moveIn(newTrips().filter("trip_distance >= 3"), "a folder");
    Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-------"));
    streamWhatHasArrived();
    ScoreJob.main(new String[] {"batch", judged.toString(), path("inbox"), path("batch")});
    assertEquals("rwx------", modeOf(folder.resolve("batch")));
    assertEquals("rwx------", modeOf(folder.resolve("stream")));
    List<Row> batch = sorted(read("batch"));
    assertEquals(newTrips().count(), batch.size());
    assertEquals(batch, sorted(read("stream")));

    var labelled = newTrips().selectExpr("*", "1 AS payment_type", "0D AS tip_amount");
    assertEquals(
        batch.stream().filter(row -> !row.isNullAt(3)).toList(),
        sorted(model.transform(TipPipeline.forTraining(labelled))));

    try (var service = new TipService(Predictors.byTransform(spark(), model), 0)) {
      assertAnswers(batch, service);
    }
    SparkSession loader = spark();
    try (var service = TipService.open(judged.toString(), 0)) {
      assertTrue(loader.sparkContext().isStopped());
      assertAnswers(batch, service);
    }
  }

  @Test
  void theHourIsTheMetersWhateverTheSessionsZone() {
    var trip = spark().sql("SELECT timestamp'2015-06-01 08:59:59Z' AS tpep_pickup_datetime");
    assertEquals(8, TipPipeline.withHour(trip).first().<Integer>getAs("pickup_hour"));
  }

  @Test
  void aTripWithMissingValuesIsKeptWithNoPrediction() {
    var trip =
        spark()
            .sql(
                "SELECT timestamp(null) AS tpep_pickup_datetime, double(null) AS fare_amount,"
                    + " 1D AS trip_distance");
    assertTrue(TipPipeline.score(model, trip).first().isNullAt(3));
  }

  @Test
  void theShortcutRefusesAPipelineThatDerivesMore() {
    var doubled =
        new SQLTransformer()
            .setStatement(
                "SELECT pickup_hour, trip_distance, 2 * fare_amount AS fare_amount FROM __THIS__");
    PipelineStage[] stages = new PipelineStage[model.stages().length + 1];
    stages[0] = doubled;
    System.arraycopy(model.stages(), 0, stages, 1, model.stages().length);
    var changed = new Pipeline().setStages(stages).fit(TipPipeline.forTraining(halfAYear()));
    assertRefused("use byTransform", () -> Predictors.byPredict(spark(), changed));
  }

  /** The running session, or a new one, since each main stops its own. */
  private static SparkSession spark() {
    return SparkSession.builder()
        .master("local[1]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 1)
        // For so few rows, these cost more than they save.
        .config("spark.sql.adaptive.enabled", false)
        .config("spark.sql.codegen.wholeStage", false)
        .config("spark.sql.session.timeZone", "Asia/Kolkata")
        .getOrCreate();
  }

  /** A trip an hour. The tip is 30% in March, May and June, and else 20%, plus the hour's share. */
  private static Dataset<Row> halfAYear() {
    return spark()
        .range(181 * 24)
        .selectExpr(
            "id", "month(date'2015-01-01' + int(id div 24)) AS month", "5D + id % 47 AS fare")
        .selectExpr(
            "timestamp_seconds(1420070400 + id * 3600) AS tpep_pickup_datetime",
            "1L AS payment_type",
            "1D + id % 7 AS trip_distance",
            "fare AS fare_amount",
            "fare * if(month IN (3, 5, 6), 0.3, 0.2) + id % 24 / 10 AS tip_amount");
  }

  /** A trip in each hour, and then some on both sides of each limit. None has a tip. */
  private static Dataset<Row> newTrips() {
    return spark()
        .sql(
            """
            SELECT timestamp_seconds(1435708800 + id * 3600) AS tpep_pickup_datetime,
              double(fare) AS fare_amount, double(miles) AS trip_distance
            FROM (SELECT id, 6.5 + id AS fare, 1 + id % 7 AS miles FROM range(24)
              UNION ALL VALUES (24, 0.99, 1), (25, 1, 1), (26, 149.99, 1), (27, 150, 1),
                (28, 9, 0), (29, 9, 0.01), (30, 9, 99.99), (31, 9, 100))""");
  }

  /** The challenger is right in 52 trips of 100, and the champion in the other 48. */
  private static Contest closeContest(int trips) {
    var rows =
        spark().range(trips).selectExpr("0D AS tip_amount", "int(id % 100 < 52) AS champion");
    return Contest.of(rows.selectExpr("*", "1 - champion AS challenger"));
  }

  private static List<Row> sorted(Dataset<Row> scored) {
    return scored
        .selectExpr(
            "unix_seconds(tpep_pickup_datetime) AS seconds",
            "fare_amount",
            "trip_distance",
            "prediction")
        .orderBy("seconds")
        .collectAsList();
  }

  private static void assertAnswers(List<Row> batch, TipService service) throws Exception {
    for (Row row : batch) {
      var pickup = LocalDateTime.ofEpochSecond(row.getLong(0), 0, ZoneOffset.UTC);
      String trip = Requests.json(pickup, row.get(1), row.get(2));
      var reply = Requests.send("POST", service.address(), trip);
      assertEquals(row.isNullAt(3) ? 422 : 200, reply.statusCode(), trip);
      if (!row.isNullAt(3)) {
        double tip = new ObjectMapper().readTree(reply.body()).get("tip").asDouble();
        assertEquals(row.getDouble(3), tip, 1e-12, trip);
      }
    }
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static void deleteWithChecksum(Path file) throws IOException {
    Files.delete(file);
    Files.deleteIfExists(file.resolveSibling("." + file.getFileName() + ".crc"));
  }

  private ModelRegistry copyOfTheRegistry() throws IOException {
    FileUtils.copyDirectory(judged.toFile(), folder.toFile());
    return new ModelRegistry(spark(), folder.toString());
  }

  private void deliver(Dataset<Row> trips) {
    trips.coalesce(1).write().mode("append").parquet(path("inbox"));
  }

  /** Moves a Parquet folder into the inbox, and returns its one file. */
  private Path moveIn(Dataset<Row> trips, String name) throws IOException {
    trips.coalesce(1).write().parquet(path("staged"));
    Path inbox = Files.createDirectories(folder.resolve("inbox"));
    try (var files = Files.list(Files.move(folder.resolve("staged"), inbox.resolve(name)))) {
      return files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
  }

  private static String modeOf(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  private void streamWhatHasArrived() throws Exception {
    StreamingQuery query = ScoreJob.stream(spark(), model, path("inbox"), path("stream"));
    try {
      query.processAllAvailable();
    } finally {
      query.stop();
    }
  }

  private Dataset<Row> read(String name) {
    return spark().read().parquet(path(name));
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }
}
