package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.table.LeftOut.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each column of a file serves as, and why it is no feature if it is none. */
public final class Roles {
  /** So many ids are kept for pairing the rows with labels, beside the columns that those name. */
  private static final int MOST_IDS = 2;

  private static final int MOST_OTHERS = 100;

  final Columns columns;

  /** The column of classes, or −1. */
  final int classColumn;

  /** The column of weights, or −1. */
  public final int weightColumn;

  final int[] carried;
  final int[] keys;

  /** The column of texts or −1, and the other columns that are kept though they are no features. */
  final int text;

  final BitSet others = new BitSet();

  private final int[] candidates;
  private final boolean chosen;
  private final boolean keepsOthers;
  private final BitSet categories = new BitSet();
  private final BitSet guessed = new BitSet();
  private final BitSet watched = new BitSet();
  private final Map<Integer, Reason> reasons = new HashMap<>();

  public Roles(Columns columns, Selection selection) throws IOException {
    this.columns = columns;
    classColumn = columns.classColumn(selection);
    weightColumn = columns.weightColumn(selection);
    chosen = columns.areChosenBy(selection);
    carried = columns.findAll(selection.carried());
    keys = keys(columns, selection.keys());
    for (int column : columns.findAll(selection.ignored())) {
      reasons.put(column, Reason.IGNORED);
    }
    reasons.put(classColumn, Reason.CLASSES);
    reasons.put(weightColumn, Reason.WEIGHTS);
    int[] asCategories = columns.findAll(selection.categories());
    for (int column : asCategories) {
      if (reasons.containsKey(column)) {
        throw new IOException(
            columns.describe(column)
                + " cannot give categories: it is left out as "
                + reasons.get(column).words());
      }
      categories.set(column);
    }
    int[] features = columns.features(selection);
    candidates =
        asCategories.length == 0
            ? features
            : IntStream.concat(Arrays.stream(features), Arrays.stream(asCategories))
                .distinct()
                .toArray();
    String texts = selection.beside().text();
    text = texts == null ? -1 : columns.find(texts);
    keepsOthers = selection.beside().all() && columns.haveNames();
    noteOthers();
  }

  private void noteOthers() {
    if (keepsOthers) {
      BitSet used = new BitSet();
      Arrays.stream(features()).forEach(used::set);
      others.clear();
      IntStream.range(0, columns.ownCount())
          .filter(
              column ->
                  !used.get(column)
                      && column != text
                      && column != classColumn
                      && !columns.mayIdentify(column)
                      && !isLeftOutAs(column, Reason.ID))
          .limit(MOST_OTHERS)
          .forEach(others::set);
    }
  }

  /** Once the features are settled, keeps the other columns that hold one value a row. */
  public void settleOthers(List<Fields> sample) {
    noteOthers();
    for (int column : others.stream().toArray()) {
      others.set(
          column,
          sample.stream()
              .noneMatch(
                  row ->
                      row.type(column) == Fields.Type.LIST
                          || row.type(column) == Fields.Type.OTHER
                          || row.text(column).startsWith("[")));
    }
  }

  private static int[] keys(Columns columns, List<String> names) {
    if (names.isEmpty()) {
      return new int[0];
    }
    return IntStream.concat(
            names.stream()
                .map(columns::position)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue),
            IntStream.range(0, columns.count()).filter(columns::mayIdentify).limit(MOST_IDS))
        .distinct()
        .toArray();
  }

  /** Returns whether the user or a model named the features, so that none may be left out. */
  public boolean areChosen() {
    return chosen;
  }

  /** Returns the columns that are features, as far as is known by now. */
  public int[] features() {
    return Arrays.stream(candidates).filter(column -> !reasons.containsKey(column)).toArray();
  }

  /** Returns the columns whose text is kept, which must be as the file spells it. */
  public int[] spelled() {
    return Stream.of(
            IntStream.of(classColumn, text),
            others.stream(),
            Arrays.stream(carried),
            Arrays.stream(keys),
            categories.stream())
        .flatMapToInt(columns -> columns)
        .filter(column -> column >= 0)
        .distinct()
        .toArray();
  }

  /** Returns, in the file's order, every column that must be read. */
  public int[] needed() {
    BitSet needed = (BitSet) watched.clone();
    Arrays.stream(features()).forEach(needed::set);
    Arrays.stream(spelled()).forEach(needed::set);
    if (weightColumn >= 0) {
      needed.set(weightColumn);
    }
    return needed.stream().toArray();
  }

  public void leaveOut(int column, Reason reason) {
    reasons.put(column, reason);
  }

  public void takeIn(int column) {
    reasons.remove(column);
  }

  public boolean isLeftOutAs(int column, Reason reason) {
    return reasons.get(column) == reason;
  }

  public int[] leftOutAs(Reason reason) {
    return Arrays.stream(candidates).filter(column -> isLeftOutAs(column, reason)).toArray();
  }

  public boolean isCategory(int column) {
    return categories.get(column);
  }

  public void markCategory(int column) {
    categories.set(column);
  }

  /** Takes in a column of text as categories, unless it proves to have too many values. */
  public void guessCategory(int column) {
    categories.set(column);
    guessed.set(column);
  }

  public boolean isGuessed(int column) {
    return guessed.get(column);
  }

  /** Marks a column that is left out for how it starts, and may yet prove numeric. */
  public void watch(int column) {
    watched.set(column);
  }

  public int[] watched() {
    return watched.stream().toArray();
  }

  /** Lists all that is not a feature, with notices of what the user did not ask for. */
  List<LeftOut> report(List<String> notices) {
    boolean[] used = new boolean[columns.count()];
    for (int column : features()) {
      used[column] = true;
    }
    List<LeftOut> leftOut = new ArrayList<>();
    for (int column = 0; column < columns.ownCount(); column++) {
      if (!used[column]) {
        leftOut.add(
            new LeftOut(columns.name(column), reasons.getOrDefault(column, Reason.NOT_CHOSEN)));
      }
    }
    notices.addAll(omissions());
    for (int column : carried) {
      if (used[column] && !chosen && !isCategory(column)) {
        noteDoubtfulFeature(column, "if it should only be carried, add --ignore", notices);
      }
    }
    return leftOut;
  }

  /** Words what the rules have left out, with the option that takes it in. */
  public List<String> omissions() {
    List<String> notes = new ArrayList<>();
    note(Reason.ID, "an id or index", "", notes);
    note(Reason.TEXT, "text", "; --categories takes in one that has few values", notes);
    note(
        Reason.BOOLEAN,
        "true or false",
        "; --booleans, --categories or --columns takes such a column in as 1 and 0",
        notes);
    note(Reason.NUMBERS_AS_TEXT, "numbers stored as text", "; --columns takes them in", notes);
    note(Reason.DURATION, "durations", "; --columns takes them in as seconds", notes);
    note(Reason.UNEQUAL_LISTS, "lists of unequal length", "", notes);
    note(
        Reason.NOT_NUMERIC,
        "not numeric",
        columns.count() > columns.ownCount()
            ? "; --columns takes a field of a structure by a name such as "
                + Cells.quote(columns.name(columns.ownCount()))
            : "",
        notes);
    note(Reason.EMPTY, "empty", "", notes);
    return notes;
  }

  public void noteDoubtfulFeature(int column, String advice, List<String> notices) {
    notices.add(columns.describe(column) + " is used as a feature; " + advice);
  }

  private void note(Reason reason, String words, String advice, List<String> notices) {
    List<String> names = Arrays.stream(leftOutAs(reason)).mapToObj(columns::name).toList();
    if (!names.isEmpty()) {
      String noun = names.size() == 1 ? "column " : "columns ";
      notices.add("left out as " + words + ": " + noun + Columns.list(names) + advice);
    }
  }
}
