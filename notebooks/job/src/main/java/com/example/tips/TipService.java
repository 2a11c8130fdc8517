package com.example.tips;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.SparkSession;

/** Answers POST /tip on loopback. It has no TLS and no log-in, which a proxy in front must add. */
public final class TipService implements AutoCloseable {
  static final int MOST_BYTES = 1024;

  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXAMPLE =
      "{\"pickup\": \"2015-12-01T08:30\", \"fare\": 12.5, \"distance\": 2.1}";
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  static {
    // The JDK's server reads these once: send each reply at once, and drop a request that stalls.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
  }

  private record Reply(int status, Map<String, ?> body) {
    static Reply error(int status, String message) {
      return new Reply(status, Map.of("error", message));
    }
  }

  private final ToDoubleFunction<Trip> predictor;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(8);

  /** Starts to listen. The port 0 asks for any that is free. */
  public TipService(ToDoubleFunction<Trip> predictor, int port) throws IOException {
    this.predictor = predictor;
    server = HttpServer.create(new InetSocketAddress(LOOPBACK, port), 0);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public static void main(String[] args) throws IOException {
    if (args.length != 2 || !args[1].matches("\\d{1,5}")) {
      throw new IllegalArgumentException("Usage: TipService REGISTRY PORT");
    }
    // The server's threads keep the JVM alive after main returns.
    System.out.println("Listening at " + open(args[0], Integer.parseInt(args[1])).address());
  }

  /** Serves the model in use. Spark runs only to load it. */
  static TipService open(String registry, int port) throws IOException {
    try (SparkSession spark = SparkSession.builder().appName("Serve tips").getOrCreate()) {
      var model = new ModelRegistry(spark, registry).modelInUse();
      return new TipService(Predictors.byPredict(spark, model), port);
    }
  }

  public URI address() {
    return URI.create("http://" + LOOPBACK + ":" + server.getAddress().getPort() + "/tip");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply;
      try {
        reply = replyTo(exchange);
      } catch (RuntimeException failure) {
        System.getLogger(TipService.class.getName()).log(Level.ERROR, "No prediction", failure);
        reply = Reply.error(500, "The model failed. The service's log says why.");
      }
      byte[] body = JSON.writeValueAsBytes(reply.body());
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(reply.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply replyTo(HttpExchange exchange) throws IOException {
    if (!exchange.getRequestURI().getPath().equals("/tip")) {
      return Reply.error(404, "The only path is /tip.");
    }
    if (!exchange.getRequestMethod().equals("POST")) {
      exchange.getResponseHeaders().set("Allow", "POST");
      return Reply.error(405, "Send the trip by POST.");
    }
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
    if (body.length > MOST_BYTES) {
      return Reply.error(413, "A request may have at most " + MOST_BYTES + " bytes.");
    }
    Optional<Trip> trip = parse(body);
    if (trip.isEmpty()) {
      return Reply.error(400, "Send one JSON object, such as " + EXAMPLE);
    }
    if (!trip.get().isPlausible()) {
      return Reply.error(422, "The model has learned from no such fare or distance.");
    }
    return new Reply(200, Map.of("tip", predictor.applyAsDouble(trip.get())));
  }

  private static Optional<Trip> parse(byte[] body) {
    try {
      JsonNode json = JSON.readTree(body);
      JsonNode fare = json.path("fare");
      JsonNode distance = json.path("distance");
      LocalDateTime pickup = LocalDateTime.parse(json.path("pickup").asText());
      // Jackson would read a missing number, or a word, as 0.
      return fare.isNumber() && distance.isNumber()
          ? Optional.of(new Trip(pickup, fare.asDouble(), distance.asDouble()))
          : Optional.empty();
    } catch (IOException | DateTimeParseException malformed) {
      return Optional.empty();
    }
  }
}
