package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.NotFinite;
import dev.spectralbridges.engine.automatic.Search;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Step;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.DenseFinder;
import dev.spectralbridges.serving.model.EuclideanFinder;
import dev.spectralbridges.serving.model.RowModel;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.serving.model.StoredModel;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows of a matrix the labels of a model. It keeps its buffers between calls, so work on
 * the caller's thread allocates only the result. Safe for any number of threads.
 */
public final class Labeller {
  /** So few rows take the plain loops of single points, which need no compiler to be fast. */
  private static final int FEW_ROWS = 8;

  /** Beyond so many products, even those rows are faster as a block. */
  private static final double PLAIN_PRODUCTS = 1 << 18;

  /** A search of so many products is over before a thread has started and ended. */
  private static final double ONE_THREAD_PRODUCTS = 1 << 23;

  /** One thread's search over blocks of mapped rows. */
  @FunctionalInterface
  public interface BlockSearch {
    /**
     * Writes the labels of the block's first {@code count} rows from {@code first} on. The full
     * rows are those before any shortening.
     */
    void label(float[] full, float[] rows, int count, int[] labels, int first);
  }

  private final StoredModel model;
  private final FeatureMap map;
  private final Supplier<BlockSearch> searches;

  /** The buffers that no call is using. There are as many as calls have overlapped, at most. */
  private final AtomicReferenceArray<@Nullable Buffers> idle =
      new AtomicReferenceArray<>(2 * Runtime.getRuntime().availableProcessors());

  /** Takes the model's own map, and searches that give what its finder gives. */
  public Labeller(StoredModel model, FeatureMap map, Supplier<BlockSearch> searches) {
    this.model = model;
    this.map = map;
    this.searches = searches;
  }

  /** Returns the labeller of a model whose finder is a {@link DenseFinder}. */
  public static Labeller of(StoredModel model) {
    if (model instanceof RowModel || !(model.finder() instanceof EuclideanFinder finder)) {
      FeatureMap map = new FeatureMap(((DenseFinder) model.finder()).denseMap());
      return new Labeller(model, map, () -> byFinder(model));
    }
    Locator locator = new Locator(finder);
    return new Labeller(model, locator.map(), () -> byKernels(model, locator));
  }

  private static BlockSearch byFinder(StoredModel model) {
    Scratch found = model.finder().newScratch();
    int d = model.finder().map().outputs();
    int width = model.finder().map() instanceof DensePointMap map ? map.fullWidth() : d;
    return (full, rows, count, labels, first) -> {
      for (int r = 0; r < count; r++) {
        model.finder().find(rows, r * d, found);
        labels[first + r] = model.label(found, full, r * width);
      }
    };
  }

  private static BlockSearch byKernels(StoredModel model, Locator locator) {
    Centres centres = locator.centres();
    Centres.Search search = centres.new Search(locator.map().blockRows());
    CellTable noisy =
        model instanceof CellModel cells && cells.table().marksNoise() ? cells.table() : null;
    int width = locator.map().plain().fullWidth();
    int d = centres.columns();
    return (full, rows, count, labels, first) -> {
      if (first == 0) {
        search.start(labels.length);
      }
      System.arraycopy(rows, 0, search.rows, 0, count * d);
      search.assign(count, labels, first);
      for (int r = 0; r < count; r++) {
        int centre = labels[first + r];
        labels[first + r] =
            noisy == null
                ? model.label(centre, 0)
                : noisy.label(centre, centres.distance(rows, r * d, centre), full, r * width);
      }
    };
  }

  /** Returns the label of each row, working on at most this many threads. */
  public int[] labels(Matrix points, int threads) {
    int[] labels = new int[points.rows()];
    boolean alone = Checks.atLeast(1, "threads", threads) == 1 || isSmall(points);
    if (alone && !points.isSparse() && map.takesInOrder(points)) {
      labelHere(points, labels);
    } else {
      map.mapAll(
          points,
          alone ? 1 : threads,
          () -> {
            BlockSearch search = searches.get();
            return FeatureMap.BlockConsumer.ofFullRows(
                (full, rows, first, count) -> search.label(full, rows, count, labels, first));
          });
    }
    return labels;
  }

  private boolean isSmall(Matrix points) {
    return points.rows() <= map.blockRows() || products(points.rows()) <= ONE_THREAD_PRODUCTS;
  }

  /** Returns the most that mapping and searching so many rows can cost. */
  private double products(int rows) {
    return (double) rows * (model.finder().count() + map.inputs()) * map.outputs();
  }

  private void labelHere(Matrix points, int[] labels) {
    Buffers buffers = take();
    try {
      buffers.passFor(labels.length).label(points, labels);
    } catch (NotFinite e) {
      throw map.named(e, points);
    } finally {
      giveBack(buffers);
    }
  }

  private Buffers take() {
    for (int slot = 0; slot < idle.length(); slot++) {
      Buffers buffers = idle.get(slot) == null ? null : idle.getAndSet(slot, null);
      if (buffers != null) {
        return buffers;
      }
    }
    return new Buffers();
  }

  private void giveBack(Buffers buffers) {
    for (int slot = 0; slot < idle.length(); slot++) {
      if (idle.get(slot) == null && idle.compareAndSet(slot, null, buffers)) {
        return;
      }
    }
  }

  /** What one call works with. Each part is made when it is first needed. */
  private final class Buffers {
    private @Nullable Pass byRow;
    private @Nullable Pass byBlock;

    Pass passFor(int rows) {
      if (rows > FEW_ROWS || products(rows) > PLAIN_PRODUCTS) {
        if (byBlock == null) {
          int count = map.blockRows();
          byBlock = new Pass(count, map.steps, map.newBuffer(count), searches.get());
        }
        return byBlock;
      }
      if (byRow == null) {
        Step[] steps = map.plain().steps().toArray(Step[]::new);
        byRow = new Pass(1, steps, new float[map.plain().room()], byFinder(model));
      }
      return byRow;
    }
  }

  /** Takes rows through steps and a search, so many at a time. */
  private final class Pass {
    private final int atOnce;
    private final Step[] steps;
    private final float[] rows;
    private final float[] spare;
    private final BlockSearch search;

    Pass(int atOnce, Step[] steps, float[] rows, BlockSearch search) {
      this.atOnce = atOnce;
      this.steps = steps;
      this.rows = rows;
      this.search = search;
      spare = new float[rows.length];
    }

    void label(Matrix points, int[] labels) {
      boolean sameFrame = map.narrowsLike(points);
      for (int first = 0, count; first < labels.length; first += count) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("interrupted");
        }
        count = Math.min(atOnce, labels.length - first);
        BlockMapper.loadChecked(map, points, first, count, rows);
        if (!sameFrame) {
          map.narrow(points, rows, count);
        }
        float[] mapped = BlockMapper.apply(steps, rows, first, count, spare);
        search.label(map.plain().full(mapped, rows, spare), mapped, count, labels, first);
      }
    }
  }
}
