package dev.spectralbridges.engine.revision;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.novelty.FamiliarFit;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.serving.cells.Calibration;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Corrections;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.cells.Region;
import dev.spectralbridges.serving.cells.Roster;
import dev.spectralbridges.serving.cells.Shares;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.EuclideanFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model whose cells can be added, dropped, moved and given to other clusters. */
public final class Draft {
  public final List<Cell> cells = new ArrayList<>();

  /** Empty, with no calibration, for a model that knows nothing of what is familiar. */
  public final List<Region> regions = new ArrayList<>();

  public @Nullable Calibration calibration;
  public final Map<Integer, String> names;
  public final Set<Integer> fixed;
  public DensePointMap map;

  /** The share of the rows that are noise. */
  public final double noise;

  private final CellTable table;
  private int used;

  public Draft(CellModel model) {
    table = model.table();
    map = model.finder().denseMap();
    names = new TreeMap<>(table.corrections().names());
    fixed = new TreeSet<>(table.corrections().fixed());
    used = table.roster().used();
    int[] numbers = table.roster().numbers();
    int[] rows = table.roster().rows();
    noise =
        rows.length == 0
            ? 0
            : rows[numbers.length] / Math.max(1, Arrays.stream(rows).asDoubleStream().sum());
    Familiar familiar = table.familiar();
    float[] radii = table.radii();
    float[] limits = table.limits();
    for (float[] centre : LinearMap.split(model.finder().values(), radii.length, map.outputs())) {
      int at = cells.size();
      Cell cell = new Cell(centre);
      cell.number = table.cluster(at);
      cell.radius = radii[at];
      cell.limit = limits.length == 0 ? 0 : limits[at];
      cell.groups =
          IntStream.range(0, table.levels()).map(level -> table.group(at, level)).toArray();
      table
          .shares()
          .listed(at)
          .forEach((cluster, share) -> cell.shares.put(numbers[cluster], share));
      cell.region = familiar == null ? 0 : familiar.regionOfCell()[at];
      cell.mass = familiar == null ? 1 : familiar.masses()[at];
      cells.add(cell);
    }
    if (familiar != null) {
      regions.addAll(familiar.regions());
      calibration = familiar.calibration();
    }
    // The cells of a cluster share the rows that it has, which leave out its noise.
    Map<Integer, Double> masses = masses();
    Map<Integer, Integer> rowsOf = new HashMap<>();
    IntStream.range(0, rows.length - 1)
        .forEach(cluster -> rowsOf.put(numbers[cluster], rows[cluster]));
    cells.forEach(
        cell ->
            cell.mass *=
                rowsOf.getOrDefault(cell.number, 1)
                    / Math.max(Double.MIN_NORMAL, masses.getOrDefault(cell.number, 0.0)));
  }

  /** Returns the rows that each cluster stands for, by its number. */
  public NavigableMap<Integer, Double> masses() {
    NavigableMap<Integer, Double> masses = new TreeMap<>();
    cells.forEach(cell -> masses.merge(cell.number, cell.mass, Double::sum));
    return masses;
  }

  public void require(int number) {
    if (!masses().containsKey(number)) {
      throw noCluster(number);
    }
  }

  public IllegalArgumentException noCluster(int number) {
    NavigableMap<Integer, Double> all = masses();
    return new IllegalArgumentException(
        "the model has no cluster %d; its %d clusters have numbers from %d to %d"
            .formatted(number, all.size(), all.firstKey(), all.lastKey()));
  }

  public int newNumber() {
    Checks.option(
        used < Roster.MOST_NUMBERS,
        "the count of numbers given out",
        used,
        "below that; fit a new model");
    return used++;
  }

  public void merge(int from, int into) {
    for (Cell cell : cells) {
      cell.addShare(from, into);
      cell.number = cell.number == from ? into : cell.number;
    }
  }

  /** Numbers the clusters from 0, in their order. */
  public void closeGaps() {
    Set<Integer> numbers = masses().keySet();
    cells.forEach(cell -> cell.shares.keySet().retainAll(numbers));
    used = 0;
    numbers.forEach(number -> merge(number, used++));
  }

  public EuclideanFinder finder() {
    int h = map.outputs();
    float[] centres = new float[cells.size() * h];
    IntStream.range(0, cells.size())
        .forEach(at -> System.arraycopy(cells.get(at).centre, 0, centres, at * h, h));
    return new EuclideanFinder(map, centres);
  }

  public CellModel model() {
    NavigableMap<Integer, Double> masses = masses();
    int[] numbers = masses.keySet().stream().mapToInt(number -> number).toArray();
    int[] clusterOfCell =
        cells.stream().mapToInt(cell -> Arrays.binarySearch(numbers, cell.number)).toArray();
    double total = masses.values().stream().mapToDouble(mass -> mass).sum();
    double unit = Math.max(1, total / (1 - noise) / (1 << 30));
    int[] rows =
        table.roster().rows().length == 0
            ? new int[0]
            : DoubleStream.concat(
                    masses.values().stream().mapToDouble(mass -> mass),
                    DoubleStream.of(total * noise / (1 - noise)))
                .mapToInt(mass -> (int) Math.round(mass / unit))
                .toArray();
    EuclideanFinder finder = finder();
    return new CellModel(
        finder,
        new CellTable(
            new Roster(numbers, used, rows),
            clusterOfCell,
            shares(numbers),
            floats(cell -> cell.radius),
            table.limits().length == 0 ? new float[0] : floats(cell -> cell.limit),
            Nesting.of(cells, clusterOfCell, table.ownLevel()),
            seen(finder),
            new Corrections(names, fixed).of(numbers)));
  }

  private float[] floats(ToDoubleFunction<Cell> value) {
    float[] values = new float[cells.size()];
    IntStream.range(0, values.length)
        .forEach(at -> values[at] = (float) value.applyAsDouble(cells.get(at)));
    return values;
  }

  private Shares shares(int[] numbers) {
    int[] starts = new int[cells.size() + 1];
    for (int at = 0; at < cells.size(); at++) {
      Cell cell = cells.get(at);
      cell.shares.keySet().removeIf(number -> Arrays.binarySearch(numbers, number) < 0);
      cell.shares.putIfAbsent(cell.number, 0f);
      starts[at + 1] = starts[at] + cell.shares.size();
    }
    int[] listed = new int[starts[cells.size()]];
    float[] values = new float[listed.length];
    int at = 0;
    for (Cell cell : cells) {
      float sum = (float) cell.shares.values().stream().mapToDouble(share -> share).sum();
      for (Map.Entry<Integer, Float> share : cell.shares.entrySet()) {
        listed[at] = Arrays.binarySearch(numbers, share.getKey());
        // What is left of 1 goes to the clusters that are not listed, if there are any.
        values[at++] =
            cell.shares.size() < numbers.length
                ? share.getValue()
                : sum > 0 ? Math.min(1, share.getValue() / sum) : 1f / numbers.length;
      }
    }
    return new Shares(numbers.length, starts, listed, values);
  }

  private CellTable.@Nullable Seen seen(EuclideanFinder finder) {
    if (calibration == null) {
      return null;
    }
    int[] kept = cells.stream().mapToInt(cell -> cell.region).distinct().sorted().toArray();
    Familiar familiar =
        FamiliarFit.of(
            Arrays.stream(kept).mapToObj(regions::get).toList(),
            cells.stream().mapToInt(cell -> Arrays.binarySearch(kept, cell.region)).toArray(),
            floats(cell -> cell.mass),
            calibration,
            finder);
    return new CellTable.Seen(familiar, table.marksNoise(), map.sketch() != null);
  }
}
