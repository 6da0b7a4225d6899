package dev.spectralbridges.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.data.internal.Visible;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The arguments that a command was given, read from the parser so that no option is forgotten. */
public record Invocation(CommandSpec command) {
  /** Repeating a run should overwrite nobody's files. */
  private static final Set<String> OUTPUTS =
      Set.of("-o", "--model", "--report", "--summary", "--table", "--name-clusters");

  private static final Pattern PLAIN = Pattern.compile("[\\w@%+:,./-][\\w@%+:,./=-]*");

  private boolean has(String option) {
    return parsed().hasMatchedOption(option);
  }

  /** Returns the names of the options that were given. */
  public List<String> options() {
    return parsed().matchedOptions().stream().map(OptionSpec::longestName).toList();
  }

  private boolean isOn(String flag) {
    return parsed().matchedOptionValue(flag, false);
  }

  /** Returns a line for a POSIX shell, without the outputs, and with each default not given. */
  public String line(Map<String, String> defaults) {
    List<String> words = new ArrayList<>(List.of("bridges", command.name()));
    for (var parameter : command.positionalParameters()) {
      for (String file : parameter.originalStringValues()) {
        words.add(file.startsWith("-") && file.length() > 1 ? "./" + file : file);
      }
    }
    for (OptionSpec option : new LinkedHashSet<>(parsed().matchedOptions())) {
      String name = option.longestName();
      if (option.type() == boolean.class) {
        words.addAll(isOn(name) ? List.of(name) : List.of());
      } else if (!isOutput(name)) {
        for (String value : option.originalStringValues()) {
          words.addAll(value.startsWith("-") ? List.of(name + "=" + value) : List.of(name, value));
        }
      }
    }
    defaults.keySet().stream()
        .filter(name -> !has(name))
        .sorted(Comparator.reverseOrder())
        .forEach(name -> words.addAll(List.of(name, defaults.getOrDefault(name, ""))));
    return words.stream().map(Invocation::quote).collect(Collectors.joining(" "));
  }

  private boolean isOutput(String option) {
    return (OUTPUTS.contains(option) || option.startsWith("--save-"))
        && !(option.equals("--model") && command.name().equals("score"));
  }

  private ParseResult parsed() {
    return command.commandLine().getParseResult();
  }

  private static String quote(String word) {
    if (PLAIN.matcher(word).matches()) {
      return word;
    }
    StringBuilder quoted = new StringBuilder("'");
    for (int c : word.codePoints().toArray()) {
      if (c != '\n' && Visible.acts(c)) { // A page cannot hold it, so the shell must make it.
        quoted.append("'\"$(printf '");
        for (byte unit : Character.toString(c).getBytes(UTF_8)) {
          quoted.append("\\%03o".formatted(unit & 0xff));
        }
        quoted.append("')\"'");
      } else {
        quoted.append(c == '\'' ? "'\\''" : Character.toString(c));
      }
    }
    return quoted.append('\'').toString();
  }
}
