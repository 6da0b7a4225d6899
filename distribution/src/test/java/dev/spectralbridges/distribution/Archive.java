package dev.spectralbridges.distribution;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** The zip files that this module builds. */
final class Archive {
  private Archive() {}

  /** Unpacks it into a path with spaces under this folder, and returns the launcher's folder. */
  static Path unpack(Path folder) throws IOException {
    Path target = folder.resolve("my tools (new)");
    String system = OS.LINUX.isCurrentOs() ? "linux" : OS.MAC.isCurrentOs() ? "macosx" : "windows";
    Path archive =
        of(system + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x86_64"));
    try (FileSystem zip =
            FileSystems.newFileSystem(archive, Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      for (Path entry : entries.toList()) {
        Path copy = Files.copy(entry, target.resolve(entry.toString().substring(1)));
        if (!OS.WINDOWS.isCurrentOs() && Files.isRegularFile(entry)) {
          Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(entry));
        }
      }
    }
    return target.resolve("bridges-" + System.getProperty("bridges.version"));
  }

  static Path of(String platform) {
    return Path.of(System.getProperty("bridges.archive") + "-" + platform + ".zip");
  }
}
