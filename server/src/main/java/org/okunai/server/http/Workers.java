package org.okunai.server.http;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads for work that would block an event loop, with a bounded queue. */
public final class Workers implements AutoCloseable {
  private final ThreadPoolExecutor pool;
  private final Semaphore places;

  public Workers(String name, int threads, int waiting, MeterRegistry registry) {
    pool =
        new ThreadPoolExecutor(
            threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads(name));
    places = new Semaphore(threads + waiting);
    Gauge.builder("okunai.work.pending", () -> threads + waiting - places.availablePermits())
        .description("Jobs that are running or waiting")
        .tag("pool", name)
        .register(registry);
  }

  public static ThreadFactory threads(String name) {
    AtomicInteger count = new AtomicInteger();
    return job -> {
      Thread thread = new Thread(job, "okunai-" + name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Queues a job, or throws 503 when the queue is full. */
  public <T> CompletableFuture<T> submit(Callable<T> job) {
    return submit(() -> {}, job);
  }

  /**
   * The same, but once there is a place, {@code admission} may still refuse the job by throwing.
   */
  public <T> CompletableFuture<T> submit(Runnable admission, Callable<T> job) {
    if (!places.tryAcquire()) {
      throw busy();
    }
    CompletableFuture<T> result = new CompletableFuture<>();
    try {
      admission.run();
      pool.execute(() -> run(job, result));
    } catch (RuntimeException e) {
      places.release();
      throw e instanceof RejectedExecutionException ? busy() : e;
    }
    return result;
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  // The place is free before the client hears, so that its next request finds it.
  private <T> void run(Callable<T> job, CompletableFuture<T> result) {
    T value;
    try {
      value = job.call();
    } catch (Throwable e) {
      places.release();
      result.completeExceptionally(e);
      return;
    }
    places.release();
    result.complete(value);
  }

  private static Problem busy() {
    return Problem.retryAfter(503, 2, "The server is busy with other work.");
  }
}
