package dev.spectralbridges.cli.output;

import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.data.internal.ExitHook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a run has to write. Its files are replaced all or none: each is written beside its place,
 * then the streams get theirs, and only then are the files moved. A signal removes them, or waits
 * until all have moved.
 */
public final class Results {
  private record Result(Destination destination, AtomicFile.Content content) {}

  private final List<Result> results = new ArrayList<>();
  private final Map<AtomicFile, Destination> waiting = new LinkedHashMap<>();
  private boolean ended;

  public Results add(Destination destination, AtomicFile.Content content) {
    results.add(new Result(destination, content));
    return this;
  }

  public void write(Console console) throws IOException {
    // Standard output comes last, so that a closed pipe costs no other result.
    results.sort(
        Comparator.comparing((Result result) -> result.destination.isStream())
            .thenComparing(result -> result.destination.isStandardOutput()));
    try (ExitHook _ = new ExitHook(this::end)) {
      try {
        for (Result result : results) {
          write(result.destination, result.content, console);
        }
        commit();
      } catch (Destination.ClosedPipeException e) {
        commit();
        throw e;
      } finally {
        end();
      }
    }
  }

  private void write(Destination destination, AtomicFile.Content content, Console console)
      throws IOException {
    if (destination.isStream()) {
      destination.stream(console, content);
      return;
    }
    try {
      begin(destination).fill(destination.asNamed(content));
    } catch (IOException e) {
      throw destination.failure(e);
    }
  }

  private synchronized AtomicFile begin(Destination destination) throws IOException {
    requireGoingOn();
    AtomicFile file = new AtomicFile(destination.file());
    waiting.put(file, destination);
    return file;
  }

  private synchronized void commit() throws IOException {
    requireGoingOn();
    List<AtomicFile> moved = new ArrayList<>();
    for (Map.Entry<AtomicFile, Destination> file : waiting.entrySet()) {
      try {
        if (moved.size() == waiting.size() - 1) {
          file.getKey().commit();
        } else {
          file.getKey().commitUndoably();
        }
        moved.add(file.getKey());
      } catch (IOException e) {
        for (AtomicFile earlier : moved) {
          earlier.undo();
        }
        throw file.getValue().failure(e);
      }
    }
  }

  private void requireGoingOn() throws IOException {
    if (ended) {
      throw new IOException("the run was stopped, and has replaced no file");
    }
  }

  private synchronized void end() {
    ended = true;
    for (AtomicFile file : waiting.keySet()) {
      try {
        file.close();
      } catch (IOException e) {
        // A hidden file stays, and the results are as they should be.
      }
    }
  }
}
