package sparkbook.data.fetch;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;

/** Honours {@code https_proxy} and {@code no_proxy} as pip and curl do, and Java does not. */
final class Proxies {
  private Proxies() {}

  static Proxy choose(URI url, Map<String, String> environment) {
    String proxy =
        environment.getOrDefault("https_proxy", environment.getOrDefault("HTTPS_PROXY", ""));
    String except = environment.getOrDefault("no_proxy", environment.getOrDefault("NO_PROXY", ""));
    boolean exempt =
        Arrays.stream(except.split(","))
            .map(host -> host.strip().replaceFirst("^\\.", ""))
            .anyMatch(host -> host.equals("*") || ("." + url.getHost()).endsWith("." + host));
    if (proxy.isBlank() || exempt || !url.getScheme().equals("https")) {
      return ProxySelector.getDefault().select(url).get(0);
    }
    URI address = URI.create(proxy.contains("://") ? proxy : "http://" + proxy);
    int port = address.getPort() < 0 ? 80 : address.getPort();
    return new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(address.getHost(), port));
  }
}
