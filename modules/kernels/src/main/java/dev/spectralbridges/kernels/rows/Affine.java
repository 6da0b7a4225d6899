package dev.spectralbridges.kernels.rows;

/** The map {@code (z - shift[j]) * scale[j]} on the columns of rows, in float arithmetic. */
public final class Affine {
  /** Short rows are mapped as one long run, which fills the vectors. */
  private static final int RUN = 1024;

  private final int columns;
  private final float[] shifts;
  private final float[] scales;

  public Affine(float[] shift, float[] scale) {
    columns = shift.length;
    int repeats = Math.max(1, RUN / columns);
    shifts = new float[repeats * columns];
    scales = new float[repeats * columns];
    for (int r = 0; r < repeats; r++) {
      System.arraycopy(shift, 0, shifts, r * columns, columns);
      System.arraycopy(scale, 0, scales, r * columns, columns);
    }
  }

  /** Maps {@code count} rows in place. */
  public void apply(float[] rows, int offset, int count) {
    for (int end = offset + count * columns; offset < end; offset += shifts.length) {
      TieredKernel.INSTANCE.shiftAndScale(
          rows, offset, Math.min(shifts.length, end - offset), shifts, scales);
    }
  }
}
