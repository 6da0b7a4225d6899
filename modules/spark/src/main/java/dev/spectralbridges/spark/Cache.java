package dev.spectralbridges.spark;

import dev.spectralbridges.engine.fitting.Session;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one fit in Spark's cache, so that the source is read once. They stay as they were
 * given, unless many passes follow the preprocessing.
 */
final class Cache implements AutoCloseable {

  private final String features;
  private final JavaRDD<RawBlock> raw;
  private @Nullable JavaRDD<Block> blocks;
  private @Nullable Broadcast<Parcel<PortableMap>> map;
  private boolean replacesRaw;
  private boolean holdsRaw = true;

  Cache(Dataset<?> dataset, String features, String weights) {
    this.features = features;
    Dataset<Row> chosen =
        weights.isEmpty() ? dataset.select(features) : dataset.select(features, weights);
    raw =
        keep(
            chosen
                .javaRDD()
                .mapPartitionsWithIndex(
                    (index, rows) -> RawBlock.pack(index, rows, features, weights), false));
  }

  private static <T> JavaRDD<T> keep(JavaRDD<T> rdd) {
    return rdd.setName("Spectral Bridges rows").persist(StorageLevel.MEMORY_AND_DISK());
  }

  JavaRDD<RawBlock> raw() {
    return raw;
  }

  /**
   * Sets the preprocessing to that of a session.
   *
   * @param kept whether so many passes will follow that the preprocessed rows should take the place
   *     of the others
   */
  void preprocess(Session session, boolean kept) {
    Broadcast<Parcel<PortableMap>> shared =
        JavaSparkContext.fromSparkContext(raw.context())
            .broadcast(new Parcel<>(new PortableMap(session, features)));
    map = shared;
    JavaRDD<Block> mapped = raw.flatMap(block -> shared.value().content().apply(block));
    blocks = kept ? keep(mapped) : mapped;
    replacesRaw = kept;
  }

  /** Returns the total of each sum over the preprocessed rows. */
  <T> List<T> pass(List<? extends TreeAggregation.Sum<Block, T>> sums) {
    if (sums.isEmpty()) {
      return List.of();
    }
    List<T> totals = TreeAggregation.total(Objects.requireNonNull(blocks), sums);
    if (replacesRaw) {
      releaseRaw();
    }
    return totals;
  }

  private void releaseRaw() {
    if (holdsRaw) {
      holdsRaw = false;
      raw.unpersist(false);
    }
  }

  @Override
  public void close() {
    releaseRaw();
    if (blocks != null && replacesRaw) {
      blocks.unpersist(false);
    }
    if (map != null) {
      map.unpersist(false);
    }
  }
}
