package dev.spectralbridges.data.internal;

import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * A thread on which OpenBLAS is safe to call. OpenBLAS keeps large work arrays on the stack, and a
 * native stack overflow ends the process. The stack is address space: unused pages cost nothing.
 */
public final class LargeStackThread extends Thread {
  private static final long STACK_BYTES = 32L << 20;

  public LargeStackThread(Runnable task, String name) {
    super(null, task, name, STACK_BYTES, false);
    setDaemon(true);
  }

  /** Runs the task on this thread if it has a large stack, else on one that ends with the task. */
  public static <T> T call(Supplier<T> task) {
    if (currentThread() instanceof LargeStackThread) {
      return task.get();
    }
    FutureTask<T> future = new FutureTask<>(task::get);
    LargeStackThread thread = new LargeStackThread(future, "spectral-bridges-native");
    thread.start();
    thread.awaitEnd();
    if (future.state() == FutureTask.State.SUCCESS) {
      return future.resultNow();
    }
    throw rethrow(future.exceptionNow());
  }

  /** Waits until this thread has ended. An interrupt is kept for the caller's next check. */
  public void awaitEnd() {
    boolean interrupted = false;
    while (isAlive()) {
      try {
        join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      currentThread().interrupt();
    }
  }

  /** Throws on this thread what a task threw on another. */
  public static RuntimeException rethrow(Throwable failure) {
    switch (failure) {
      case RuntimeException unchecked -> throw unchecked;
      case Error error -> throw error;
      default -> throw new IllegalStateException(failure);
    }
  }
}
