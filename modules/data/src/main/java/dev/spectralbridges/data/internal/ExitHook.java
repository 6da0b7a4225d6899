package dev.spectralbridges.data.internal;

/** Cleans up if the JVM is told to stop, as by a signal, before this is closed. */
public final class ExitHook implements AutoCloseable {
  private final Thread thread;

  public ExitHook(Runnable cleanUp) {
    thread = new Thread(cleanUp, "spectral-bridges-exit");
    try {
      Runtime.getRuntime().addShutdownHook(thread);
    } catch (IllegalStateException stopping) {
      // The caller may be a hook itself, and then ends its work as usual.
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(thread);
    } catch (IllegalStateException stopping) {
      // The hook has been started.
    }
  }
}
