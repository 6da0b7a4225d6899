package dev.spectralbridges.benchmarks.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.io.DataFile;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Reading 20000 rows of an id and 16 decimals. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ReadBenchmark extends Timed {
  private Path file;

  @Setup
  public void setUp() throws IOException {
    file =
        Fixtures.file(
            "rows.csv",
            out -> {
              PrintStream csv = new PrintStream(out, false, UTF_8);
              csv.println("id,a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p");
              Generated source = new Generated(16);
              for (int row = 0; row < 20_000; row++) {
                csv.println(
                    "r" + row + "," + Arrays.toString(source.row()).replaceAll("[\\[ \\]]", ""));
              }
            });
  }

  @Benchmark
  public int readCsv() throws IOException {
    try (DataFile read = DataFile.read(file)) {
      return read.matrix().rows();
    }
  }
}
