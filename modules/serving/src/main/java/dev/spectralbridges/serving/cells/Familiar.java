package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a model has seen: enough to tell how novel a point is, and to learn from more rows.
 *
 * @param firstOfCell the prototype that is likeliest to be near a point of each cell
 * @param masses the rows that each cell stands for, less those that are forgotten
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Familiar(
    List<Region> regions,
    int[] regionOfCell,
    int[] firstOfCell,
    float[] masses,
    Calibration calibration)
    implements Supplier<Familiar> {
  @Override
  public Familiar get() {
    return this;
  }

  public Region region(int cell) {
    return regions.get(regionOfCell[cell]);
  }

  /** Scores a row, before any shortening, that lies in this cell. See {@link Region#score}. */
  public float score(float[] rows, int offset, int cell, float enough) {
    return region(cell).score(rows, offset, firstOfCell[cell], enough);
  }

  void write(ModelOutput out) {
    out.writeInt(regions.size());
    regions.forEach(region -> region.write(out));
    out.writeInts(regionOfCell);
    out.writeInts(firstOfCell);
    out.writeFloats(masses);
    calibration.write(out);
  }

  static Familiar read(ModelInput in, int cells, int columns) throws IOException {
    List<Region> regions = new ArrayList<>();
    for (int left = in.readInt("the number of regions", 1, cells); left > 0; left--) {
      regions.add(Region.read(in, columns));
    }
    int[] regionOfCell = in.readInts("a cell's region", cells, 0, regions.size() - 1);
    int[] firstOfCell = in.readInts("a cell's prototype", cells, 0, Integer.MAX_VALUE);
    for (int cell = 0; cell < cells; cell++) {
      if (firstOfCell[cell] >= regions.get(regionOfCell[cell]).count()) {
        throw in.invalid("the prototype of cell " + cell + " is not there");
      }
    }
    return new Familiar(
        regions,
        regionOfCell,
        firstOfCell,
        in.readFloats("the masses", cells),
        Calibration.read(in));
  }
}
