package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.table.Annotations;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.DenseSink;
import dev.spectralbridges.io.table.LeftOut.Reason;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.PendingRows;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the records of any format in one pass. The first rows decide which columns are features.
 * Those that they leave out as text or empty are watched to the end, so that a column of numbers is
 * never dropped for how it starts.
 */
public final class TableReader {
  private final Records records;
  private final Missing missing;
  private final List<String> notices;
  private final Roles roles;
  private final FeaturePlan plan;
  private final Annotations annotations;

  private TableReader(Records records, Selection selection, List<String> notices)
      throws IOException {
    this.records = records;
    this.notices = notices;
    missing = selection.missing();
    ModelColumns model = new ModelColumns(records.columns(), selection.modelColumns());
    roles = new Roles(records.columns(), selection.withModelColumns(model.stems()));
    model.categories().keySet().forEach(roles::markCategory);
    List<Fields> sample = records.sample(roles);
    if (sample.isEmpty()) {
      throw new IOException("there are no rows");
    }
    new ColumnRules(records, roles, selection, sample, notices).apply();
    plan = new FeaturePlan(records, roles, selection, model, sample);
    if (roles.features().length == 0 && !plan.isOpen()) {
      throw noFeatures();
    }
    if (!roles.areChosen() && !plan.lists.isEmpty() && plan.singles.length > 0) {
      Columns columns = records.columns();
      int list = plan.lists.getFirst().column();
      notices.add(
          "the features are the list in %s, and %s beside it; --columns %s uses the list alone"
              .formatted(
                  columns.describe(list),
                  Columns.list(Arrays.stream(plan.singles).mapToObj(columns::name).toList()),
                  columns.name(list)));
    }
    roles.settleOthers(sample);
    annotations = new Annotations(roles);
  }

  public static Table read(Records records, Selection selection, List<String> notices)
      throws IOException {
    return new TableReader(records, selection, notices).read();
  }

  /** Judges the columns by the first rows, for records whose matrix is made in another way. */
  public static Annotations judge(Records records, Selection selection, List<String> notices)
      throws IOException {
    return new TableReader(records, selection, notices).annotations;
  }

  private Table read() throws IOException {
    IntStream weights =
        roles.weightColumn < 0 ? IntStream.empty() : IntStream.of(roles.weightColumn);
    Records.Storage storage =
        records.start(roles, IntStream.concat(Arrays.stream(plan.singles), weights).toArray());
    boolean sparse = storage.sparse() || plan.hasSparseLists();
    if (sparse || plan.isOpen()) {
      try (PendingRows pending = new PendingRows(annotations, missing)) {
        readRows(
            new RowDecoder(records, plan, missing, roles.weightColumn, pending), pending::endRow);
        FeaturePlan.Layout layout = plan.layout();
        if (layout.width() == 0) {
          throw noFeatures();
        }
        return pending.finish(
            slot -> layout.featureOfSlot()[slot], layout.width(), layout.names(), sparse, notices);
      }
    }
    try (DenseSink dense = new DenseSink(missing, annotations, plan.slots(), storage)) {
      dense.expect(records.likelyRows());
      RowDecoder decoder = new RowDecoder(records, plan, missing, roles.weightColumn, null);
      readRows(decoder, () -> dense.add(decoder.row));
      return annotations.finish(
          dense.finish(plan.layout().names(), notices), dense.filled(), notices);
    }
  }

  private void readRows(RowDecoder decoder, Runnable endRow) throws IOException {
    for (Fields row = records.next(); row != null; row = records.next()) {
      boolean kept = decoder.decode(row);
      double weight = decoder.weight(row);
      annotations.add(row, weight, kept && !Double.isNaN(weight));
      endRow.run();
    }
    decoder.finish(roles, notices);
  }

  private IOException noFeatures() {
    List<String> reasons = new ArrayList<>(roles.omissions());
    if (roles.leftOutAs(Reason.ID).length > 0) {
      reasons.add("ids are used only if they are named with --columns");
    }
    reasons.addFirst(
        roles.leftOutAs(Reason.TEXT).length > 0
            ? "no column holds numbers" + records.adviceWithoutNumbers()
            : "no column is left to cluster");
    return new IOException(String.join("; ", reasons));
  }
}
