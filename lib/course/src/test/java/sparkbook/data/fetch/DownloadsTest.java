package sparkbook.data.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sparkbook.data.DataTestBase.assertRefused;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sparkbook.data.Catalog;
import sparkbook.data.fetch.Origins.PublishedFile;

class DownloadsTest {
  private static final String CONTENT = "1,2,3\n".repeat(100_000);

  @TempDir Path folder;
  private final AtomicInteger requests = new AtomicInteger();
  private final ByteArrayOutputStream progress = new ByteArrayOutputStream();
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          String path = exchange.getRequestURI().getPath();
          String body =
              switch (path) {
                case "/changed" -> CONTENT.replace('3', '4');
                case "/short" -> CONTENT.substring(1000);
                case "/long" -> CONTENT + "more";
                default -> CONTENT;
              };
          try (exchange) {
            exchange.sendResponseHeaders(path.equals("/gone") ? 404 : 200, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
          }
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void fetch(String path) {
    URI url = URI.create("http://localhost:" + server.getAddress().getPort() + path);
    var file = new PublishedFile("a.csv", CONTENT.length(), DigestUtils.sha256Hex(CONTENT), url);
    Downloads.fetch(List.of(file), folder, new PrintStream(progress, true, UTF_8));
  }

  @Test
  void aFileIsFetchedOnceWithProgress() {
    fetch("/good");
    fetch("/good");
    assertThat(folder.resolve("a.csv")).hasContent(CONTENT);
    assertThat(folder.toFile().list()).containsExactly("a.csv");
    assertThat(requests).hasValue(1);
    assertThat(progress.toString(UTF_8))
        .contains("a.csv (600,000 bytes) ... checked", "here already");
  }

  @ParameterizedTest
  @CsvSource({"/changed,checksum", "/short,checksum", "/long,checksum", "/gone,404"})
  void aFailedDownloadLeavesNothing(String path, String cause) {
    assertRefused(() -> fetch(path), path, cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileThatTheUserChangedIsNotOverwritten() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "mine");
    assertRefused(() -> fetch("/good"), "a.csv", "differs");
    assertThat(folder.resolve("a.csv")).hasContent("mine");
  }

  @Test
  void theUsualProxyVariablesCount() {
    URI url = URI.create("https://files.example/a.csv");
    assertThat(Proxies.choose(url, Map.of("HTTPS_PROXY", "proxy.example:3128")).address())
        .isEqualTo(InetSocketAddress.createUnresolved("proxy.example", 3128));
    assertThat(
            Proxies.choose(
                url, Map.of("https_proxy", "proxy.example:3128", "no_proxy", "a, .example")))
        .isEqualTo(Proxy.NO_PROXY);
  }

  @ParameterizedTest
  @EnumSource
  void theCatalogPinsEveryFileToACommit(Catalog set) {
    String name = set.name().toLowerCase(Locale.ROOT);
    assertThat(Origins.of(name).credit()).isNotBlank();
    assertThat(Origins.files(name))
        .isNotEmpty()
        .allSatisfy(
            file -> {
              assertThat(file.sha256()).matches("[0-9a-f]{64}");
              assertThat(file.url().toString()).matches("https://.*/[0-9a-f]{40}/.*");
            });
  }
}
