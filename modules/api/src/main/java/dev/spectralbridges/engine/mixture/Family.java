package dev.spectralbridges.engine.mixture;

/** The three constraints that a covariance family puts on the components. */
public record Family(Tie volume, Tie shape, Tie orientation) {
  public enum Tie {
    EQUAL,
    VARYING,
    IDENTITY;

    private static Tie of(char letter) {
      return letter == 'E' ? EQUAL : letter == 'V' ? VARYING : IDENTITY;
    }

    private long copies(int k) {
      return this == EQUAL ? 1 : this == VARYING ? k : 0;
    }

    private Tie forOneComponent() {
      return this == VARYING ? EQUAL : this;
    }
  }

  /** Takes the three letters of a family, as in VVI. */
  public static Family of(String name) {
    return new Family(Tie.of(name.charAt(0)), Tie.of(name.charAt(1)), Tie.of(name.charAt(2)));
  }

  public boolean isDiagonal() {
    return orientation == Tie.IDENTITY;
  }

  /** Counts the free parameters of a mixture: proportions, means and covariances. */
  public long parameters(int k, long d) {
    return (k - 1)
        + k * d
        + volume.copies(k)
        + shape.copies(k) * (d - 1)
        + orientation.copies(k) * (d * (d - 1) / 2);
  }

  /**
   * Returns the simplest family of the same mixtures, so that such families tie to the last bit.
   */
  public Family simplest(int k, int d) {
    Family family = d == 1 ? new Family(volume, Tie.IDENTITY, Tie.IDENTITY) : this;
    return k > 1
        ? family
        : new Family(
            Tie.EQUAL, family.shape.forOneComponent(), family.orientation.forOneComponent());
  }
}
