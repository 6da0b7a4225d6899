package dev.spectralbridges.cli.commands;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.cli.input.ModelOption;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Visible;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges edit MODEL}: merges, then splits, then names clusters. */
public final class EditCommand implements Command {
  private final Options options =
      new Options("edit", "Merge, split and name the clusters of a saved model, in that order.");
  private final Value<Path> modelFile = options.file("MODEL", "A file from cluster --model.");
  private final Value<Path> newFile =
      options.required("--model", "Save the new model here, which may be MODEL.");
  private final Value<List<String>> merges =
      options.repeated("--merge", "A,B", "Make these clusters one, with the first number.");
  private final Value<List<String>> splits =
      options.repeated(
          "--split", "N", "Part a cluster in two. The smaller part gets a new number.");
  private final Value<List<String>> names =
      options.repeated("--name", "N=TEXT", "Name a cluster. No text takes its name away.");

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    if (Stream.of(merges, splits, names).allMatch(option -> option.given().isEmpty())) {
      throw new IllegalArgumentException("say what to change, with --merge, --split or --name");
    }
    Destination saved =
        Objects.requireNonNull(new Outputs(List.of()).claimModel(newFile, Optional.empty()));
    BridgeModel model = ModelOption.loadBridges(modelFile.get(), "edit");
    StringBuilder done = new StringBuilder();
    for (String merge : merges.given().orElse(List.of())) {
      int[] all =
          Arrays.stream(merge.split(",", -1)).mapToInt(each -> number("--merge", each)).toArray();
      model = model.merge(all[0], Arrays.copyOfRange(all, 1, all.length));
      done.append("merged %s into %s\n".formatted(Visible.text(merge), all[0]));
    }
    for (String split : splits.given().orElse(List.of())) {
      int cluster = number("--split", split);
      model = model.split(cluster);
      done.append("split %s into %s and %s\n".formatted(cluster, cluster, model.clusters() - 1));
    }
    for (String name : names.given().orElse(List.of())) {
      int sign = name.indexOf('=');
      Checks.option(sign > 0, "--name", name, "a number, = and a text, as in 3=refunds");
      model = model.withName(number("--name", name.substring(0, sign)), name.substring(sign + 1));
      done.append("named ").append(Visible.text(name)).append('\n');
    }
    new Results().add(saved, model::save).write(console);
    console.print(done.toString());
  }

  private static int number(String option, String text) {
    Checks.option(
        text.strip().matches("[0-9]{1,9}"),
        "a cluster of " + option,
        "'" + text + "'",
        "a number from 0");
    return Integer.parseInt(text.strip());
  }
}
