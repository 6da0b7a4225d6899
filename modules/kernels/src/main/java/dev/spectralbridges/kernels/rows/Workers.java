package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.LargeStackThread;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one fit: the thread that created this, and helpers.
 *
 * <p>Loops may nest, and an idle thread joins whichever loop has tasks left. A loop's own thread
 * never waits for a helper to start, so a busy executor slows a fit but cannot block it. Once a
 * task fails or the creating thread is interrupted, every loop ends with an exception.
 */
public final class Workers implements AutoCloseable {
  /** Waking a thread takes about as long as the gap between two loops, so helpers spin first. */
  private static final long SPIN_NANOS = 200_000;

  private static final long NAP_NANOS = 100_000;

  /** Never started: it only stands for any thread other than a segment's owner. */
  private static final Thread STRANGER = new LargeStackThread(() -> {}, "spectral-bridges-unused");

  private final Thread owner = Thread.currentThread();
  private final int threads;
  private final @Nullable Executor executor;
  private final Queue<Loop<?>> loops = new ConcurrentLinkedQueue<>();
  private final AtomicInteger helpers = new AtomicInteger();
  private final List<LargeStackThread> started = new ArrayList<>();
  private final Queue<Thread> sleeping = new ConcurrentLinkedQueue<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean closed;

  /** Uses at most {@code threads} threads: the caller's, and the executor's or else its own. */
  public Workers(int threads, @Nullable Executor executor) {
    this.threads = threads;
    this.executor = executor;
  }

  /**
   * Returns workers for a matrix: this many threads, or one for each processor if 0, but only the
   * caller if the matrix is confined to it.
   */
  public static Workers reading(Matrix matrix, int threads, @Nullable Executor executor) {
    if (!matrix.segment().isAccessibleBy(STRANGER)) {
      return new Workers(1, null);
    }
    return new Workers(
        threads > 0 ? threads : Runtime.getRuntime().availableProcessors(), executor);
  }

  public int threads() {
    return threads;
  }

  /** Runs tasks 0 to {@code tasks - 1}, starting them in that order, and waits for them. */
  public void forEach(int tasks, IntConsumer body) {
    forEach(tasks, () -> body, IntConsumer::accept);
  }

  /** As {@link #forEach(int, IntConsumer)}, with one scratch object for each thread that joins. */
  public <S> void forEach(int tasks, Supplier<S> scratch, ObjIntConsumer<S> body) {
    if (threads == 1 || tasks == 1) {
      S own = scratch.get();
      for (int task = 0; task < tasks; task++) {
        checkpoint();
        body.accept(own, task);
      }
      return;
    }
    Loop<S> loop = new Loop<>(tasks, scratch, body);
    loops.add(loop);
    try {
      recruit(Math.min(tasks, threads) - 1);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    loop.work();
    loops.remove(loop);
    long idleSince = System.nanoTime();
    while (loop.unfinished.get() > 0) {
      if (helpOnce()) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
    checkpoint();
  }

  /** Throws {@link CancellationException} after an interrupt, or what another task threw. */
  public void checkpoint() {
    Throwable failed = failure.get();
    if (failed != null) {
      throw LargeStackThread.rethrow(failed);
    }
    if (owner.isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Ends the helpers. Threads that were started here are gone when this returns. */
  @Override
  public void close() {
    closed = true;
    synchronized (started) {
      started.forEach(LockSupport::unpark);
      started.forEach(LargeStackThread::awaitEnd);
    }
  }

  private void recruit(int wanted) {
    for (Thread sleeper = sleeping.poll(); sleeper != null; sleeper = sleeping.poll()) {
      LockSupport.unpark(sleeper);
    }
    for (int now = helpers.get(); now < wanted; now = helpers.get()) {
      if (helpers.compareAndSet(now, now + 1)) {
        startHelper(now + 1);
      }
    }
  }

  private void startHelper(int number) {
    if (executor == null) {
      LargeStackThread thread = new LargeStackThread(this::help, "spectral-bridges-" + number);
      synchronized (started) {
        started.add(thread);
      }
      thread.start();
      return;
    }
    Thread recruiter = Thread.currentThread();
    try {
      executor.execute(
          () -> {
            // An executor that runs tasks on the caller has no thread to give.
            if (!Thread.currentThread().equals(recruiter)) {
              help();
            }
          });
    } catch (RejectedExecutionException full) {
      // The place stays taken, so the executor is not asked again and the others do the work.
    }
  }

  private void help() {
    long idleSince = System.nanoTime();
    while (!closed) {
      if (helpOnce()) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else if (executor != null) {
        helpers.decrementAndGet();
        return;
      } else {
        sleeping.add(Thread.currentThread());
        if (loops.isEmpty() && !closed) {
          LockSupport.park(this);
        }
        sleeping.remove(Thread.currentThread());
      }
    }
  }

  private boolean helpOnce() {
    for (Loop<?> loop : loops) {
      if (loop.work()) {
        return true;
      }
    }
    return false;
  }

  private final class Loop<S> {
    private final int tasks;
    private final Supplier<S> scratch;
    private final ObjIntConsumer<S> body;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;

    Loop(int tasks, Supplier<S> scratch, ObjIntConsumer<S> body) {
      this.tasks = tasks;
      this.scratch = scratch;
      this.body = body;
      unfinished = new AtomicInteger(tasks);
    }

    /** Takes tasks until none is left, and returns whether it got any. */
    boolean work() {
      int task = next.get() < tasks ? next.getAndIncrement() : tasks;
      if (task >= tasks) {
        return false;
      }
      int taken = 1;
      try {
        S own = scratch.get();
        while (true) {
          checkpoint();
          body.accept(own, task);
          task = next.getAndIncrement();
          if (task >= tasks) {
            break;
          }
          taken++;
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
        taken += Math.max(0, tasks - next.getAndSet(tasks));
      } finally {
        unfinished.addAndGet(-taken);
      }
      return true;
    }
  }
}
