package dev.spectralbridges.benchmarks;

import dev.spectralbridges.benchmarks.jmh.KernelRate;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {KernelRate.class})
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
