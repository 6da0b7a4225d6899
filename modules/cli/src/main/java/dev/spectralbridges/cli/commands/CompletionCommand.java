package dev.spectralbridges.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import java.io.IOException;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code bridges completion [SHELL]}: prints a script that completes commands and options. */
public final class CompletionCommand implements Command {
  private static final List<String> SHELLS = List.of("bash", "zsh");

  private final Options options =
      new Options("completion", "Print the script for tab completion in bash or zsh.");
  private final PositionalParamSpec shell =
      PositionalParamSpec.builder()
          .index("0")
          .arity("0..1")
          .type(String.class)
          .paramLabel("SHELL")
          .completionCandidates(SHELLS)
          .description("bash or zsh. Load the script with: eval \"$(bridges completion)\"")
          .build();

  public CompletionCommand() {
    options.spec().addPositional(shell);
  }

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    String name = shell.getValue();
    if (name != null && !SHELLS.contains(name)) {
      throw new IllegalArgumentException("there is completion for bash and zsh, not for " + name);
    }
    // One script serves both shells.
    CommandSpec top = spec().root();
    byte[] script = AutoComplete.bash(top.name(), top.commandLine()).getBytes(UTF_8);
    Destination.standardOutput("completion").stream(console, out -> out.write(script));
  }
}
