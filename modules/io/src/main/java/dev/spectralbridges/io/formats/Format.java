package dev.spectralbridges.io.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.spectralbridges.io.array.IdxHeader;

/** The kind of a file, told by its first bytes. */
enum Format {
  NPY,
  IDX,
  PARQUET,
  ZIP,
  OTHER;

  /** Enough for the mark of a tar archive. */
  static final int MAGIC_BYTES = 512;

  static Format of(byte[] start) {
    String magic = new String(start, ISO_8859_1);
    if (magic.startsWith("\223NUMPY")) {
      return NPY;
    }
    if (start.length >= 3 && magic.startsWith("\0\0") && IdxHeader.isType(start[2])) {
      return IDX;
    }
    if (magic.startsWith("PAR1\25") || magic.startsWith("PAR1\31")) {
      return PARQUET;
    }
    return magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6") ? ZIP : OTHER;
  }
}
