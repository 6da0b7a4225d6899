package dev.spectralbridges.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares the options of one command. It uses picocli's model, because reading annotations would
 * add to the start-up time of every run.
 */
final class Options {
  /** The value of an option or parameter, once the arguments are parsed. */
  static final class Value<T> {
    private final ArgSpec argument;

    private Value(ArgSpec argument) {
      this.argument = argument;
    }

    /** Returns the value, if the user gave one. */
    Optional<T> given() {
      return Optional.ofNullable(argument.<T>getValue());
    }

    /** Refuses this option, if it is given, unless what it needs holds. */
    void needs(boolean met, String need) {
      if (!met && given().isPresent() && argument instanceof OptionSpec option) {
        throw new IllegalArgumentException(option.longestName() + " needs " + need);
      }
    }

    /** Returns the value of a required argument or a flag. */
    T get() {
      return Objects.requireNonNull(argument.<T>getValue());
    }
  }

  private final CommandSpec spec;

  Options(String command, String description) {
    spec = CommandSpec.create().name(command);
    spec.usageMessage().description(description).sortOptions(false).abbreviateSynopsis(true);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  CommandSpec spec() {
    return spec;
  }

  void addVersion() {
    spec.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
  }

  /** Adds the next positional parameter, which is required. */
  Value<Path> file(String label, String description) {
    PositionalParamSpec parameter =
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity("1")
            .required(true)
            .type(Path.class)
            .paramLabel(label)
            .description(description)
            .build();
    spec.addPositional(parameter);
    return new Value<>(parameter);
  }

  <T> Value<T> optional(String name, String label, Class<T> type, String description) {
    return add(option(name, label, type, description));
  }

  <T> Value<T> converted(
      String name, String label, Class<T> type, ITypeConverter<T> converter, String description) {
    return add(option(name, label, type, description).converters(converter));
  }

  /** Adds an option that takes names separated by commas, and may be repeated. */
  Value<List<String>> names(String name, String description) {
    return list(name, "A,B", String.class, description);
  }

  /** Adds an option that takes values separated by commas, and may be repeated. */
  <T> Value<List<T>> list(String name, String label, Class<T> type, String description) {
    return add(
        option(name, label, List.class, description)
            .auxiliaryTypes(type)
            .splitRegex(",")
            .hideParamSyntax(true));
  }

  Value<Boolean> flag(String name, String description) {
    return add(
        OptionSpec.builder(name).type(boolean.class).initialValue(false).description(description));
  }

  private static OptionSpec.Builder option(
      String name, String label, Class<?> type, String description) {
    return OptionSpec.builder(name).paramLabel(label).type(type).description(description);
  }

  private <T> Value<T> add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return new Value<>(option);
  }
}
