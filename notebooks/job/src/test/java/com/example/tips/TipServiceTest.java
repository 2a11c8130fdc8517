package com.example.tips;

import static com.example.tips.Requests.json;
import static com.example.tips.Requests.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The HTTP side alone, with a rule in place of a model. */
class TipServiceTest {
  private static final String NOON = "2015-12-01T12:00";
  private static final String TRIP = json(NOON, 20, 3);

  @Test
  void answersUntilItIsClosed() throws Exception {
    var service = fifthOfTheFare();
    try (service) {
      assertEquals("{\"tip\":4.0}", send("POST", service.address(), TRIP).body());
    }
    assertThrows(IOException.class, () -> send("POST", service.address(), TRIP));
  }

  @Test
  void refusesWhatIsMalformed() throws Exception {
    List<String> bodies =
        List.of(
            "",
            "null",
            "fare=20",
            "[" + TRIP + "]",
            TRIP + TRIP,
            TRIP.replace("}", ""),
            TRIP.replace("}", ", \"fare\": 30}"),
            TRIP.replace("distance", "miles"),
            json(NOON, "\"20\"", 3),
            json(NOON, null, 3),
            json(NOON, "NaN", 3),
            json("2015-02-30T12:00", 20, 3),
            json(NOON + "+01:00", 20, 3));
    try (var service = fifthOfTheFare()) {
      for (String body : bodies) {
        assertEquals(400, send("POST", service.address(), body).statusCode(), body);
      }
    }
  }

  @Test
  void hasAStatusForEachOtherRefusal() throws Exception {
    String longest = TRIP + " ".repeat(TipService.MOST_BYTES - TRIP.length());
    try (var service = fifthOfTheFare()) {
      var tip = service.address();
      assertEquals(404, send("POST", tip.resolve("/tips"), TRIP).statusCode());
      assertEquals(405, send("GET", tip, "").statusCode());
      assertEquals(413, send("POST", tip, longest + " ").statusCode());
      assertEquals(422, send("POST", tip, json(NOON, "1e999", 3)).statusCode());
      assertEquals(200, send("POST", tip, longest).statusCode());
    }
  }

  @Test
  void outlivesAModelThatFails() throws Exception {
    try (var service = new TipService(trip -> List.of(1.0).get(trip.pickup().getHour()), 0)) {
      assertEquals(500, send("POST", service.address(), TRIP).statusCode());
      String midnight = json("2015-12-01T00:00", 20, 3);
      assertEquals(200, send("POST", service.address(), midnight).statusCode());
    }
  }

  private static TipService fifthOfTheFare() throws IOException {
    return new TipService(trip -> trip.fare() / 5, 0);
  }
}
