package dev.spectralbridges.fitting;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.features.Preprocessing;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The checked options that every method has.
 *
 * @param threads the most threads at work, or 0 for one for each processor
 */
public record Settings(
    Preprocessing preprocessing,
    long seed,
    int threads,
    @Nullable Executor executor,
    ProgressListener progress) {}
