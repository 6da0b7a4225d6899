package dev.spectralbridges.describe;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the terms of texts, and numbers them: words and pairs of words, or in a script without
 * spaces runs of up to four characters.
 */
final class Terms {
  /** What a text is about shows in its start. */
  private static final int MOST_CHARACTERS = 2000;

  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}ー";
  private static final String LETTERS = "[\\p{L}\\p{M}\\p{N}&&[^" + UNSPACED + "]]++";
  private static final Pattern TOKEN =
      Pattern.compile(
          "(["
              + UNSPACED
              + "&&\\p{L}]\\p{M}*+)|"
              + LETTERS
              + "(?:['’\\u200c\\u200d-]"
              + LETTERS
              + ")*+");

  /** A term, and those of its words or characters. One that cannot stand alone is only a part. */
  record Term(String text, List<Integer> parts, boolean spaced, boolean standsAlone) {}

  final List<Term> all = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Returns the distinct terms of a text. */
  int[] of(String whole) {
    String text =
        Normalizer.normalize(
                whole.substring(0, Math.min(whole.length(), MOST_CHARACTERS)), Normalizer.Form.NFC)
            .replace('İ', 'i')
            .toLowerCase(Locale.ROOT);
    IntStream.Builder found = IntStream.builder();
    List<Integer> run = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    for (int end = 0; token.find(); end = token.end()) {
      boolean spaced = token.group(1) == null;
      String joint = spaced ? " " : "";
      if (!run.isEmpty()
          && (all.get(run.getLast()).spaced != spaced
              || !text.substring(end, token.start()).equals(joint))) {
        run.clear();
      }
      String word = token.group();
      boolean standsAlone =
          spaced && word.length() > 1 && word.codePoints().anyMatch(Character::isLetter);
      run.add(number(word, List.of(), spaced, standsAlone));
      found.add(run.getLast());
      for (int first = run.size() - 2;
          first >= Math.max(0, run.size() - (spaced ? 2 : 4));
          first--) {
        word = all.get(run.get(first)).text + joint + word;
        found.add(number(word, run.subList(first, run.size()), spaced, !spaced || standsAlone));
      }
    }
    return found.build().sorted().distinct().toArray();
  }

  private int number(String text, List<Integer> parts, boolean spaced, boolean standsAlone) {
    return numbers.computeIfAbsent(
        text,
        _ -> {
          all.add(new Term(text, List.copyOf(parts), spaced, standsAlone));
          return all.size() - 1;
        });
  }
}
