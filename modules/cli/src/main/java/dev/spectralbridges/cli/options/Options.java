package dev.spectralbridges.cli.options;

import dev.spectralbridges.data.internal.Checks;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * Declares the options of one command. It uses picocli's model, because reading annotations would
 * add to the start-up time of every run.
 */
public final class Options {
  /** The value of an option or parameter, once the arguments are parsed. */
  public static final class Value<T> {
    private final ArgSpec argument;

    private Value(ArgSpec argument) {
      this.argument = argument;
    }

    /** Returns the value, if the user gave one. */
    public Optional<T> given() {
      return Optional.ofNullable(argument.<T>getValue());
    }

    /** Returns the constant that the value names, if the user gave one. */
    public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
      return given()
          .map(word -> choose(((OptionSpec) argument).longestName(), word.toString(), type));
    }

    /** Refuses this option, if it is given, unless what it needs holds. */
    public void needs(boolean met, String need) {
      if (!met && given().isPresent() && argument instanceof OptionSpec option) {
        throw new IllegalArgumentException(option.longestName() + " needs " + need);
      }
    }

    /** Returns the value of a required argument or a flag. */
    public T get() {
      return Objects.requireNonNull(argument.<T>getValue());
    }
  }

  private final CommandSpec spec;

  /** Starts a group of options, which a command takes over with {@link #addAll}. */
  public Options() {
    spec = CommandSpec.create();
  }

  public Options(String command, String description) {
    spec = CommandSpec.create().name(command);
    spec.usageMessage().description(description).sortOptions(false).abbreviateSynopsis(true);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  public CommandSpec spec() {
    return spec;
  }

  public void addAll(Options group) {
    for (OptionSpec option : group.spec.options()) {
      spec.addOption(option);
    }
  }

  public boolean declares(String name) {
    return spec.optionsMap().containsKey(name);
  }

  public void addVersion() {
    spec.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
  }

  /** Adds the next positional parameter, which is required. */
  public Value<Path> file(String label, String description) {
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

  public <T> Value<T> optional(String name, String label, Class<T> type, String description) {
    return add(option(name, label, type, description));
  }

  /** Adds an option that must name a file. */
  public Value<Path> required(String name, String description) {
    return add(option(name, "FILE", Path.class, description).required(true));
  }

  public <T> Value<T> converted(
      String name, String label, Class<T> type, ITypeConverter<T> converter, String description) {
    return add(option(name, label, type, description).converters(converter));
  }

  /** Adds an option that takes names separated by commas, and may be repeated. */
  public Value<List<String>> names(String name, String description) {
    return list(name, "A,B", String.class, description);
  }

  /** Adds an option that takes values separated by commas, and may be repeated. */
  public <T> Value<List<T>> list(String name, String label, Class<T> type, String description) {
    return add(
        option(name, label, List.class, description)
            .auxiliaryTypes(type)
            .splitRegex(",")
            .hideParamSyntax(true));
  }

  /** Adds an option that may be repeated, and whose values may hold commas. */
  public Value<List<String>> repeated(String name, String label, String description) {
    return add(option(name, label, List.class, description).auxiliaryTypes(String.class));
  }

  public Value<Boolean> flag(String name, String description) {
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

  /** Returns how a constant is written on the command line. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E choose(String option, String given, Class<E> type) {
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Options::word).toList();
    int place = words.indexOf(given.toLowerCase(Locale.ROOT).replace('_', '-'));
    Checks.option(place >= 0, option, given, "one of " + String.join(", ", words));
    return type.getEnumConstants()[place];
  }

  public static Double numberOrInfinity(String text) {
    try {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "inf", "infinity" -> Double.POSITIVE_INFINITY;
        default -> Double.parseDouble(text);
      };
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is neither a number nor inf");
    }
  }
}
