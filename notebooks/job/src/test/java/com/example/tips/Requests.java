package com.example.tips;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;

/** The tests' HTTP client. */
final class Requests {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  private Requests() {}

  static HttpResponse<String> send(String method, URI address, String body)
      throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(address).method(method, BodyPublishers.ofString(body));
    return CLIENT.send(request.build(), BodyHandlers.ofString());
  }

  static String json(Object pickup, Object fare, Object distance) {
    return "{\"pickup\": \"%s\", \"fare\": %s, \"distance\": %s}".formatted(pickup, fare, distance);
  }
}
