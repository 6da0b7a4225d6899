package dev.spectralbridges;

import dev.spectralbridges.features.Preprocessing;
import dev.spectralbridges.graph.AffinityScale;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The checked options of {@link SpectralBridges}. A count or power of 0 stands for its default. */
record Options(
    int clusters,
    int cells,
    int tessellations,
    int iterations,
    double power,
    AffinityScale scale,
    Preprocessing preprocessing,
    long seed,
    int threads,
    @Nullable Executor executor,
    ProgressListener progress) {}
