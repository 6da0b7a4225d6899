package dev.spectralbridges.cli.commands;

import dev.spectralbridges.cli.input.ModelOption;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.methods.Onnx;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges export MODEL -o FILE.onnx}: writes a model for runtimes outside the JVM. */
public final class ExportCommand implements Command {
  private final Options options =
      new Options("export", "Write a saved model as ONNX, for Python, Go or a browser.");
  private final Value<Path> modelFile = options.file("MODEL", "A file from cluster --model.");
  private final Value<Path> resultFile = options.required("-o", "Write the ONNX file here.");

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    Destination result =
        Objects.requireNonNull(
            new Outputs(List.of(modelFile.get())).claim("export -o", resultFile));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Onnx.export(ModelOption.load(modelFile.get()), bytes);
    new Results().add(result, bytes::writeTo).write(console);
  }
}
