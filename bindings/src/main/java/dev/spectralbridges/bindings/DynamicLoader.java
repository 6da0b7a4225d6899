package dev.spectralbridges.bindings;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/**
 * Opens libraries so that only the caller can see their symbols. {@code System.load} would offer
 * them to all code of the class loader, and the JDK's {@code libraryLookup} does not say why it
 * fails, so this calls {@code dlopen} where there is one. Libraries stay until the process ends.
 */
final class DynamicLoader {
  /** RTLD_NOW and RTLD_LOCAL. The latter is 0 on Linux. */
  private static final int NOW_AND_LOCAL = Host.isMac() ? 0x2 | 0x4 : 0x2;

  /** glibc's RTLD_DEEPBIND. */
  private static final int OWN_SYMBOLS_FIRST = 0x8;

  private DynamicLoader() {}

  /** Opens a file, or a library that the system finds by its file name. */
  static SymbolLookup open(String library) throws UnavailableException {
    if (Host.isLinux() || Host.isMac()) {
      return dlopen(library, NOW_AND_LOCAL);
    }
    try {
      return SymbolLookup.libraryLookup(library, Arena.global());
    } catch (IllegalArgumentException e) {
      throw new UnavailableException("the system cannot open " + library);
    }
  }

  /**
   * Opens a library whose calls of its own functions stay inside it. On Linux they would otherwise
   * go to any global library with the same names; elsewhere they always stay.
   *
   * <p>Open what it depends on first. A dependency that came in with it would pass over a preloaded
   * {@code malloc} such as jemalloc, and libgfortran then frees memory of the wrong allocator.
   */
  static SymbolLookup openSelfContained(String library) throws UnavailableException {
    if (!Host.isLinux()) {
      return open(library);
    }
    startOwnAllocator();
    return dlopen(library, NOW_AND_LOCAL | OWN_SYMBOLS_FIRST);
  }

  /**
   * Such a library calls glibc's own {@code malloc}, which a preloaded one has left unused. It sets
   * itself up on the first call without a lock, so two threads that came at once would corrupt it.
   */
  private static void startOwnAllocator() throws UnavailableException {
    MethodHandle malloc = function("malloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG));
    MethodHandle free = function("free", FunctionDescriptor.ofVoid(ADDRESS));
    try {
      free.invokeExact((MemorySegment) malloc.invokeExact(1L));
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static boolean canOpen(String library) {
    try {
      open(library);
      return true;
    } catch (UnavailableException e) {
      return false;
    }
  }

  /** Calls a function that has neither arguments nor a result. */
  static void run(MemorySegment function) {
    try {
      Linker.nativeLinker().downcallHandle(function, FunctionDescriptor.ofVoid()).invokeExact();
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static SymbolLookup dlopen(String library, int flags) throws UnavailableException {
    MethodHandle open = function("dlopen", FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT));
    MethodHandle error = function("dlerror", FunctionDescriptor.of(ADDRESS));
    MethodHandle find = function("dlsym", FunctionDescriptor.of(ADDRESS, ADDRESS, ADDRESS));
    MemorySegment handle;
    String cause;
    try (Arena arena = Arena.ofConfined()) {
      // The first call links, and the JVM's own dlsym could then erase the message.
      var _ = (MemorySegment) error.invokeExact();
      handle =
          (MemorySegment) open.invokeExact(arena.allocateFrom(library, Host.FILE_NAMES), flags);
      MemorySegment message = (MemorySegment) error.invokeExact();
      cause =
          message.address() == 0
              ? "the system cannot open " + library
              : message.reinterpret(Long.MAX_VALUE).getString(0, Host.FILE_NAMES);
    } catch (Throwable e) {
      throw unchecked(e);
    }
    if (handle.address() == 0) {
      throw new UnavailableException(cause);
    }
    return name -> dlsym(find, handle, name);
  }

  private static Optional<MemorySegment> dlsym(
      MethodHandle find, MemorySegment library, String name) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment symbol = (MemorySegment) find.invokeExact(library, arena.allocateFrom(name));
      return symbol.address() == 0 ? Optional.empty() : Optional.of(symbol);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle function(String name, FunctionDescriptor type)
      throws UnavailableException {
    Linker linker = Linker.nativeLinker();
    Optional<MemorySegment> address = linker.defaultLookup().find(name);
    if (address.isEmpty()) {
      throw new UnavailableException("the C library lacks " + name);
    }
    return linker.downcallHandle(address.get(), type);
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
  }
}
