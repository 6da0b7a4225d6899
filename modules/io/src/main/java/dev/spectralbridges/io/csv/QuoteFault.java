package dev.spectralbridges.io.csv;

import java.io.IOException;

/** A fault that another way of quoting may explain. */
public final class QuoteFault extends IOException {
  private static final long serialVersionUID = 1;

  QuoteFault(String problem) {
    super(
        problem
            + "; correct it, or use --quotes none if quotes are plain characters, or --quotes"
            + " backslash if they are escaped so");
  }
}
