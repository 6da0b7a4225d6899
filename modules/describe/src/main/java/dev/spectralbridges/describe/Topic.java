package dev.spectralbridges.describe;

import java.util.List;

/** What the texts of one cluster are about. Immutable. */
public final class Topic {
  private static final int WORDS_OF_A_NAME = 3;

  private final int size;
  private final List<String> keywords;
  private final List<Integer> examples;

  Topic(int size, List<String> keywords, List<Integer> examples) {
    this.size = size;
    this.keywords = List.copyOf(keywords);
    this.examples = List.copyOf(examples);
  }

  /** Returns the number of its rows. */
  public int size() {
    return size;
  }

  /** Returns up to ten words and short phrases that set it apart, in lower case and best first. */
  public List<String> keywords() {
    return keywords;
  }

  /**
   * Returns up to five rows, counted from 0. The first is typical, and each other shows another
   * side.
   */
  public List<Integer> examples() {
    return examples;
  }

  /** Returns its first keywords as a name, which is empty if it has none. */
  public String name() {
    return String.join(", ", keywords.subList(0, Math.min(WORDS_OF_A_NAME, keywords.size())));
  }

  @Override
  public String toString() {
    return "Topic[size=%d, keywords=%s]".formatted(size, keywords);
  }
}
