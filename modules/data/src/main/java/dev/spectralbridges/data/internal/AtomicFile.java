package dev.spectralbridges.data.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a file whole or not at all. */
public final class AtomicFile implements Closeable {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  private static final Pattern DESCRIPTOR =
      Pattern.compile("/(?:dev|proc/[0-9]+(?:/task/[0-9]+)?)/fd/([0-9]{1,9})");

  private final Path target;
  private final Path partial;
  private final FileChannel channel;
  private @Nullable Path old;

  /**
   * Produces the bytes of a file. It flushes what it wraps around the stream and closes nothing.
   */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes beside the target and renames. A file that is replaced keeps its group and permissions,
   * and a symbolic link is followed even if its target does not exist yet. What {@linkplain
   * #isStream is a stream} is appended to.
   */
  public static void write(Path file, Content content) throws IOException {
    if (isStream(file)) {
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(file, WRITE, APPEND))) {
        content.writeTo(out);
      }
      return;
    }
    try (AtomicFile replacement = new AtomicFile(file)) {
      replacement.fill(content);
      replacement.commit();
    }
  }

  /** Starts a replacement of a regular file, beside it. */
  public AtomicFile(Path file) throws IOException {
    target = target(file);
    partial = hiddenSibling();
    channel = FileChannel.open(partial, CREATE_NEW, WRITE);
  }

  private Path hiddenSibling() {
    return target.resolveSibling(
        ".bridges-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /** Writes the new bytes to disk, where they do not yet count. */
  public void fill(Content content) throws IOException {
    try (channel) {
      PosixFileAttributeView view =
          Files.getFileAttributeView(partial, PosixFileAttributeView.class);
      if (view != null && Files.exists(target)) {
        keepAccess(Files.readAttributes(target, PosixFileAttributes.class), view);
      }
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      channel.force(false);
    }
  }

  private static void keepAccess(PosixFileAttributes old, PosixFileAttributeView fresh)
      throws IOException {
    try {
      if (!fresh.readAttributes().group().equals(old.group())) {
        fresh.setGroup(old.group());
      }
      fresh.setOwner(old.owner()); // Only the superuser can give a file away.
    } catch (FileSystemException e) {
      boolean groupReads =
          old.permissions().contains(GROUP_READ) && !old.permissions().contains(OTHERS_READ);
      if (groupReads && !fresh.readAttributes().group().equals(old.group())) {
        throw new IOException(
            "the new file cannot be given the group "
                + old.group().getName()
                + ", which reads the old one; join that group, or remove the file first",
            e);
      }
    }
    fresh.setPermissions(old.permissions());
  }

  /** Puts the new bytes in place. */
  public void commit() throws IOException {
    Files.move(partial, target, ATOMIC_MOVE);
  }

  /** Puts the new bytes in place, and keeps the old file for {@link #undo} until this is closed. */
  public void commitUndoably() throws IOException {
    if (Files.exists(target)) {
      Path kept = hiddenSibling();
      old = kept;
      try {
        Files.createLink(kept, target);
      } catch (IOException | UnsupportedOperationException noLinks) {
        Files.copy(target, kept, COPY_ATTRIBUTES);
      }
    }
    commit();
  }

  /** Takes back {@link #commitUndoably}. */
  public void undo() throws IOException {
    if (old == null) {
      Files.delete(target);
    } else {
      Files.move(old, target, ATOMIC_MOVE);
    }
  }

  /** Removes whatever is not in place. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(partial);
      if (old != null) {
        Files.deleteIfExists(old);
      }
    }
  }

  /**
   * Tells whether a path names a pipe, a device or an open descriptor, none of which is replaced.
   */
  public static boolean isStream(Path file) throws IOException {
    return descriptor(file) >= 0 || (Files.exists(file) && !Files.isRegularFile(file));
  }

  /**
   * Returns the number of the descriptor that a path such as /dev/stderr leads to, or −1.
   *
   * @throws FileSystemException if it is not open for writing, as those of the JVM's own files are
   */
  public static int descriptor(Path file) throws IOException {
    Path step = file.toAbsolutePath();
    for (int links = 0;
        links < MAX_LINKS && step.getParent() != null && Files.isDirectory(step.getParent());
        links++) {
      Path folder = Objects.requireNonNull(step.getParent());
      Matcher name = DESCRIPTOR.matcher(folder.toRealPath().resolve(step.getFileName()).toString());
      if (name.matches()) {
        if (Files.notExists(step)
            || !Files.getPosixFilePermissions(step, LinkOption.NOFOLLOW_LINKS)
                .contains(OWNER_WRITE)) {
          throw new FileSystemException(file.toString(), null, "it is not open for writing");
        }
        return Integer.parseInt(name.group(1));
      }
      if (!Files.isSymbolicLink(step)) {
        break;
      }
      step = step.resolveSibling(Files.readSymbolicLink(step));
    }
    return -1;
  }

  /**
   * Returns the real path of the regular file that writing would replace or create.
   *
   * @throws FileSystemException with a reason, if links form a loop or the folder does not exist
   */
  public static Path target(Path file) throws IOException {
    if (Files.exists(file)) {
      return file.toRealPath();
    }
    Path end = file.toAbsolutePath();
    int links = 0;
    for (; Files.isSymbolicLink(end); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(
            file.toString(), null, "its symbolic links form a loop, or are more than " + MAX_LINKS);
      }
      // Not normalised: where ".." leads depends on the links before it.
      end = end.resolveSibling(Files.readSymbolicLink(end));
    }
    Path folder = end.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new NoSuchFileException(
          file.toString(),
          null,
          links == 0
              ? "its folder does not exist"
              : "it is a link to " + end + ", whose folder does not exist");
    }
    // Linux refuses to follow another user's link in a shared folder, and so must this.
    if (links > 0 && !Files.notExists(file)) {
      throw new AccessDeniedException(file.toString(), null, "no permission to follow its link");
    }
    return folder.toRealPath().resolve(end.getFileName());
  }
}
