package dev.spectralbridges.methods;

import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.kernels.graph.MergeTree;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All merges of {@link Agglomerative} clustering, which can be cut again at little cost. Immutable.
 *
 * <p>Nodes and heights are those of SciPy's linkage matrix: nodes 0 to n − 1 are the rows, and
 * merge i makes node n + i.
 */
public final class Dendrogram {
  private final MergeTree tree;
  private final double unit;
  private final double copheneticCorrelation;

  /**
   * The merge of two nodes.
   *
   * @param left the node with the lower number
   * @param right the node with the higher number
   * @param height their distance under the linkage, in the units of the preprocessed rows
   * @param size the number of rows in both together
   */
  public record Merge(int left, int right, double height, int size) {}

  Dendrogram(MergeTree tree, double unit, double copheneticCorrelation) {
    this.tree = tree;
    this.unit = unit;
    this.copheneticCorrelation = copheneticCorrelation;
  }

  /** Returns n, the number of rows. */
  public int rows() {
    return tree.rows();
  }

  /** Returns a copy of the n − 1 merges, whose heights never fall. */
  public List<Merge> merges() {
    return IntStream.range(0, rows() - 1)
        .mapToObj(
            i ->
                new Merge(
                    tree.left(i), tree.right(i), tree.height(i) * unit, tree.size(rows() + i)))
        .toList();
  }

  /** Returns the rows as a drawing has them, with the left node of each merge before the right. */
  public int[] leafOrder() {
    return tree.order(tree.positions(false));
  }

  /**
   * Returns the correlation, over all pairs of rows, between their distance and the height at which
   * they merge. It is NaN if all distances or all heights are equal.
   */
  public double copheneticCorrelation() {
    return copheneticCorrelation;
  }

  /**
   * Returns the k clusters that are left before the last k − 1 merges.
   *
   * @throws IllegalArgumentException if k is below 1, or there are fewer distinct points
   */
  public Clustering cut(int k) {
    return new MethodFit(numbering(k), List.of());
  }

  /** Returns the clusters that the merges up to and including this height make. */
  public Clustering cutAtHeight(double height) {
    return cut(clustersAt(checkHeight(height)));
  }

  /**
   * Cuts by Mojena's (1977) rule: before the first merge that lies more than this many standard
   * deviations above the mean height. Milligan and Cooper (1985) advise 1.25.
   *
   * @see <a href="https://doi.org/10.1093/comjnl/20.4.359">Hierarchical grouping methods and
   *     stopping rules: an evaluation</a>
   */
  public Clustering cutByMojena(double deviations) {
    return cut(clustersAt(mojenaHeight(Checks.positive("mojena", deviations))));
  }

  static double checkHeight(double height) {
    Checks.option(height >= 0, "height", height, "0 or more");
    return height;
  }

  Numbering numbering(int k) {
    Checks.enoughDistinct(Checks.atLeast(1, "clusters", k), clustersAt(0));
    return new Numbering(tree.groups(k), k);
  }

  int clustersAt(double height) {
    return 1 + (int) heights().filter(merge -> merge * unit > height).count();
  }

  double mojenaHeight(double deviations) {
    // Measured from the lowest, equal heights have exactly their own mean.
    double lowest = heights().findFirst().orElse(0);
    double mean = lowest + heights().map(height -> height - lowest).average().orElse(0);
    double squares = heights().map(height -> (height - mean) * (height - mean)).sum();
    return (mean + deviations * Math.sqrt(squares / Math.max(1, rows() - 2))) * unit;
  }

  private DoubleStream heights() {
    return IntStream.range(0, rows() - 1).mapToDouble(tree::height);
  }

  @Override
  public String toString() {
    return "Dendrogram[rows=" + rows() + "]";
  }
}
