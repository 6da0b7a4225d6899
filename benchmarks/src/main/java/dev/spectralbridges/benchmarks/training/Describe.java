package dev.spectralbridges.benchmarks.training;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.automatic.Search;
import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.SharedOptions;
import dev.spectralbridges.engine.ranking.Descriptions;
import dev.spectralbridges.engine.ranking.Ranking;
import dev.spectralbridges.engine.sample.Islands;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.engine.sample.Sampler;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Describes the candidates of labelled scenes for {@code training/describe.py}, which documents
 * what goes through standard input and output.
 */
public final class Describe {
  private final DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));

  private Describe() {}

  /** Answers scenes until the input ends. */
  public static void main(String[] args) throws IOException {
    Describe describe = new Describe();
    DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
    for (byte[] head = in.readNBytes(12); head.length > 0; head = in.readNBytes(12)) {
      int[] shape = new int[3];
      ByteBuffer.wrap(head).asIntBuffer().get(shape);
      float[][] rows = new float[shape[0]][shape[1]];
      for (float[] row : rows) {
        ByteBuffer.wrap(in.readNBytes(4 * row.length)).asFloatBuffer().get(row);
      }
      SharedOptions options = new SharedOptions();
      options.threads(options, 1);
      options.seed(options, shape[0]);
      try (Matrix matrix = Matrix.copyOf(rows)) {
        Session.run(
            options.settings(), matrix, null, session -> describe.answer(session, shape[2]));
      }
      describe.out.flush();
    }
  }

  private boolean answer(Session session, int k) {
    Workers workers = session.workers();
    SplittableRandom random = session.random();
    Sample sample =
        Search.ranked(new NeighbourGraph(Sampler.draw(session, 0), random, workers), session);
    try {
      Centres given = new Centres(session.features().points().toArray(), sample.columns());
      write(Tessellation.of(sample.points, given, workers).cellOfPoint());
      if (sample.count() < Ranking.FEWEST_ROWS) {
        out.writeInt(0);
        out.writeInt(0);
        return false;
      }
      NeighbourGraph graph = new NeighbourGraph(sample, random, workers);
      Pool pool = new Pool(graph, 0, random, session);
      write(pool, pool.survey(new Islands(graph, 0).count()), workers);
      write(pool, k > 1 && k < sample.count() ? pool.thoroughly(k) : List.of(), workers);
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Pool pool, List<Candidate> candidates, Workers workers) throws IOException {
    out.writeInt(candidates.size());
    float[][] descriptions =
        candidates.isEmpty() ? new float[0][] : Descriptions.of(pool, candidates, workers);
    for (int at = 0; at < descriptions.length; at++) {
      write(candidates.get(at).labels());
      int[] bits = new int[descriptions[at].length];
      float[] own = descriptions[at];
      Arrays.setAll(bits, j -> Float.floatToIntBits(own[j]));
      write(bits);
    }
  }

  private void write(int[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length + 4).putInt(values.length);
    bytes.asIntBuffer().put(values);
    out.write(bytes.array());
  }
}
