package dev.spectralbridges.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextsTest {
  /** Each text of the first cluster, and of the second, is there twice. */
  private static Map<Integer, Topic> topics(String first, String second) {
    List<String> one = List.of((first + ";" + first).split(";", -1));
    List<String> all =
        Stream.concat(one.stream(), Stream.of((second + ";" + second).split(";", -1))).toList();
    return Texts.topics(
        all, IntStream.range(0, all.size()).map(row -> row < one.size() ? 0 : 7).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "I lost my Credit Card;where is my credit card;my credit card broke|I lost my parcel;where"
            + " is my parcel;my box broke|credit card",
        "Где моя карта;моя КАРТА сломана;карта пропала|где моя посылка;моя посылка сломана;посылка"
            + " пропала|карта",
        "मेरा खाता कहाँ है;खाता बंद है;नया खाता|मेरा पार्सल कहाँ है;पार्सल बंद है;नया पार्सल|खाता",
        "我的信用卡丢了;信用卡在哪里;怎么办信用卡|我的包裹丢了;包裹在哪里;怎么办包裹|信用卡",
        "カードをなくした;カードはどこ;新しいカード|荷物をなくした;荷物はどこ;新しい荷物|カード"
      })
  void theFirstKeywordIsWhatSetsAClusterApart(String first, String second, String keyword) {
    Map<Integer, Topic> topics = topics(first, second);
    assertEquals(Set.of(0, 7), topics.keySet());
    assertEquals(keyword, topics.get(0).keywords().getFirst());
  }

  @Test
  void examplesShowEachSideOfAClusterOnce() {
    Topic topic =
        topics("card lost;card lost;lost card now;card fee high", "parcel late;parcel gone").get(0);
    assertEquals(8, topic.size());
    assertEquals(3, topic.examples().size());
    assertTrue(topic.examples().subList(0, 2).contains(3), topic.examples().toString());
  }

  @Test
  void emptyTextsAndNoiseDoNoHarm() {
    Map<Integer, Topic> topics =
        Texts.topics(List.of("", "?!", "only one", "noise"), new int[] {0, 0, 1, -1});
    assertEquals(List.of("", "only one"), topics.values().stream().map(Topic::name).toList());
    assertThrows(IllegalArgumentException.class, () -> Texts.topics(List.of("a"), new int[2]));
  }
}
