package dev.spectralbridges.benchmarks;

import dev.spectralbridges.benchmarks.accuracy.AccuracyTables;
import dev.spectralbridges.benchmarks.accuracy.ActiveClaims;
import dev.spectralbridges.benchmarks.accuracy.AffinityClaims;
import dev.spectralbridges.benchmarks.accuracy.KModes;
import dev.spectralbridges.benchmarks.accuracy.Sampling;
import dev.spectralbridges.benchmarks.jmh.KernelRate;
import dev.spectralbridges.benchmarks.regression.Regression;
import dev.spectralbridges.benchmarks.scores.Scores;
import dev.spectralbridges.benchmarks.speed.ChoosingK;
import dev.spectralbridges.benchmarks.speed.ClassicMethods;
import dev.spectralbridges.benchmarks.speed.ColdStart;
import dev.spectralbridges.benchmarks.speed.DefaultFit;
import dev.spectralbridges.benchmarks.speed.DensityPeers;
import dev.spectralbridges.benchmarks.speed.Latency;
import dev.spectralbridges.benchmarks.speed.Peers;
import dev.spectralbridges.benchmarks.speed.Places;
import dev.spectralbridges.benchmarks.speed.Reading;
import dev.spectralbridges.benchmarks.speed.ReadingFormats;
import dev.spectralbridges.benchmarks.speed.ReadingMemory;
import dev.spectralbridges.benchmarks.speed.Scaling;
import dev.spectralbridges.benchmarks.speed.Scoring;
import dev.spectralbridges.benchmarks.speed.ServingStart;
import dev.spectralbridges.benchmarks.speed.Soak;
import dev.spectralbridges.benchmarks.speed.Solvers;
import dev.spectralbridges.benchmarks.work.WorkCounts;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      AccuracyTables.class,
      KModes.class,
      KernelRate.class,
      Peers.class,
      DefaultFit.class,
      ChoosingK.class,
      DensityPeers.class,
      ClassicMethods.class,
      Latency.class,
      ServingStart.class,
      Scaling.class,
      Places.class,
      Sampling.class,
      Soak.class,
      Solvers.class,
      ColdStart.class,
      Reading.class,
      ReadingMemory.class,
      ReadingFormats.class,
      Scoring.OfSilhouette.class,
      Scoring.OfAffinities.class,
      AffinityClaims.class,
      ActiveClaims.class,
      Regression.class,
      Scores.class,
      WorkCounts.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
