package org.okunai.tiler.extract;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import org.okunai.tiler.Progress;

/** Meshes jobs on all cores. One that fails, crashes or overruns is retried in a safer way. */
final class Mesher {
  // Batches are fixed by the file alone, so the result does not depend on the number of cores.
  private static final int QUICK_BATCH = 128;
  private static final int SAFE_BATCH = 16;

  private final Workers workers;
  private final double deflection;
  private final Duration timeLimit;
  private final Progress progress;
  private final AtomicLong done = new AtomicLong();
  private final AtomicLong total = new AtomicLong();

  Mesher(Workers workers, double deflection, Duration timeLimit, Progress progress) {
    this.workers = workers;
    this.deflection = deflection;
    this.timeLimit = timeLimit;
    this.progress = progress;
  }

  /** Starts the jobs. Each result is put into {@code results}, which must be safe for threads. */
  CompletableFuture<Void> start(SourceModel model, List<Job> jobs, Map<Key, Meshed> results) {
    total.addAndGet(jobs.size());
    List<Job> safe = new ArrayList<>();
    List<Job> quick = new ArrayList<>();
    List<Job> direct = new ArrayList<>();
    for (Job job : jobs) {
      (Faces.mayMesh(job) ? direct : Attempt.first(job) == Attempt.SAFE ? safe : quick).add(job);
    }
    List<CompletableFuture<?>> batches = new ArrayList<>();
    // The slow ones go first, so that no core is left with one of them at the end.
    for (List<Job> kind : List.of(safe, quick, direct)) {
      int size =
          kind.isEmpty() || Attempt.first(kind.get(0)) == Attempt.SAFE ? SAFE_BATCH : QUICK_BATCH;
      for (int from = 0; from < kind.size(); from += size) {
        List<Job> batch = kind.subList(from, Math.min(kind.size(), from + size));
        batches.add(workers.submit(() -> mesh(model, batch)).thenAccept(results::putAll));
      }
    }
    return CompletableFuture.allOf(batches.toArray(CompletableFuture[]::new));
  }

  static <T> T await(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private Map<Key, Meshed> mesh(SourceModel model, List<Job> batch) {
    Map<Key, Meshed> results = new HashMap<>();
    Map<Key, Attempt> pending = new HashMap<>();
    for (Job job : batch) {
      if (job.has(Fingerprints.BROKEN)) {
        results.put(
            job.key(),
            Meshed.failure("its geometry refers to an entity that is missing, or to itself", true));
        continue;
      }
      Optional<Meshed> direct =
          Faces.mayMesh(job)
              ? Faces.mesh(job.item(), model.units().metres(), deflection)
              : Optional.empty();
      direct.ifPresentOrElse(
          m -> results.put(job.key(), m), () -> pending.put(job.key(), Attempt.first(job)));
    }
    for (Attempt attempt : Attempt.values()) {
      List<Job> jobs = batch.stream().filter(job -> pending.get(job.key()) == attempt).toList();
      Map<Key, Meshed> outcomes = new HashMap<>();
      for (boolean curves : new boolean[] {false, true}) {
        run(
            model,
            jobs.stream().filter(job -> job.isCurve() == curves).toList(),
            attempt,
            outcomes);
      }
      for (Job job : jobs) {
        Meshed outcome = requireNonNull(outcomes.get(job.key()));
        results.merge(job.key(), outcome, (earlier, later) -> after(earlier, later, attempt));
        // A solid that the safe kernel cuts away to nothing has not failed.
        if (!outcome.problem().isEmpty() || (outcome.isEmpty() && attempt == Attempt.QUICK)) {
          attempt.next(job).ifPresent(next -> pending.put(job.key(), next));
        }
      }
    }
    synchronized (progress) {
      progress.update("mesh", done.addAndGet(batch.size()), total.get());
    }
    return results;
  }

  private static Meshed after(Meshed earlier, Meshed later, Attempt attempt) {
    return attempt == Attempt.UNCUT
        ? later.with(earlier.problem(), earlier.repeatable() && later.repeatable())
        : later;
  }

  /** Gives every job an outcome. A worker that dies is replaced, and the rest go on. */
  private void run(SourceModel model, List<Job> jobs, Attempt attempt, Map<Key, Meshed> outcomes) {
    if (jobs.isEmpty()) {
      return;
    }
    Excerpt excerpt = new Excerpt(model);
    List<Integer> tasks = new ArrayList<>();
    jobs.forEach(
        job ->
            tasks.add(excerpt.add(job.item(), attempt == Attempt.UNCUT ? List.of() : job.cuts())));
    Worker worker = workers.take();
    int current = -1;
    try {
      worker.send(
          attempt.request(tasks, jobs.get(0).isCurve(), deflection), excerpt.bytes(), timeLimit);
      for (current = 0; current < jobs.size(); current++) {
        outcomes.put(jobs.get(current).key(), worker.receive(timeLimit));
      }
      workers.giveBack(worker);
    } catch (IOException e) {
      workers.discard(worker);
      // When the file itself would not open, halving finds the job at fault.
      int split = current < 0 ? jobs.size() / 2 : current + 1;
      if (current < 0 && jobs.size() > 1) {
        run(model, jobs.subList(0, split), attempt, outcomes);
      } else {
        split = Math.max(1, split);
        String problem =
            worker.timedOut() ? "it ran past input.time-limit" : "it crashed IfcOpenShell";
        outcomes.put(jobs.get(split - 1).key(), Meshed.failure(problem, false));
      }
      run(model, jobs.subList(split, jobs.size()), attempt, outcomes);
    }
  }
}
