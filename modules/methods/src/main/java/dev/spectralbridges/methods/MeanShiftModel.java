package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.gaussian.GaussianShift;
import dev.spectralbridges.kernels.neighbours.NearestScan;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.density.Climb;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Labels a point by climbing the density of the training rows, until it meets one of those rows or
 * comes to rest at a mode. A point beyond the kernel's reach goes with its nearest row.
 */
final class MeanShiftModel implements ClusterModel {
  static final String KIND = "meanshift";

  private final FeatureMap map;
  private final NeighbourIndex rows;
  private final int[] labels;

  /** In the order of the clusters. */
  private final Centres modes;

  private final double sigma;
  private final int iterations;

  MeanShiftModel(
      FeatureMap map,
      NeighbourIndex rows,
      int[] labels,
      float[] modes,
      double sigma,
      int iterations) {
    this.map = map;
    this.rows = rows;
    this.labels = labels;
    this.modes = new Centres(modes, rows.columns());
    this.sigma = sigma;
    this.iterations = iterations;
  }

  static MeanShiftModel parse(ModelInput in) throws IOException {
    FeatureMap map = FeatureMap.read(in);
    int d = map.outputs();
    double sigma = in.readDouble("sigma");
    if (sigma <= 0) {
      throw in.invalid("sigma is " + sigma);
    }
    int iterations = in.readInt("the limit of iterations", 1, Integer.MAX_VALUE);
    int k = in.readCount("the number of modes");
    float[] modes = in.readFloats("the modes", (long) k * d);
    int n = in.readCount("the number of rows");
    float[] rows = in.readFloats("the rows", (long) n * d);
    int[] labels = in.readInts("the clusters", n, 0, k - 1);
    try (Workers workers = new Workers(1, null)) {
      return new MeanShiftModel(
          map, new NeighbourIndex(rows, d, workers), labels, modes, sigma, iterations);
    }
  }

  @Override
  public void save(OutputStream out) throws IOException {
    ModelFile.write(
        out,
        KIND,
        body -> {
          map.write(body);
          body.writeDoubles(new double[] {sigma});
          body.writeInt(iterations);
          body.writeInt(modes.count());
          body.writeFloats(modes.values());
          body.writeInt(rows.count());
          body.writeFloats(rows.toArray());
          body.writeInts(labels);
        });
  }

  float[] modes() {
    return modes.values();
  }

  @Override
  public int clusters() {
    return modes.count();
  }

  @Override
  public int columns() {
    return map.inputs();
  }

  @Override
  public List<String> columnNames() {
    return map.columnNames();
  }

  @Override
  public double[] columnMeans() {
    return map.plain().inputs().means().clone();
  }

  @Override
  public Map<String, String> settings() {
    return map.plain().inputs().provenance().settings();
  }

  @Override
  public double[] columnMedians() {
    return map.plain().inputs().medians().clone();
  }

  @Override
  public int predict(double[] point) {
    int[] label = new int[1];
    new Climber(label).accept(map.map(point, map.newBuffer(1), map.newBuffer(1)), 0, 1);
    return label[0];
  }

  @Override
  public int[] predict(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    int[] found = new int[points.rows()];
    map.mapAll(points, threads, () -> new Climber(found));
    return found;
  }

  @Override
  public String toString() {
    return "MeanShiftModel[clusters=%d, columns=%d]".formatted(clusters(), columns());
  }

  /** One thread's climbing points. When one has its label, the next takes its place. */
  private final class Climber implements FeatureMap.BlockConsumer {
    private final int d = rows.columns();
    private final GaussianShift shift = new GaussianShift(rows, sigma);
    private final NearestScan search = rows.newSearch(1);
    private final float[] distances = modes.newDistances();
    private final float[] places = new float[GaussianShift.POINTS * d];
    private final int[] owners = new int[GaussianShift.POINTS];
    private final int[] steps = new int[GaussianShift.POINTS];
    private final int[] found;
    private int climbing;

    Climber(int[] found) {
      this.found = found;
    }

    @Override
    public void accept(float[] points, int first, int count) {
      for (int next = 0; next < count || climbing > 0; ) {
        if (next < count && climbing < owners.length) {
          goOn(points, next * d, first + next, 0);
          next++;
        } else {
          step();
        }
      }
    }

    /**
     * Gives a point the label of its nearest row, and keeps it climbing unless it is at that row.
     */
    private void goOn(float[] points, int offset, int owner, int stepsTaken) {
      Neighbours nearest = search.find(points, offset);
      found[owner] = labels[nearest.row(0, 0)];
      double distance = Math.sqrt(nearest.squaredDistance(0, 0));
      if (distance > Climb.MEETING * sigma && distance < Math.min(6 * sigma, 0x1p40)) {
        System.arraycopy(points, offset, places, climbing * d, d);
        owners[climbing] = owner;
        steps[climbing++] = stepsTaken;
      }
    }

    private void step() {
      int count = climbing;
      shift.step(places, 0, count);
      climbing = 0;
      for (int i = 0; i < count; i++) {
        if (Math.sqrt(shift.squaredMove(i)) > Climb.REST * sigma && steps[i] + 1 < iterations) {
          goOn(places, i * d, owners[i], steps[i] + 1);
        } else if (shift.density(i) > 0) {
          found[owners[i]] = modes.nearest(places, i * d, distances);
        }
      }
    }
  }
}
