package org.okunai.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.okunai.format.BadInputException;
import org.okunai.format.store.Hashes;

class TlsTest {
  private static final String PASSWORD = "password";

  @TempDir Path folder;

  @Test
  void servesHttp2AndTakesUpARenewedCertificate() throws Exception {
    new TestVenue("test").clutter(10_000).publish(folder.resolve("store"));
    KeyStore first = selfSigned("first");
    KeyStore second = selfSigned("second");
    Path chain = writeCertificate(first);
    Path key = writeKey(second);
    Object[] settings = {"tls.certificate", chain, "tls.key", key};
    assertThatThrownBy(() -> new Client(folder.resolve("store"), settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the key is not the certificate's");

    writeKey(first);
    try (Client client = new Client(folder.resolve("store"), settings)) {
      URI url = URI.create(client.server.url() + "v1/venues/test/scene.glb");
      assertThat(fetch(url, first)).contains(HttpClient.Version.HTTP_2);
      assertThat(fetch(url, second)).isEmpty();
      writeCertificate(second);
      assertThat(fetch(url, first)).as("halfway through the renewal").isPresent();
      writeKey(second);
      Client.await(() -> fetch(url, second).isPresent());
    }
  }

  /** The protocol, or empty when the server's certificate is not the trusted one. */
  private static Optional<HttpClient.Version> fetch(URI url, KeyStore trusted) {
    try {
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      HttpResponse<byte[]> response =
          HttpClient.newBuilder()
              .sslContext(context)
              .build()
              .send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofByteArray());
      assertThat(response.body().length).as("long enough to go in pieces").isGreaterThan(1_000_000);
      assertThat(response.headers().firstValue("etag"))
          .contains("\"" + Hashes.of(response.body()) + "\"");
      return Optional.of(response.version());
    } catch (SSLHandshakeException e) {
      return Optional.empty();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  private KeyStore selfSigned(String name) throws Exception {
    Path file = folder.resolve(name + ".p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "key",
                "-dname",
                "CN=" + name,
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                PASSWORD,
                "-keystore",
                file.toString())
            .start();
    assertThat(keytool.waitFor()).isZero();
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  private Path writeCertificate(KeyStore store) throws Exception {
    return writePem("chain.pem", "CERTIFICATE", store.getCertificate("key").getEncoded());
  }

  private Path writeKey(KeyStore store) throws Exception {
    return writePem(
        "key.pem", "PRIVATE KEY", store.getKey("key", PASSWORD.toCharArray()).getEncoded());
  }

  private Path writePem(String name, String kind, byte[] der) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        // As Notepad saves it.
        "\uFEFF-----BEGIN "
            + kind
            + "-----\r\n"
            + Base64.getMimeEncoder().encodeToString(der)
            + "\n-----END "
            + kind
            + "-----\n");
  }
}
