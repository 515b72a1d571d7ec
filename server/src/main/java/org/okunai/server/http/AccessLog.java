package org.okunai.server.http;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.http.HttpServerRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.okunai.format.Json;
import org.okunai.format.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A line of JSON for each request. It has no header and no query, so neither a key nor what anyone
 * searched for. A slow disk loses lines, which are counted, and delays no answer.
 */
final class AccessLog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AccessLog.class);
  private static final String SETTING = "server.access-log";
  private static final int BACKLOG = 1 << 16;

  private record Line(
      String time,
      String client,
      String method,
      @Nullable String path,
      int status,
      long bytes,
      double ms) {}

  private final String target;
  private final BlockingQueue<Line> waiting = new ArrayBlockingQueue<>(BACKLOG);
  private final Counter dropped;
  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(Workers.threads("access-log"));
  private boolean failing;

  AccessLog(Settings settings, MeterRegistry registry) {
    target = settings.text(SETTING);
    dropped = registry.counter("okunai.access.log.dropped");
    if (isOn()) {
      try {
        write(new byte[0]);
      } catch (IOException | InvalidPathException e) {
        throw settings.invalid(
            SETTING, "a file that the server may write, in a folder that exists");
      }
      var unused = writer.scheduleWithFixedDelay(this::flush, 0, 200, TimeUnit.MILLISECONDS);
    }
  }

  boolean isOn() {
    return !target.isEmpty();
  }

  void add(String client, HttpServerRequest request, int bytes, long nanos) {
    Line line =
        new Line(
            Instant.ofEpochMilli(System.currentTimeMillis()).toString(),
            client,
            request.method().name(),
            request.path(),
            request.response().getStatusCode(),
            bytes,
            Json.round(nanos / 1e6, 3));
    if (!waiting.offer(line)) {
      dropped.increment();
    }
  }

  @Override
  public void close() {
    writer.shutdown();
    flush();
  }

  private synchronized void flush() {
    List<Line> lines = new ArrayList<>();
    if (waiting.drainTo(lines) == 0) {
      return;
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (Line line : lines) {
      text.writeBytes(Json.write(line));
      text.write('\n');
    }
    try {
      write(text.toByteArray());
      failing = false;
    } catch (IOException e) {
      dropped.increment(lines.size());
      if (!failing) {
        LOG.error("Cannot write the access log: {}", e.toString());
      }
      failing = true;
    }
  }

  // The file is opened each time, so that rotating it needs no signal.
  private void write(byte[] text) throws IOException {
    if (target.equals("-")) {
      System.out.write(text);
      System.out.flush();
    } else {
      Files.write(Path.of(target), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }
}
