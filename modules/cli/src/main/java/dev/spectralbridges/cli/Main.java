package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.cli.commands.ClusterCommand;
import dev.spectralbridges.cli.commands.Command;
import dev.spectralbridges.cli.commands.CompletionCommand;
import dev.spectralbridges.cli.commands.EditCommand;
import dev.spectralbridges.cli.commands.EmbedCommand;
import dev.spectralbridges.cli.commands.ExportCommand;
import dev.spectralbridges.cli.commands.PredictCommand;
import dev.spectralbridges.cli.commands.ScoreCommand;
import dev.spectralbridges.cli.commands.SuggestCommand;
import dev.spectralbridges.cli.commands.UpdateCommand;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Version;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs one command, and turns its outcome into an exit status. */
public final class Main {
  private static final int OK = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs the command and exits. */
  public static void main(String[] args) {
    // picocli would otherwise load converters for types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // One line for a log record, whichever backend System.Logger finds.
    for (String key :
        List.of("jdk.system.logger.format", "java.util.logging.SimpleFormatter.format")) {
      System.getProperties().putIfAbsent(key, "note: %5$s%n");
    }
    // Java cannot tell whether standard error alone is a terminal, so the launcher does.
    boolean terminal = Boolean.getBoolean("bridges.terminal");
    System.exit(
        run(new Console(new FileOutputStream(FileDescriptor.out), System.err, terminal), args));
  }

  static int run(Console console, String... args) {
    try {
      dispatch(console, args);
      return OK;
    } catch (ParameterException e) {
      console.error(e.getMessage());
      console.print(advice(e));
      return BAD_INPUT;
    } catch (IllegalArgumentException e) {
      console.error(e.getMessage());
      return BAD_INPUT;
    } catch (Destination.ClosedPipeException e) {
      return OK;
    } catch (IOException | UncheckedIOException | IllegalStateException e) {
      console.error(e.getMessage());
      return FAILED;
    } catch (OutOfMemoryError e) {
      console.error(
          "out of memory (%s); raise the heap limit, as in BRIDGES_JAVA_OPTS=-Xmx8g"
              .formatted(e.getMessage()));
      return FAILED;
    }
  }

  private static void dispatch(Console console, String[] args) throws IOException {
    Options top = new Options("bridges", "Finds clusters of any shape in a table of numbers.");
    top.addVersion();
    List<Command> commands =
        List.of(
            new ClusterCommand(),
            new PredictCommand(),
            new UpdateCommand(),
            new EditCommand(),
            new ExportCommand(),
            new SuggestCommand(),
            new EmbedCommand(),
            new ScoreCommand(),
            new CompletionCommand());
    CommandLine parser = new CommandLine(top.spec());
    for (Command command : commands) {
      parser.addSubcommand(command.spec().name(), new CommandLine(command.spec()));
    }
    ParseResult parsed = parser.setExpandAtFiles(false).parseArgs(args);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      CommandLine subject = chosen.commandSpec().commandLine();
      print(console, subject.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (parsed.isVersionHelpRequested()) {
      print(console, "bridges " + Version.read() + "\n");
    } else if (!parsed.hasSubcommand()) {
      List<String> names = List.copyOf(top.spec().subcommands().keySet());
      throw new ParameterException(parser, "name a command: " + String.join(", ", names));
    } else {
      for (Command command : commands) {
        if (command.spec().name().equals(chosen.commandSpec().name())) {
          command.run(console);
        }
      }
    }
  }

  private static String advice(ParameterException mistake) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String guess = "";
    if (mistake instanceof UnmatchedArgumentException unknown
        && !unknown.getSuggestions().isEmpty()) {
      guess = "Did you mean " + String.join(" or ", unknown.getSuggestions()) + "? ";
    }
    return "%sSee '%s --help'.%n".formatted(guess, command.qualifiedName());
  }

  private static void print(Console console, String text) throws IOException {
    Destination.standardOutput("--help").stream(console, out -> out.write(text.getBytes(UTF_8)));
  }
}
