package dev.spectralbridges.cli;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.AgglomerativeFit;
import dev.spectralbridges.methods.DbscanFit;
import dev.spectralbridges.methods.ExemplarFit;
import dev.spectralbridges.methods.GaussianMixtureFit;
import dev.spectralbridges.methods.GaussianMixtureModel;
import dev.spectralbridges.methods.KMeansFit;
import dev.spectralbridges.methods.LaplacianKModesFit;
import dev.spectralbridges.methods.LaplacianKModesModel;
import dev.spectralbridges.methods.MeanShiftFit;
import dev.spectralbridges.methods.SpectralClusteringFit;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/** What the result of each method offers beyond its labels. */
final class Findings {
  private Findings() {}

  /** A soft assignment. Its shares stay usable after the matrix is closed. */
  record Shares(int clusters, IntFunction<float[]> ofRow) {
    static Shares of(int clusters, IntFunction<double[]> ofRow) {
      return new Shares(
          clusters,
          row -> {
            double[] wide = ofRow.apply(row);
            float[] shares = new float[wide.length];
            for (int cluster = 0; cluster < wide.length; cluster++) {
              shares[cluster] = (float) wide[cluster];
            }
            return shares;
          });
    }
  }

  static Optional<ClusterModel> model(Clustering clustering) {
    return switch (clustering) {
      case BridgeFit fit -> Optional.of(fit.model());
      case KMeansFit fit -> Optional.of(fit.model());
      case ExemplarFit fit -> fit.model();
      case GaussianMixtureFit fit -> Optional.of(fit.model());
      case MeanShiftFit fit -> Optional.of(fit.model());
      case LaplacianKModesFit fit -> Optional.of(fit.model());
      default -> Optional.empty();
    };
  }

  static Optional<Shares> shares(Clustering clustering, Matrix points, int threads) {
    return switch (clustering) {
      case BridgeFit fit -> Optional.of(new Shares(fit.clusters(), fit::softAssignment));
      case GaussianMixtureFit fit -> shares(fit.model(), points, threads);
      case LaplacianKModesFit fit ->
          Optional.of(Shares.of(fit.model().clusters(), fit::probabilities));
      default -> Optional.empty();
    };
  }

  /** Returns the shares of new rows under a model of another method than Spectral Bridges. */
  static Optional<Shares> shares(ClusterModel model, Matrix points, int threads) {
    Optional<double[][]> table =
        switch (model) {
          case GaussianMixtureModel mixture -> Optional.of(mixture.probabilities(points, threads));
          case LaplacianKModesModel modes -> Optional.of(modes.probabilities(points, threads));
          default -> Optional.empty();
        };
    return table.map(rows -> Shares.of(model.clusters(), row -> rows[row]));
  }

  /** Adds the method's own figures. */
  static void describe(Clustering clustering, Input input, Summary summary) {
    switch (clustering) {
      case BridgeFit fit -> {
        summary.addValue("cell_inertia", fit.cellInertia());
        summary.addFact("cells", fit.cells());
        summary.addFact("eigengap", fit.eigengap());
      }
      case KMeansFit fit -> {
        summary.addFact("inertia", fit.inertia());
        summary.addFact("iterations", fit.iterations());
      }
      case ExemplarFit fit -> {
        summary.addFact("cost", fit.cost());
        summary.addValue("exemplars", Arrays.stream(fit.exemplars()).mapToObj(input::id).toList());
      }
      case AgglomerativeFit fit ->
          summary.addFact("cophenetic_correlation", fit.dendrogram().copheneticCorrelation());
      case GaussianMixtureFit fit -> {
        summary.addFact("covariance", fit.score().covariance().name());
        summary.addFact("log_likelihood", fit.score().logLikelihood());
        summary.addFact("parameters", fit.score().parameters());
        summary.addFact("bic", fit.score().bic());
      }
      case SpectralClusteringFit fit -> summary.addFact("eigengap", fit.eigengap());
      case DbscanFit fit -> {
        summary.addFact("eps", fit.eps());
        summary.addFact("core_rows", fit.coreRows().length);
        summary.addFact("noise_rows", input.points().rows() - Arrays.stream(fit.sizes()).sum());
      }
      case MeanShiftFit fit -> summary.addFact("sigma", fit.sigma());
      case LaplacianKModesFit fit -> {
        summary.addFact("lambda", fit.lambda());
        summary.addFact("sigma", fit.sigma());
        summary.addFact("objective", fit.objective());
      }
      default -> {}
    }
  }
}
