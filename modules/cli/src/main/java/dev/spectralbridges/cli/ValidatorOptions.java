package dev.spectralbridges.cli;

import dev.spectralbridges.validation.Validator;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes a validator that works in the same space as the run, whichever command that is. */
final class ValidatorOptions {
  private ValidatorOptions() {}

  /** Takes over the preprocessing, the seed and the threads of a parsed command. */
  static Validator.Builder of(CommandSpec command) {
    Validator.Builder builder = Validator.builder();
    given(command, "--standardize", Boolean.class).ifPresent(builder::standardize);
    given(command, "--normalize", Boolean.class).ifPresent(builder::normalize);
    given(command, "--pca", Integer.class).ifPresent(builder::pca);
    given(command, "--seed", Long.class).ifPresent(builder::seed);
    given(command, "--threads", Integer.class).ifPresent(builder::threads);
    return builder;
  }

  private static <T> Optional<T> given(CommandSpec command, String name, Class<T> type) {
    return Optional.ofNullable(command.findOption(name))
        .map(OptionSpec::<Object>getValue)
        .map(type::cast);
  }
}
