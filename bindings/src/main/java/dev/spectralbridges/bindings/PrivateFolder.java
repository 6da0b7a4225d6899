package dev.spectralbridges.bindings;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** A folder that only this user can write to, so that code may be loaded from it. */
final class PrivateFolder {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");

  private PrivateFolder() {}

  /** Returns this user's lasting folder, or a new one if someone else holds that name. */
  static Path under(Path parent) throws IOException {
    Files.createDirectories(parent);
    String user = System.getProperty("user.name", "").replaceAll("[^\\w.-]", "_");
    Path folder = parent.resolve("spectral-bridges-" + user);
    if (!parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      // On Windows the temporary folder is the user's own.
      return Files.createDirectories(folder);
    }
    try {
      return Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
    } catch (FileAlreadyExistsException e) {
      // A process may have no user name, so a folder that it makes shows who it is.
      Path fresh = Files.createTempDirectory(parent, "spectral-bridges-");
      PosixFileAttributes found =
          Files.readAttributes(folder, PosixFileAttributes.class, NOFOLLOW_LINKS);
      if (found.isDirectory()
          && found.owner().equals(Files.getOwner(fresh))
          && found.permissions().equals(OWNER_ONLY)) {
        Files.delete(fresh);
        return folder;
      }
      return fresh;
    }
  }
}
